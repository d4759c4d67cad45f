# MMLIB50: RanGen's networks, with modes that can all run and budgets that can be met.
# For MMLIB100, add --set base.network.activities=100.
name: mmlib
base:
  network: {activities: 50, method: rangen}
  mode_count: 3
  resources: {count: 2}
  budgets: {count: 2}
replicates: 5
factors:
  base.network.order_strength: [0.25, 0.5, 0.75]
  base.resources.strength: [0.25, 0.5, 0.75]
  base.resources.factor: [0.5, 1]
  base.budgets.strength: [0.25, 0.5, 0.75]
  base.budgets.factor: [0.5, 1]
