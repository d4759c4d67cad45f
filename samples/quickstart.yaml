# Six small instances made from scratch, with varying capacities and requests and both lag kinds.
name: quickstart
seed: 1
base:
  network: {complexity: 1.6}
  durations: {min: 1, max: 8}
  resources: {count: 2, factor: 0.75, strength: 0.4}
replicates: 2
capacity: {shape: steps, length: {min: 4, max: 12}, scale: {min: 0.7, max: 1.2}}
requests: {shape: steps}
lags:
  after: {share: 0.2}
  within: {share: 0.15, slack: {min: 2, max: 6}}
factors:
  base.network.activities: [12, 16, 20]
