apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../search]
nameSuffix: -supergraph
labels:
  - pairs: {app.kubernetes.io/component: supergraph}
    includeSelectors: true
images:
  - {name: graphsieve/search, newName: graphsieve/supergraph, newTag: 0.2.0}
