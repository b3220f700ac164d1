# An example to copy: calls go to two servers by weight, and to a third while both are down.
overlay: 1.1.0
info:
  title: Balance calls over several servers
  version: 1.0.0
actions:
  # x-target may also stand on a path or an operation.
  - target: $
    update:
      x-target:
        LoadBalancer:
          Algorithm: Weighted # or RoundRobin, LeastConnection
          MaxFailures: 3
          ServerUnhealthyResponse: [502, 503, 504]
          Server:
            - { name: east, url: "https://east.api.example.com", weight: 3 }
            - { name: west, url: "https://west.api.example.com", weight: 1 }
            # Without a url, it is read from the variable UPSTREAM_SERVER_STANDBY_URL.
            - { name: standby, IsFallback: true }
        HealthMonitor:
          IsEnabled: true
          IntervalInSec: 10
          TimeoutInSec: 5
          FailureThreshold: 3
          Request: { Path: /health, Verb: GET }
          SuccessCodes: ["200"]
