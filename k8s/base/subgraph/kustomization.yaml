apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../search]
nameSuffix: -subgraph
labels:
  - pairs: {app.kubernetes.io/component: subgraph}
    includeSelectors: true
images:
  - {name: graphsieve/search, newName: graphsieve/subgraph, newTag: 0.2.0}
