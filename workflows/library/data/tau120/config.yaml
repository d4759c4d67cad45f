name: tau120
seed: 120
base:
  network: {activities: 120}
  durations: {min: 1, max: 10}
  resources: {count: 4, factor: 0.75, request: {min: 1, max: 10}}
capacity: {shape: steps, length: {min: 5, max: 20}, scale: {max: 1.2}}
requests: {shape: steps, length: {min: 1, max: 3}, scale: {max: 1}}
lags:
  after: {share: 0.2, length: {min: 1, max: 5}}
  within: {slack: {min: 0, max: 5}}
replicates: 3
factors:
  base.network.order_strength: [0.25, 0.6]
  base.resources.strength: [0.1, 0.3]
  capacity.scale.min: [0.3, 0.9]
  requests.scale.min: [0.2, 0.8]
  lags.within.share: [0.05, 0.25]
