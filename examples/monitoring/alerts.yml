# Alert rules for Prometheus. docs/monitoring.md explains the metrics.
groups:
  - name: oribi
    rules:
      - alert: OribiFinalityStalled
        expr: oribi_chain_condition{condition="stalled"} == 1
        for: 15s
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} gets blocks, but too few producers sign for any to become irreversible.'
      - alert: OribiChainHalted
        expr: oribi_chain_condition{condition="halted"} == 1
        for: 15s
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} sees no scheduled producer sign.'
      - alert: OribiNodeDown
        expr: up{job="oribi"} == 0
        for: 15s
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} does not answer.'
      - alert: OribiDoubleSigning
        expr: increase(oribi_double_signings_total[10m]) > 0
        labels: { severity: critical }
        annotations:
          summary: 'A producer signed two blocks for one slot. The log of {{ $labels.instance }} has both headers.'
      - alert: OribiProducerSilent
        expr: max by (producer) (oribi_producer_silent) == 1
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.producer }} misses its slots.'
      - alert: OribiBlocksRefused
        expr: increase(oribi_blocks_refused_total[10m]) > 0
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} refused a block. Its log says why.'
      - alert: OribiOverloaded
        expr: avg_over_time(oribi_overloaded[2m]) > 0.5
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} gets transactions faster than blocks take them.'
