name: optimum1000
seed: 1000
base:
  network: {activities: 1000, order_strength: 0.1}
  durations: {min: 1, max: 10}
  resources: {count: 4, factor: 1, strength: 0.2, request: {min: 1, max: 10}}
guarantee: hidden_optimum
replicates: 3
factors:
  capacity.shape: [none, steps]
