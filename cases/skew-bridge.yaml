# A skew road bridge of one span under Load Model 1 of SIA 261.
bredt: 1
project: {title: Skew overpass, revision: A}
code: SIA 262
materials: {concrete: C35/45, reinforcement: B500B}
design: {exposure: XC4, precamber: 60 mm}
sections:
  deck:
    box: {depth: 2 m, soffit: 5.5 m, width: 9.5 m, top: 320 mm, bottom: 320 mm, web: 450 mm, cantilever: {root: 380 mm, tip: 240 mm}}
    reinforcement:
      cover: 40 mm
      walls:
        all: {stirrups: Ø18@125, longitudinal: Ø14@150}
        bottom: {stirrups: Ø18@125, longitudinal: Ø28@110}
girder:
  axis: [{length: 26 m}]
  section: deck
  supports:
    A: {at: 0 m, bearings: [-2.5 m, 2.5 m], skew: 15 deg, diaphragm: {thickness: 1 m, reinforcement: Ø16@150}}
    B: {at: 26 m, bearings: [-2.5 m, 2.5 m], skew: 15 deg, diaphragm: {thickness: 1 m, reinforcement: Ø16@150}}
  stiffness: {bending: 1, torsion: 0.33}    # cracking lowers GK about three times as much as EI
loads:
  self-weight: {kind: permanent, self_weight: true}
  finishes:
    kind: permanent
    area: [{p: 2.4 kN/m2, y: [-4 m, 4 m]}]
    line: [{q: 7 kN/m, y: -4.4 m}, {q: 7 kN/m, y: 4.4 m}]
  road: {kind: traffic, model: LM1, carriageway: [-3.75 m, 3.75 m]}
