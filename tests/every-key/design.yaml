bredt: 1
code: EN 1992-2
materials: {concrete: C45/55, reinforcement: B500B, prestressing: Y1860}
design:
  exposure: XC4
  diameters: [12 mm, 20 mm] # diameters: [12 -> [14
  spacings: [150 mm] # spacings: [150 -> [125
  keep: [cover] # keep: [cover -> [cover, bars
  tendons: [strands] # tendons: [strands -> [count
  strand_area: 150 mm2 # strand_area: 150 -> 140
sections:
  a:
    rectangle: {width: 1 m, depth: 1.2 m}
    reinforcement:
      cover: 45 mm
      bars:
        - {count: 9, diameter: 25 mm, from: [-0.42 m, 1.12 m], to: [0.42 m, 1.12 m]}
        - {count: 9, diameter: 25 mm, from: [-0.42 m, 0.08 m], to: [0.42 m, 0.08 m]}
girder:
  axis: [{length: 20 m}]
  section: a
  supports: {A: {at: 0 m, bearings: [-0.4 m, 0.4 m]}, B: {at: 20 m, bearings: [-0.4 m, 0.4 m]}}
loads:
  weight: {kind: permanent, self_weight: true}
  deck: {kind: permanent, line: [{q: 20 kN/m}]}
tendons:
  P: {count: 3, area: 1050 mm2, duct: 70 mm, jack: {stress: 1300 MPa, at: both},
    path: [{at: 0 m, y: 0 m, z: 0.6 m}, {at: 10 m, y: 0 m, z: 0.95 m, flat: true}, {at: 20 m, y: 0 m, z: 0.6 m}]}
