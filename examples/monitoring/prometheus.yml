# Scrapes the five nodes of "oribi up".
global:
  scrape_interval: 5s
  evaluation_interval: 5s
rule_files:
  - alerts.yml
scrape_configs:
  - job_name: oribi
    static_configs:
      - targets: ['127.0.0.1:8888', '127.0.0.1:8889', '127.0.0.1:8890', '127.0.0.1:8891', '127.0.0.1:8892']
