# It needs the operators of Strimzi, KEDA and Prometheus.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: cazac
resources:
- ../../base
components:
- ../../components/strimzi
- ../../components/tls
- ../../components/keda
- ../../components/monitoring
