# A reinforced ramp of five spans on single columns. Its axis runs through a clothoid into an arc, and its deck tilts with it.
bredt: 1
project: {title: Ramp on single columns, revision: A}
code: EN 1992-2
materials: {concrete: C40/50, reinforcement: B500B}
design: {exposure: XC4}
checked_elsewhere:
  pier-joint: By a strut-and-tie model of each joint
sections:
  level:
    box: {depth: 1.8 m, soffit: 4.4 m, width: 8.5 m, top: 320 mm, bottom: 350 mm, web: 650 mm, crossfall: 2.5 %,
          cantilever: {root: 420 mm, tip: 250 mm}}
    reinforcement:
      cover: 45 mm
      walls:
        all: {stirrups: Ø20@125, longitudinal: Ø20@100}
        web: {stirrups: {diameter: 20 mm, spacing: 125 mm, legs: 4}}
  tilted: {like: level, box: {crossfall: 6 %}}
  column:
    circle: {diameter: 1.7 m}
    reinforcement: {cover: 45 mm, walls: {all: {stirrups: Ø16@125}}, cage: Ø32@100}
girder:
  axis:
    - {length: 38 m, to_radius: 90 m, turn: right}
    - {length: 60 m, radius: 90 m, turn: right}
  section:
    - {from: 0 m, to: 38 m, section: level, to_section: tilted}
    - {from: 38 m, to: 98 m, section: tilted}
  reinforcement: [{from: 0 m, to: 98 m, main_bars: {top: 14Ø28, bottom: 14Ø28}}]
  supports:
    A:
      at: 0 m
      bearings:
        - {y: -1.9 m, guide: {toward: P2}, friction: 0.04, hold_down: 900 kN}
        - {y: 1.9 m, friction: 0.04, hold_down: 900 kN}
      diaphragm: {thickness: 1.2 m, reinforcement: Ø20@125}
    P1:
      at: 17 m
      pier: {section: column, height: 9 m, foot: {rotation: 8000 MNm/rad}}
      diaphragm: {thickness: 1.8 m, reinforcement: Ø25@100, ties: 9500 mm2, hangers: 9000 mm2}
    P2:
      at: 38 m
      pier: {section: column, height: 9 m, foot: {rotation: 8000 MNm/rad}}
      diaphragm: {thickness: 1.8 m, reinforcement: Ø25@100, ties: 9500 mm2, hangers: 9000 mm2}
    P3:
      at: 59 m
      pier: {section: column, height: 10 m, foot: {rotation: 8000 MNm/rad}}
      diaphragm: {thickness: 1.8 m, reinforcement: Ø25@100, ties: 9500 mm2, hangers: 9000 mm2}
    P4:
      at: 80 m
      pier: {section: column, height: 11 m, foot: {rotation: 8000 MNm/rad}}
      diaphragm: {thickness: 1.8 m, reinforcement: Ø25@100, ties: 9500 mm2, hangers: 9000 mm2}
    B:
      at: 98 m
      bearings:
        - {y: -1.9 m, guide: {toward: P3}, friction: 0.04, hold_down: 900 kN}
        - {y: 1.9 m, friction: 0.04, hold_down: 900 kN}
      diaphragm: {thickness: 1.2 m, reinforcement: Ø20@125}
loads:
  weight: {kind: permanent, self_weight: true}
  finishes:
    kind: permanent
    area: [{p: 2.5 kN/m2, y: [-3.5 m, 3.5 m]}]
    line: [{q: 8 kN/m, y: -3.9 m}, {q: 8 kN/m, y: 3.9 m}]
  road: {kind: traffic, model: LM1, carriageway: [-2.6 m, 2.6 m]}
  temperature: {kind: temperature, shade: [-18 °C, 34 °C], top_warmer: [-8 K, 10 K]}
  wind: {kind: wind, speed: 26 m/s, terrain: III}
