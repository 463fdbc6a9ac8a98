apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../search]
nameSuffix: -similarity
labels:
  - pairs: {app.kubernetes.io/component: similarity}
    includeSelectors: true
images:
  - {name: graphsieve/search, newName: graphsieve/similarity, newTag: 0.2.0}
