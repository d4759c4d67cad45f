name: tau-modes50
seed: 50
base:
  network: {activities: 50}
  durations: {min: 1, max: 10}
  mode_count: 3
  resources: {count: 2, factor: 1, request: {min: 1, max: 10}}
  budgets: {count: 2, factor: 1, consumption: {min: 1, max: 10}}
capacity: {shape: steps, length: {min: 5, max: 20}, scale: {max: 1.2}}
requests: {shape: steps, length: {min: 1, max: 3}, scale: {max: 1}}
lags:
  after: {share: 0.2, length: {min: 1, max: 5}}
  within: {slack: {min: 0, max: 5}}
factors:
  base.network.order_strength: [0.25, 0.6]
  base.resources.strength: [0.1, 0.3]
  capacity.scale.min: [0.3, 0.9]
  requests.scale.min: [0.2, 0.8]
  lags.within.share: [0.05, 0.25]
  base.budgets.strength: [0.3, 0.7]
