# Instances with no schedule, for testing solvers. The folder proofs/ says why.
name: infeasible
base:
  network: {activities: 20, complexity: 1.8}
replicates: 10
capacity: {shape: steps, scale: {min: 0.8, max: 1.2}}
lags:
  after: {share: 0.2}
  within: {share: 0.15}
guarantee: infeasible
