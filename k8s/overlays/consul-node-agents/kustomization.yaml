# Discovery through a Consul agent on each node, for a Consul that was installed with client.enabled=true.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../consul]
patches:
  - path: agent.yaml
    target: {kind: Deployment}
