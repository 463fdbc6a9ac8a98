apiVersion: apps/v1
kind: Deployment
metadata:
  name: graphsieve
  labels: &labels
    app.kubernetes.io/name: graphsieve
    app.kubernetes.io/component: search
    graphsieve/shard: 0-of-1
spec:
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
          image: graphsieve/search
          args: [--host=0.0.0.0, --port=5300, --http-port=5301, --data=/data]
          env:
            - {name: GRAPHSIEVE_SHARD, value: "0"}
            - {name: GRAPHSIEVE_SHARDS, value: "1"}
            # With no CPU limit, a process would otherwise count all of its node's cores as its own.
            - {name: GRAPHSIEVE_SEARCH_THREADS, value: "4"}
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            timeoutSeconds: 5
          # For a shard of ten million molecules. The process itself takes under 1 GB. The limit also counts the page cache
          # of its mapped files, which is 4.4 GB for subgraph search and 6.2 GB for all the similarity measures.
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 7Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: graphsieve
  labels: &labels
    app.kubernetes.io/name: graphsieve
    app.kubernetes.io/component: search
    graphsieve/shard: 0-of-1
spec:
  maxUnavailable: 1
  selector:
    matchLabels: *labels
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: graphsieve
  labels:
    graphsieve/shard: 0-of-1
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: graphsieve}
  minReplicas: 2
  maxReplicas: 8
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  behavior:
    # Building indexes after an import is a burst of CPU that more replicas would only repeat.
    scaleUp: {stabilizationWindowSeconds: 120}
