# Run by: promtool test rules deploy/alerts-test.yml
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'winnow_study_stalled{study="a", pool="cfd", instance="one"}', values: 1x40}
      - {series: 'winnow_study_stalled{study="a", pool="cfd", instance="two"}', values: 1x40}
      - {series: 'winnow_study_stalled{study="b", pool="cfd", instance="one"}', values: 1x10 stale}
      - {series: 'winnow_worker_lost{worker="node7", pool="cfd", instance="one"}', values: 1x40}
    alert_rule_test:
      - {eval_time: 20m, alertname: WinnowStudyStalled, exp_alerts: []}
      - eval_time: 35m
        alertname: WinnowStudyStalled
        exp_alerts:
          - exp_labels: {severity: warning, study: a, pool: cfd}
            exp_annotations: {summary: "No run has been under way for 30 minutes. `winnow status a` says why."}
      - eval_time: 3m
        alertname: WinnowWorkerLost
        exp_alerts:
          - exp_labels: {severity: warning, worker: node7, pool: cfd}
            exp_annotations: {summary: Worker node7 has fallen silent.}
  - interval: 1m
    input_series:
      - {series: 'winnow_disk_full{disk="data", instance="one"}', values: 0x5 1 stale _x30 0x5}
      - {series: 'winnow_disk_full{disk="database", instance="one"}', values: 0x45}
      - {series: 'disk_free_bytes{job="winnow", path="/low", instance="one"}', values: 500000000x45}
      - {series: 'disk_free_bytes{job="winnow", path="/falling", instance="two"}', values: 50000000000-500000000x45}
      - {series: 'disk_free_bytes{job="winnow", path="/roomy", instance="three"}', values: 50000000000-1000000x45}
    alert_rule_test:
      - {eval_time: 4m, alertname: WinnowDiskFull, exp_alerts: []}
      - eval_time: 30m
        alertname: WinnowDiskFull
        exp_alerts:
          - exp_labels: {severity: critical, disk: data, instance: one}
            exp_annotations: {summary: The data disk of one is full. Studies wait until there is room.}
      - {eval_time: 42m, alertname: WinnowDiskFull, exp_alerts: []}
      - eval_time: 20m
        alertname: WinnowDiskNearlyFull
        exp_alerts:
          - exp_labels: {severity: warning, job: winnow, path: /low, instance: one}
            exp_annotations: {summary: "The disk of /low on one has less than 1 GB free, or will be full within four hours."}
          - exp_labels: {severity: warning, job: winnow, path: /falling, instance: two}
            exp_annotations: {summary: "The disk of /falling on two has less than 1 GB free, or will be full within four hours."}
