# Instances whose optimal makespan is known by construction: see the manifest's bounds.
name: known
base:
  network: {order_strength: 0.3}
  resources: {count: 4, factor: 0.75, strength: 0.3}
replicates: 5
capacity: {shape: steps}
requests: {shape: steps}
lags:
  after: {share: 0.1}
  within: {share: 0.05, slack: {min: 2, max: 8}}
guarantee: optimum
factors:
  base.network.activities: [30, 120, 500]
