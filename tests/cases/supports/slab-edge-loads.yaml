bredt: 1
code: EN 1992-2
materials: {concrete: C35/45, reinforcement: B500B}
sections:
  s:
    rectangle: {width: 10 m, depth: 600 mm}
    reinforcement:
      cover: 40 mm
      walls: {top: {stirrups: Ø12@160}, bottom: {stirrups: Ø12@160}}
      bars:
        - {count: 70, diameter: 25 mm, from: [-4.93 m, 0.535 m], to: [4.93 m, 0.535 m]}
        - {count: 66, diameter: 16 mm, from: [-4.93 m, 0.06 m], to: [4.93 m, 0.06 m]}
girder:
  axis: [{length: 10 m}]
  section: s
  supports:
    A: {at: 0 m, bearings: [-2 m, 2 m]}
    B: {at: 10 m, bearings: [-2 m, 2 m]}
loads:
  q: {kind: design, line: [{q: 100 kN/m, y: -5 m}, {q: 100 kN/m, y: 4 m}]}
