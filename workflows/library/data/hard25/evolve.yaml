# The bases were evolved from this config. What it gives depends on the solver's release.
name: hard25
seed: 25
base:
  network: {activities: 25, order_strength: 0.03}
  durations: {min: 5, max: 30}
  resources: {count: 4, factor: 1, constrainedness: 0.2}
  keep_horizon: true
evolve:
  goal: hard
  solvers: [branching]
  schedules: 6000
  conflicts: 1000
  map:
    x: {indicator: os, range: [0, 0.07], bins: 7}
    y: {indicator: rc, range: [0.16, 0.25], bins: 6}
  starts: 3
  steps: 25
  seeds: 1
  fresh_seeds: 1
  keep: 36
