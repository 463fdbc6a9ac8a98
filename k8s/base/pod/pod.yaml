# What the pods of every GraphSieve workload have in common.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  # Cluster DNS may cache for 30 s. An old pod stays until the gateway can have heard of the new one.
  minReadySeconds: 40
  template:
    spec:
      automountServiceAccountToken: false
      # Service links would add variables that start with GRAPHSIEVE_, and those are read as settings.
      enableServiceLinks: false
      # Longer than --drain-seconds and --shutdown-seconds together, with time to save the cache.
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: graphsieve}
          matchLabelKeys: [pod-template-hash]
      containers:
        - name: graphsieve
          envFrom:
            - configMapRef: {name: graphsieve-settings}
          env:
            - name: GRAPHSIEVE_CLUSTER_SECRET
              valueFrom:
                secretKeyRef: {name: graphsieve, key: cluster-secret}
            - name: GRAPHSIEVE_METRICS_KEYS
              valueFrom:
                secretKeyRef: {name: graphsieve, key: metrics-keys, optional: true}
          ports:
            - {name: grpc, containerPort: 5300}
            - {name: http, containerPort: 5301}
          startupProbe:
            httpGet: {path: /livez, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /livez, port: http}
            periodSeconds: 10
            timeoutSeconds: 10
            failureThreshold: 6
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: data, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
