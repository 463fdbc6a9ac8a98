apiVersion: apps/v1
kind: Deployment
metadata:
  name: graphsieve-gateway
  labels: &labels
    app.kubernetes.io/name: graphsieve
    app.kubernetes.io/component: gateway
spec:
  replicas: 2
  selector:
    matchLabels: *labels
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: *labels
    spec:
      containers:
        - name: graphsieve
          image: graphsieve/gateway:0.2.0
          args: [--host=0.0.0.0, --port=5300, --http-port=5301, --data=/data]
          env:
            - name: GRAPHSIEVE_WRITE_KEYS
              valueFrom:
                secretKeyRef: {name: graphsieve, key: write-keys}
            - name: GRAPHSIEVE_READ_KEYS
              valueFrom:
                secretKeyRef: {name: graphsieve, key: read-keys, optional: true}
          readinessProbe:
            # /readyz fails while any one service is away, which would take the gateway from the callers of the others.
            httpGet: {path: /livez, port: http}
            periodSeconds: 2
            timeoutSeconds: 5
          resources:
            requests: {cpu: 500m, memory: 256Mi}
            limits: {memory: 1Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: graphsieve-gateway
  labels: &labels
    app.kubernetes.io/name: graphsieve
    app.kubernetes.io/component: gateway
spec:
  maxUnavailable: 1
  selector:
    matchLabels: *labels
