# Solves each instance within a fixed budget, and drops those that a short proof settles.
name: hard
base:
  network: {activities: 30, complexity: 1.5}
  resources: {factor: 1}
replicates: 3
solve: {schedules: 1000, conflicts: 1000, drop_proved_within: 100}
factors:
  base.resources.strength: [0.2, 0.9]
