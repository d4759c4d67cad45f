# PSPLIB's j30, by ProGen's method: 3 x 4 x 4 combinations with 10 instances each.
# For j60 or j90, add --set base.network.activities=60 or 90.
name: grid
base:
  network: {activities: 30, method: progen}
  durations: {min: 1, max: 10}
  resources: {count: 4, request: {min: 1, max: 10}}
replicates: 10
factors:
  base.network.complexity: [1.5, 1.8, 2.1]
  base.resources.factor: [0.25, 0.5, 0.75, 1]
  base.resources.strength: [0.2, 0.5, 0.7, 1]
