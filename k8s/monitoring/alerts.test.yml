# promtool test rules alerts.test.yml
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="graphsieve"}', values: 0x20}
    alert_rule_test:
      - {alertname: GraphSieveProcessDown, eval_time: 30s}
      - alertname: GraphSieveProcessDown
        eval_time: 15m
        exp_alerts:
          - exp_labels: {job: graphsieve, severity: warning}
            exp_annotations:
              summary: A process cannot be scraped.
  - interval: 1m
    input_series:
      - {series: 'graphsieve_missing_shards{role="subgraph"}', values: 1x20}
    alert_rule_test:
      - {alertname: GraphSieveShardMissing, eval_time: 30s}
      - alertname: GraphSieveShardMissing
        eval_time: 15m
        exp_alerts:
          - exp_labels: {role: subgraph, severity: critical}
            exp_annotations:
              summary: A shard has no ready replica, so its service fails calls.
  - interval: 1m
    input_series:
      - {series: 'graphsieve_feed_lag_seconds{instance="a"}', values: 0+60x20}
    alert_rule_test:
      - {alertname: GraphSieveFeedLag, eval_time: 30s}
      - alertname: GraphSieveFeedLag
        eval_time: 15m
        exp_alerts:
          - exp_labels: {instance: a, severity: warning}
            exp_annotations:
              summary: A search replica answers from old data.
  - interval: 1m
    input_series:
      - {series: 'graphsieve_calls_total{instance="a",code="Unavailable"}', values: 0+60x20}
    alert_rule_test:
      - {alertname: GraphSieveErrors, eval_time: 30s}
      - alertname: GraphSieveErrors
        eval_time: 15m
        exp_alerts:
          - exp_labels: {instance: a, severity: critical}
            exp_annotations:
              summary: Over 5% of a process's calls fail through no fault of the caller.
  - interval: 1m
    input_series:
      - {series: 'graphsieve_calls_total{method="SearchSubgraph",code="ResourceExhausted"}', values: 0+60x20}
    alert_rule_test:
      - {alertname: GraphSieveOverloaded, eval_time: 30s}
      - alertname: GraphSieveOverloaded
        eval_time: 15m
        exp_alerts:
          - exp_labels: {method: SearchSubgraph, severity: warning}
            exp_annotations:
              summary: Calls are being refused for lack of room.
  - interval: 1m
    input_series:
      - {series: 'graphsieve_searches_waiting{instance="a"}', values: 9x20}
    alert_rule_test:
      - {alertname: GraphSieveSearchesWaiting, eval_time: 30s}
      - alertname: GraphSieveSearchesWaiting
        eval_time: 15m
        exp_alerts:
          - exp_labels: {instance: a, severity: warning}
            exp_annotations:
              summary: Heavy searches keep waiting for a core.
  - interval: 1m
    input_series:
      - {series: 'graphsieve_index_failures{family="subgraph",index="ctree"}', values: 1x20}
    alert_rule_test:
      - {alertname: GraphSieveIndexFailed, eval_time: 30s}
      - alertname: GraphSieveIndexFailed
        eval_time: 15m
        exp_alerts:
          - exp_labels: {family: subgraph, index: ctree, severity: warning}
            exp_annotations:
              summary: An index could not be built.
  - interval: 1m
    input_series:
      - {series: 'graphsieve_failed_collections{instance="a"}', values: 1x20}
    alert_rule_test:
      - {alertname: GraphSieveCollectionFailed, eval_time: 30s}
      - alertname: GraphSieveCollectionFailed
        eval_time: 15m
        exp_alerts:
          - exp_labels: {instance: a, severity: critical}
            exp_annotations:
              summary: A search replica cannot keep a collection current. Its /readyz/collections names it.
  - interval: 1m
    input_series:
      - {series: 'graphsieve_damaged_records{instance="a"}', values: 2x20}
    alert_rule_test:
      - {alertname: GraphSieveDamagedRecords, eval_time: 30s}
      - alertname: GraphSieveDamagedRecords
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: The store has damaged records, so some answers are incomplete.
