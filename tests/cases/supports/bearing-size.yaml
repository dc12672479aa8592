bredt: 1
code: EN 1992-1-1
materials: {concrete: C30/37, reinforcement: B500B}
sections:
  s:
    rectangle: {width: 600 mm, depth: 800 mm}
    reinforcement: {cover: 30 mm, walls: {all: {stirrups: Ø12@100, longitudinal: Ø25@100}}}
girder:
  axis: [{length: 8 m}]
  section: s
  supports:
    A: {at: 0 m, bearings: [-0.15 m, 0.15 m], bearing_size: {along: 250 mm, across: 200 mm}}
    B: {at: 8 m, bearings: [{y: 0 m, size: 300 mm}]}
loads:
  q: {kind: design, line: [{q: 200 kN/m}]}
