# Discovery through Consul's servers, in place of DNS. The address is that of Consul's chart with global.name=consul, in the
# namespace "consul". The Secret "graphsieve" may hold a "consul-token".
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../base]
configMapGenerator:
  - name: graphsieve-settings
    behavior: merge
    literals:
      - GRAPHSIEVE_CONSUL=http://consul-server.consul.svc:8500
      - GRAPHSIEVE_INGESTION=
      - GRAPHSIEVE_SUBGRAPH=
      - GRAPHSIEVE_SIMILARITY=
      - GRAPHSIEVE_SUPERIMPOSED=
      - GRAPHSIEVE_SUPERGRAPH=
patches:
  - path: registration.yaml
    target: {kind: Deployment}
