# The runbook in docs/operations.md has a row for each alert.
groups:
  - name: graphsieve
    rules:
      - alert: GraphSieveProcessDown
        expr: up{job="graphsieve"} == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A process cannot be scraped.
      - alert: GraphSieveShardMissing
        expr: max by (role) (graphsieve_missing_shards) > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: A shard has no ready replica, so its service fails calls.
      - alert: GraphSieveFeedLag
        expr: graphsieve_feed_lag_seconds > 120
        for: 3m
        labels: {severity: warning}
        annotations:
          summary: A search replica answers from old data.
      - alert: GraphSieveCollectionFailed
        expr: graphsieve_failed_collections > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: A search replica cannot keep a collection current. Its /readyz/collections names it.
      - alert: GraphSieveDamagedRecords
        expr: max(graphsieve_damaged_records) > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: The store has damaged records, so some answers are incomplete.
      - alert: GraphSieveErrors
        expr: |-
          sum by (instance) (rate(graphsieve_calls_total{code=~"Unavailable|Internal|Unknown|DataLoss"}[5m]))
            / sum by (instance) (rate(graphsieve_calls_total[5m])) > 0.05
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Over 5% of a process's calls fail through no fault of the caller.
      - alert: GraphSieveOverloaded
        expr: sum by (method) (rate(graphsieve_calls_total{code="ResourceExhausted"}[5m])) > 0.1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Calls are being refused for lack of room.
      - alert: GraphSieveSearchesWaiting
        expr: avg_over_time(graphsieve_searches_waiting[5m]) > 4
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Heavy searches keep waiting for a core.
      - alert: GraphSieveIndexFailed
        expr: max by (family, index) (graphsieve_index_failures) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: An index could not be built.
