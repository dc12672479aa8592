# A continuous box girder on a curve, under road traffic. Every value carries its unit.
# s runs along the axis, y to the right and z down. Loads are positive downward.
bredt: 1
project: {title: New bridge, number: "", engineer: "", checker: "", revision: A}
code: EN 1992-2                 # or SIA 262
materials:
  concrete: C35/45
  reinforcement: B500B
design:
  exposure: XC4                 # sets the least cover and the crack width
  # strut_angle: 30 deg         # without it: the best angle that the code allows
sections:
  deck:
    box:                        # the origin is the middle of the top face
      depth: 2.2 m
      soffit: 5 m
      width: 9 m
      top: 320 mm
      bottom: 320 mm
      web: 550 mm
      cantilever: {root: 400 mm, tip: 250 mm}
    reinforcement:              # `bredt design` chooses all steel anew
      cover: 40 mm
      walls:                    # diameter@spacing in mm, in both faces; the most specific entry wins
        all: {stirrups: Ø20@125, longitudinal: Ø25@100}
        web: {stirrups: Ø20@125, longitudinal: Ø16@150}
        bottom: {stirrups: Ø16@125, longitudinal: Ø25@125}
girder:
  axis:                         # straights and arcs, tangent to each other
    - {length: 48 m, radius: 200 m, turn: right}
  section: deck
  supports:                     # bearings are y offsets
    A: {at: 0 m, bearings: [-2.25 m, 2.25 m], diaphragm: {thickness: 1 m, reinforcement: Ø16@150}}
    P: {at: 24 m, bearings: [-2.25 m, 2.25 m], diaphragm: {thickness: 1.2 m, reinforcement: Ø16@150}}
    B: {at: 48 m, bearings: [-2.25 m, 2.25 m], diaphragm: {thickness: 1 m, reinforcement: Ø16@150}}
loads:                          # the code's combinations are generated from the kinds
  self-weight: {kind: permanent, self_weight: true}
  finishes:
    kind: permanent
    area: [{p: 2.5 kN/m2, y: [-4 m, 4 m]}]
    line: [{q: 6 kN/m, y: -4.25 m}, {q: 6 kN/m, y: 4.25 m}]
  road: {kind: traffic, model: LM1, carriageway: [-3.75 m, 3.75 m]}
