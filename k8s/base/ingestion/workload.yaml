apiVersion: apps/v1
kind: Deployment
metadata:
  name: graphsieve-ingestion
  labels: &labels
    app.kubernetes.io/name: graphsieve
    app.kubernetes.io/component: ingestion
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
          image: graphsieve/ingestion:0.2.0
          args: [--host=0.0.0.0, --port=5300, --http-port=5301, --data=/data]
          env:
            - name: GRAPHSIEVE_STORE
              valueFrom:
                secretKeyRef: {name: graphsieve, key: store}
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            timeoutSeconds: 5
          # An import of ten million SMILES takes under 400 MB. The rest is for several at once, and for Parquet row groups.
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {memory: 2Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: graphsieve-ingestion
  labels: &labels
    app.kubernetes.io/name: graphsieve
    app.kubernetes.io/component: ingestion
spec:
  maxUnavailable: 1
  selector:
    matchLabels: *labels
