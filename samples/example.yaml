# A small building job, in days. The crew is short on days 8 to 11, and the crane leaves on day 20.
format: tauplus-instance
version: 1
name: example
horizon: 40
resources:
  - {name: crew, capacity: [[0, 6], [8, 4], [12, 6]]}
  - {name: crane, capacity: [[0, 1], [20, 0]]}
activities:
  - {id: 1, name: source, duration: 0}
  - {id: 2, name: excavate, duration: 3, requests: {crew: [4, 4, 2]}}
  - {id: 3, name: deliver, duration: 2, requests: {crew: 2, crane: 1}}
  - {id: 4, name: formwork, duration: 2, requests: {crew: 3}}
  - {id: 5, name: pour, duration: 2, requests: {crew: [5, 3], crane: [1, 0]}}
  - {id: 6, name: drains, duration: 4, requests: {crew: 2}}
  - {id: 7, name: frame, duration: 4, requests: {crew: [3, 3, 4, 4], crane: 1}}
  - {id: 8, name: roof, duration: 3, requests: {crew: 3, crane: [1, 1, 0]}}
  - {id: 9, name: wiring, duration: 3, requests: {crew: 2}}
  - {id: 10, name: plaster, duration: 2, requests: {crew: 4}}
  - {id: 11, name: paint, duration: 2, requests: {crew: 2}}
  - {id: 12, name: sink, duration: 0}
lags:
  - {from: 1, to: 2}
  - {from: 1, to: 3}
  - {from: 2, to: 4}
  - {from: 2, to: 6}
  - {from: 3, to: 7}
  - {from: 4, to: 5, within: 1}           # pour before the forms shift
  - {from: 5, to: 7, after: 3}            # the concrete cures
  - {from: 6, to: 10}
  - {from: 7, to: 8, within: 2}           # do not leave the frame in the rain
  - {from: 7, to: 9}
  - {from: 8, to: 10}
  - {from: 9, to: 10}
  - {from: 10, to: 11, after: 1, within: 4}
  - {from: 11, to: 12}
