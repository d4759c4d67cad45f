# PSPLIB's multi-mode j30, by ProGen's method. Its grid also has budgets of factor 0.5 at strength
# 0.25, but hardly any such instance has a schedule, and the published tables leave those out.
name: mm
base:
  network: {activities: 30, method: progen, complexity: 1.8}
  mode_count: 3
  resources: {count: 2}
  budgets: {count: 2}
replicates: 10
factors:
  base.budgets:
    - {factor: 0.5, strength: 0.5}
    - {factor: 0.5, strength: 0.75}
    - {factor: 0.5, strength: 1}
    - {factor: 1, strength: 0.25}
    - {factor: 1, strength: 0.5}
    - {factor: 1, strength: 0.75}
    - {factor: 1, strength: 1}
  base.resources.factor: [0.5, 1]
  base.resources.strength: [0.25, 0.5, 0.75, 1]
