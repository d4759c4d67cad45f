# Evolves small instances of the plain RCPSP whose optimum is hard to prove.
#   tauplus evolve samples/evolve-hard.yaml -o hard
name: hard
base:
  network: {activities: 16, order_strength: 0.1}
  resources: {count: 4, factor: 1, constrainedness: 0.3}
evolve:
  goal: hard
  solvers: [branching, sat]   # the one that needs less effort sets the score
  conflicts: 5000
  map:
    x: {indicator: os, range: [0, 0.2], bins: 4}
    y: {indicator: rc, range: [0.2, 0.35], bins: 3}
  steps: 150
  seeds: 1
  fresh_seeds: 3
