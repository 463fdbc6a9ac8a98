apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../search]
nameSuffix: -superimposed
labels:
  - pairs: {app.kubernetes.io/component: superimposed}
    includeSelectors: true
images:
  - {name: graphsieve/search, newName: graphsieve/superimposed, newTag: 0.2.0}
