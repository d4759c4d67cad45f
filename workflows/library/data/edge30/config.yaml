# tools/make_edges.py made the bases, and the instances are the bases unchanged.
name: edge30
base: {files: bases/*.json}
guarantee: none
