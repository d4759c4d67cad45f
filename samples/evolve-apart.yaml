# Evolves instances on which the paper's tabu search ends far above tauplus's own search.
#   tauplus evolve samples/evolve-apart.yaml -o apart
name: apart
base:
  network: {activities: 15, order_strength: 0.3}
  resources: {count: 3, factor: 0.75, strength: 0.2}
capacity: {shape: steps}
requests: {shape: steps}
lags:
  after: {share: 0.2}
evolve:
  goal: apart
  solvers: [tabu, auto]   # the first is to fall behind
  map:
    x: {indicator: os, range: [0.15, 0.45], bins: 6}
    y: {indicator: rs, range: [0, 0.3], bins: 5}
  starts: 10
  steps: 160
  keep: 24
