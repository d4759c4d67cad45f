# evolve.yaml made the bases, and the instances are the bases unchanged.
name: hard25
base: {files: bases/*.json}
guarantee: none
