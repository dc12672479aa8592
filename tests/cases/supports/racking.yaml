bredt: 1
code: SIA 262
materials: {concrete: C35/45, reinforcement: B500B}
design: {strut_angle: 45.0000 deg}
sections:
  deck:
    box: {depth: 2.3 m, soffit: 7.45 m, top: 300 mm, bottom: 300 mm, web: 450 mm}
    reinforcement:
      cover: 35 mm
      walls: {all: {stirrups: Ø22@125, longitudinal: Ø26@100}}
girder:
  axis:
    - {length: 40 m, radius: 100 m, turn: right}
  section: deck
  supports:
    A: {at: 0 m, bearings: [-3.5 m, 3.5 m]}
    B: {at: 40 m, bearings: [-3.5 m, 3.5 m]}
loads:
  q: {kind: design, line: [{q: 375 kN/m}]}
