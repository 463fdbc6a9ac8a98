# It needs a PostgreSQL database, and the Secret "graphsieve" that docs/operations.md describes.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - gateway
  - ingestion
  - subgraph
  - similarity
  - superimposed
  - supergraph
  - services.yaml
  - network-policy.yaml
configMapGenerator:
  - name: graphsieve-settings
    literals:
      - GRAPHSIEVE_LOG_FORMAT=json
      - GRAPHSIEVE_DRAIN_SECONDS=5
      - GRAPHSIEVE_MAX_SEARCH_SECONDS=300
      - GRAPHSIEVE_MAX_SEARCHES_PER_KEY=64
      - GRAPHSIEVE_MAX_BUILD_MEGABYTES=2048
      - GRAPHSIEVE_READ_KEYS_START_BUILDS=false
      - GRAPHSIEVE_INGESTION=dns://graphsieve-ingestion:5300
      - GRAPHSIEVE_SUBGRAPH=dns://graphsieve-subgraph:5300
      - GRAPHSIEVE_SIMILARITY=dns://graphsieve-similarity:5300
      - GRAPHSIEVE_SUPERIMPOSED=dns://graphsieve-superimposed:5300
      - GRAPHSIEVE_SUPERGRAPH=dns://graphsieve-supergraph:5300
