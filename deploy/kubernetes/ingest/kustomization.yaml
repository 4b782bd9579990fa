# One live cell, against the lab overlay. Copy this folder for each cell, with its own names and cell.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: cazac
resources:
- ingest.yaml
components:
- ../components/workload
configMapGenerator:
- name: cell
  files:
  - cell.yaml
