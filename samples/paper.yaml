# The experiment of Kusakabe and Nakamori: 50 instances with a horizon of 400, derived from PSPLIB.
# They published neither their instances nor their parameters, so those below are our own.
#   tauplus generate samples/paper.yaml --base 'psplib/j30/*.sm' -o paper
name: paper
seed: 1
base:
  files: bases/*.sm
  sample: 50
  allow_fewer: true   # without --base there are only our own few
horizon: 400
capacity: {shape: steps, length: {min: 5, max: 20}, scale: {min: 0.6, max: 1.2}}
requests: {shape: steps, length: {min: 1, max: 3}, scale: {min: 0.5, max: 1.0}}
lags:
  after: {share: 0.2, length: {min: 1, max: 5}}
  within: {share: 0.15, slack: {min: 0, max: 5}}
guarantee: feasible
