apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: graphsieve
          env:
            - name: GRAPHSIEVE_ADVERTISE
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - name: GRAPHSIEVE_CONSUL_TOKEN
              valueFrom:
                secretKeyRef: {name: graphsieve, key: consul-token, optional: true}
