# The same instance as shed.json, written by hand.
name: shed
horizon: 60
resources:
  - name: crew
    capacity: 4
  - name: crane hours
    capacity: [[0, 12], [5, 7], [8, 12]]
activities:
  - {id: 1, duration: 0}
  - id: walls
    duration: 3
    name: Wände
    requests:
      crew: [2, 2, 1]
  - id: 3
    duration: 040
    requests: {crew: 1, crane hours: [[0, 5], [30, 2]]}
lags:
  - {from: 1, to: &walls walls}
  - {from: *walls, to: 3, after: -1, within: 4}
meta: {site: north, tags: [1, 2.5, true, null]}
