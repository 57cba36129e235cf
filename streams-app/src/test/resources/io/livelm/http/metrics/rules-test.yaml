# For 'promtool test rules'. The job "livelm-well" must raise nothing, and "livelm-ill" everything.
rule_files: [../../../../../../../../deploy/prometheus-rules.yaml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="livelm-well"}', values: 1x180}
      - {series: 'livelm_scoring{job="livelm-well"}', values: 1x180}
      - {series: 'kafka_consumer_response_total{job="livelm-well"}', values: 0+100x180}
      - {series: 'livelm_lag{job="livelm-well"}', values: 2000x180}
      - {series: 'livelm_events_total{job="livelm-well",outcome="accepted"}', values: 0+6000x180}
      - {series: 'livelm_events_total{job="livelm-well",outcome="refused"}', values: 0+6x180}
      - {series: 'livelm_misplaced_total{job="livelm-well"}', values: 7x180}
      - {series: 'livelm_alerts_total{job="livelm-well",kind="k",state="raised"}', values: 0+1x180}
      - {series: 'livelm_words_total{job="livelm-well"}', values: 0+60000x180}
      - {series: 'livelm_tokens_total{job="livelm-well"}', values: 0+60000x180}
      - {series: 'livelm_surprise_total{job="livelm-well"}', values: 0+120000x180}

      - {series: 'up{job="livelm-ill"}', values: 0x180}
      - {series: 'kafka_consumer_response_total{job="livelm-ill"}', values: 5x180}
      - {series: 'livelm_lag{job="livelm-ill"}', values: 20000x180}
      - {series: 'livelm_events_total{job="livelm-ill",outcome="accepted"}', values: 0+6000x180}
      - {series: 'livelm_events_total{job="livelm-ill",outcome="refused"}', values: 0+600x180}
      - {series: 'livelm_misplaced_total{job="livelm-ill"}', values: 0+1x180}
      - {series: 'livelm_alerts_total{job="livelm-ill",kind="repetition",state="raised"}', values: 0+10x180}
      - {series: 'livelm_words_total{job="livelm-ill"}', values: 0+60000x180}
      - {series: 'livelm_tokens_total{job="livelm-ill"}', values: 0+60000x180}
      - {series: 'livelm_surprise_total{job="livelm-ill"}', values: 0+120000x149 18030000+150000x30}
    promql_expr_test:
      - expr: count by (job) (ALERTS{alertstate="firing"})
        eval_time: 180m
        exp_samples: [{labels: '{job="livelm-ill"}', value: 9}]
