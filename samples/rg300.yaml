# RG300, by RanGen's method: order strength x resource use x constrainedness, on 300 activities.
# RG300 has 10 instances of each combination: add --set replicates=10.
name: rg
base:
  network: {activities: 300, method: rangen}
  resources: {count: 4}
replicates: 2
factors:
  base.network.order_strength: [0.25, 0.5, 0.75]
  base.resources.factor: [0.25, 0.5, 0.75, 1]
  base.resources.constrainedness: [0.2, 0.4, 0.6, 0.8]
