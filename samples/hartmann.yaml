# After Hartmann's scheme for RCPSP/t: single periods of capacities and requests drop at random.
# Add --base 'psplib/j30/*.sm' for PSPLIB's networks, and --format smt for his file layout.
name: drops
base: {files: bases/*.sm}
capacity: {shape: drops}
requests: {shape: drops, probability: 0.1, factor: 0.5}
factors:
  capacity.probability: [0.05, 0.1, 0.2]
  capacity.factor: [0, 0.5]
