# A post-tensioned frame bridge. Its two piers are cast with the girder, and its ends rest on elastomeric bearings.
bredt: 1
project: {title: Frame bridge, revision: A}
code: EN 1992-2
materials:
  concrete: {grade: C45/55, humidity: 75 %, age: 14 d}
  reinforcement: B500B
  prestressing: Y1860
design: {exposure: XC4}
checked_elsewhere:
  pier-joint: By a strut-and-tie model of each joint
sections:
  deck:
    box: {depth: 2.6 m, soffit: 5.6 m, width: 11 m, top: 300 mm, bottom: 400 mm, web: 800 mm,
          cantilever: {root: 450 mm, tip: 230 mm}, haunch: {length: 900 mm, depth: 150 mm}}
    reinforcement:
      cover: 40 mm
      walls:
        all: {stirrups: Ø16@150, longitudinal: Ø16@150}
        web: {stirrups: {diameter: 16 mm, spacing: 125 mm, legs: 4}}
        top: {stirrups: Ø20@150, longitudinal: Ø20@150}
        cantilever: {stirrups: Ø20@125}
  wall:
    rectangle: {width: 4.6 m, depth: 1.2 m}
    reinforcement:
      cover: 40 mm
      cage: Ø25@150
      walls:
        all: {stirrups: {diameter: 10 mm, spacing: 200 mm, legs: 5}}
        web: {stirrups: {diameter: 10 mm, spacing: 200 mm, legs: 17}}
girder:
  axis: [{length: 100 m}]
  section: deck
  reinforcement: [{from: 0 m, to: 100 m, main_bars: {top: 12Ø25, bottom: 14Ø25}}]
  supports:
    A:
      at: 0 m
      bearings: [{y: -2.4 m, hold: across, elastomer: {rubber: 120 mm}}, {y: 2.4 m, elastomer: {rubber: 120 mm}}]
      bearing_size: 600 mm
      diaphragm: {thickness: 1.2 m, reinforcement: Ø16@100}
    P1:
      at: 30 m
      pier: {section: wall, height: 14 m}
      diaphragm:
        thickness: 1.4 m
        reinforcement: {diameter: 25 mm, spacing: 100 mm, legs: 3}
        ties: 10000 mm2
        hangers: 19000 mm2
    P2:
      at: 70 m
      pier: {section: wall, height: 17 m}
      diaphragm:
        thickness: 1.4 m
        reinforcement: {diameter: 25 mm, spacing: 100 mm, legs: 3}
        ties: 10000 mm2
        hangers: 19000 mm2
    B:
      at: 100 m
      bearings: [{y: -2.4 m, hold: across, elastomer: {rubber: 120 mm}}, {y: 2.4 m, elastomer: {rubber: 120 mm}}]
      bearing_size: 600 mm
      diaphragm: {thickness: 1.2 m, reinforcement: Ø16@100}
loads:
  weight: {kind: permanent, self_weight: true}
  finishes:
    kind: permanent
    area: [{p: 2.5 kN/m2, y: [-5 m, 5 m]}]
    line: [{q: 8 kN/m, y: -5.2 m}, {q: 8 kN/m, y: 5.2 m}]
  road: {kind: traffic, model: LM1, carriageway: [-4.4 m, 4.4 m]}
  temperature: {kind: temperature, warmer: [-25 K, 27 K], top_warmer: [-5 K, 10 K]}
  wind: {kind: wind, pressure: 1.1 kN/m2}
tendons:
  left:
    count: 4
    abreast: 2
    area: 2850 mm2
    duct: 100 mm
    jack: {stress: 1395 MPa, at: both}
    path:
      - {at: 0 m, y: -2.4 m, z: 1.1 m}
      - {at: 12 m, y: -2.4 m, z: 1.9 m, flat: true}
      - {at: 30 m, y: -2.4 m, z: 0.35 m, flat: true, reverse: 4 m}
      - {at: 50 m, y: -2.4 m, z: 2.25 m, flat: true}
      - {at: 70 m, y: -2.4 m, z: 0.35 m, flat: true, reverse: 4 m}
      - {at: 88 m, y: -2.4 m, z: 1.9 m, flat: true}
      - {at: 100 m, y: -2.4 m, z: 1.1 m}
  right:
    count: 4
    abreast: 2
    area: 2850 mm2
    duct: 100 mm
    jack: {stress: 1395 MPa, at: both}
    path:
      - {at: 0 m, y: 2.4 m, z: 1.1 m}
      - {at: 12 m, y: 2.4 m, z: 1.9 m, flat: true}
      - {at: 30 m, y: 2.4 m, z: 0.35 m, flat: true, reverse: 4 m}
      - {at: 50 m, y: 2.4 m, z: 2.25 m, flat: true}
      - {at: 70 m, y: 2.4 m, z: 0.35 m, flat: true, reverse: 4 m}
      - {at: 88 m, y: 2.4 m, z: 1.9 m, flat: true}
      - {at: 100 m, y: 2.4 m, z: 1.1 m}
