# Shifts, weekends and holidays. A period is an hour and a slot is a shift of eight.
name: shifts
base:
  network: {activities: 60, order_strength: 0.3}
  durations: {min: 1, max: 8}
  resources: {count: 3, factor: 0.6, strength: 0.3}
replicates: 5
capacity:
  shape: calendar
  slot: 8
  # Early, late and night shift from Monday to Friday; then a weekend with no work.
  pattern: [1, 1, 0.5, 1, 1, 0.5, 1, 1, 0.5, 1, 1, 0.5, 1, 1, 0.5, 0, 0, 0, 0, 0, 0]
  holidays: [6, 7, 8]   # the first Wednesday
  resources:
    R3: {shape: ramp, from: 0.5, to: 1, periods: 48}   # a machine, run in over two days
requests: {shape: bell, keep_work: true}
