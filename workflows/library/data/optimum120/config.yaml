name: optimum120
seed: 120
base:
  network: {activities: 120}
  durations: {min: 1, max: 10}
  resources: {count: 4, factor: 1, strength: 0.2, request: {min: 1, max: 10}}
guarantee: hidden_optimum
replicates: 5
factors:
  base.network.order_strength: [0.1, 0.25]
  capacity.shape: [none, steps]
