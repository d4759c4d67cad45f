# Hard instances with a known optimum, which the files in proofs/ let anyone recheck. The capacities
# are constant, so `format: sm` works too.
name: hidden
base:
  network: {activities: 120, order_strength: 0.25}
  resources: {count: 4, factor: 1, strength: 0.2}
replicates: 12
guarantee: hidden_optimum
