# Hartmann's RCPSP/t set j30t2, with --base 'psplib/j30/*.sm'. As there, a few instances have no
# schedule. His other sets have the probabilities 0.05 and 0.2, or the factor 0.5, in both sections.
# Add --format smt for his file layout.
name: drops
base: {files: bases/*.sm, keep_horizon: true}
capacity: {shape: drops, together: true, probability: 0.1, factor: 0}
requests: {shape: drops, together: true, probability: 0.1, factor: 0}
guarantee: none
