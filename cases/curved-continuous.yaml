# Three spans on a reverse curve under traffic, temperature and wind, with bearings that hold the girder in plan.
bredt: 1
project: {title: Ramp on a reverse curve, revision: A}
code: EN 1992-2
materials: {concrete: C40/50, reinforcement: B500B}
design: {exposure: XC4}
sections:
  deck:
    box: {depth: 2 m, soffit: 5 m, width: 9 m, top: 320 mm, bottom: 300 mm, web: 500 mm, web_slope: 0.15, cantilever: {root: 400 mm, tip: 250 mm}}
    reinforcement:
      cover: 40 mm
      walls:
        all: {stirrups: Ø18@125, longitudinal: Ø25@125}
        web: {stirrups: Ø20@125, longitudinal: Ø16@150}
        bottom: {stirrups: Ø18@125, longitudinal: Ø25@125}
girder:
  axis:
    - {length: 36 m, radius: 120 m, turn: right}
    - {length: 36 m, radius: 150 m, turn: left}
  section: deck
  supports:
    A: {at: 0 m, bearings: [{y: -2.3 m, hold: across}, 2.3 m], diaphragm: &wall {thickness: 1 m, reinforcement: Ø16@150, ties: 1200 mm2}}
    P1: {at: 22 m, bearings: [{y: -2.3 m, hold: both}, 2.3 m], diaphragm: *wall}
    P2: {at: 50 m, bearings: [{y: -2.3 m, hold: across}, 2.3 m], diaphragm: *wall}
    B: {at: 72 m, bearings: [{y: -2.3 m, hold: across}, 2.3 m], diaphragm: *wall}
loads:
  self-weight: {kind: permanent, self_weight: true}
  finishes:
    kind: permanent
    area: [{p: 2.5 kN/m2, y: [-4 m, 4 m]}]
    line: [{q: 6 kN/m, y: -4.25 m}, {q: 6 kN/m, y: 4.25 m}]
  road: {kind: traffic, model: LM1, carriageway: [-3.5 m, 3.5 m]}
  sun: {kind: temperature, top_warmer: 10 K}
  wind: {kind: variable, psi: [0.6, 0.2, 0], horizontal: [{q: 5 kN/m, z: 0.3 m}]}
