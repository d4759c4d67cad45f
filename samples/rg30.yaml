# The first set of RG30, by RanGen2's method: 100 networks each of 3, 6, ... 27 levels.
name: rg30
base:
  network: {activities: 30, method: rangen}
  resources: {count: 4, factor: 0.75, constrainedness: 0.4}
replicates: 100
factors:
  base.network.serial_parallel: [0.07, 0.17, 0.28, 0.38, 0.48, 0.59, 0.69, 0.79, 0.9]
