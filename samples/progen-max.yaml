# The RCPSP/max set UBO100, by ProGen/max's method. As there, some instances have no schedule.
# Add --format sch for its file layout, or --set guarantee=feasible for a witness with each.
name: ubo
base:
  network:
    activities: 100
    method: progen_max
    redundancy: 0.1
    lag_deviation: 2
    cycles: {share: {min: 0.05, max: 0.5}, density: 0.5, tightness: 0.375, slack: 0.25}
  resources: {count: 5, factor: 0.75}
replicates: 10
guarantee: none
factors:
  base.network.order_strength: [0.25, 0.5, 0.75]
  base.resources.strength: [0, 0.25, 0.5]
