# Prometheus rules, for a scrape job named winnow that reads /actuator/prometheus with a viewer's token.
groups:
  - name: winnow
    rules:
      - alert: WinnowStudyStalled
        expr: max by (study, pool) (winnow_study_stalled) == 1
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "No run has been under way for 30 minutes. `winnow status {{ $labels.study }}` says why."
      - alert: WinnowWorkerLost
        expr: max by (worker, pool) (winnow_worker_lost) == 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "Worker {{ $labels.worker }} has fallen silent."
      - alert: WinnowCoordinatorDown
        expr: up{job="winnow"} == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer."
      - alert: WinnowDiskNearlyFull
        expr: >-
          disk_free_bytes{job="winnow"} < 1e9
          or predict_linear(disk_free_bytes{job="winnow"}[1h], 4 * 3600) < 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The disk of {{ $labels.path }} on {{ $labels.instance }} has less than 1 GB free, or will be full within four hours."
      # A database that has stopped for lack of room ends the scrapes too, so the last value counts.
      - alert: WinnowDiskFull
        expr: last_over_time(winnow_disk_full[6h]) == 1
        labels: {severity: critical}
        annotations:
          summary: "The {{ $labels.disk }} disk of {{ $labels.instance }} is full. Studies wait until there is room."
