# ------------------------------
# Default values for the shop.
# ------------------------------

## Number of pods
replicas: 2

image:
  # Use <your-host> for a private registry.
  registry: ""
  tag: 1.0 # follows the chart

ingress:
  enabled: false
  # Annotations for the controller.
  # Example:
  #   cert/issuer: main
  #   proxy/body_size: 8m
  annotations: {}

resources: {}
  # limits:
  #   cpu: 100m
  #   memory: 128Mi

probe: {}
# httpGet:
#   path: /health

## Never run two: each keeps its own queue.
workers: 1

tolerations:
  - key: dedicated
    operator: Exists
    effect: NoSchedule
    # Ten minutes.
    seconds: 600

sizes:
  small: { cpu: 1, memory: 2Gi }
  large: { cpu: 4, memory: 16Gi }

# vim: set sw=2
