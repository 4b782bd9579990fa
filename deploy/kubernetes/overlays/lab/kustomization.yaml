# One of each service and a broker of one node. It needs no operator.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: cazac
resources:
- ../../base
- ../../broker
replicas:
- {name: demodulator, count: 1}
- {name: decoder, count: 1}
- {name: harq-router, count: 1}
- {name: allocator, count: 1}
