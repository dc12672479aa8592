bredt: 1
project: {title: a, number: b, engineer: c, checker: d, revision: e} # title: a -> x # number: b -> x # engineer: c -> x # checker: d -> x # revision: e -> x
language: en # language: en -> de
code: SIA 262 # code: SIA 262 -> EN 1992-2
parameters: {gamma_c: 1.5} # gamma_c: 1.5 -> 1.4
materials:
  concrete: {grade: C40/50, Ec: 35 GPa, nu: 0.2, fcd: 22 MPa, weight: 25 kN/m3, humidity: 70 %, age: 28 d, cement: N, aggregate: 16 mm} # grade: C40/50 -> C45/55 # Ec: 35 -> 34 # nu: 0.2 -> 0.1 # fcd: 22 -> 21 # weight: 25 -> 24 # humidity: 70 -> 60 # age: 28 -> 14 # cement: N -> R # aggregate: 16 -> 32
  reinforcement: {grade: B500B, Es: 200 GPa} # grade: B500B -> B500C # Es: 200 -> 205
  prestressing: {grade: Y1860, fp01k: 1600 MPa, Ep: 195 GPa, relaxation: 2} # grade: Y1860 -> Y1770 # fp01k: 1600 -> 1500 # Ep: 195 -> 190 # relaxation: 2 -> 1
design: {strut_angle: 35 deg, exposure: XC4, crack_demand: high, precamber: 5 mm} # strut_angle: 35 -> 40 # exposure: XC4 -> XD3 # crack_demand: high -> raised # precamber: 5 -> 9
sections:
  a:
    box: {depth: 2 m, soffit: 5 m, width: 9 m, top: 0.3 m, bottom: 0.3 m, web: 0.5 m, web_slope: 0, cells: 2, inner_web: 0.4 m, # depth: 2 m -> 2.1 m # soffit: 5 -> 5.1 # width: 9 -> 10 # top: 0.3 -> 0.4 # bottom: 0.3 -> 0.4 # web: 0.5 -> 0.6 # web_slope: 0 -> 0.02 # cells: 2 -> 3 # inner_web: 0.4 -> 0.3
      cantilever: {root: 0.4 m, tip: 0.2 m}, haunch: {length: 0.5 m, depth: 0.1 m}} # root: 0.4 -> 0.5 # tip: 0.2 -> 0.3 # length: 0.5 -> 0.6 # depth: 0.1 -> 0.2
    reinforcement:
      cover: 40 mm # cover: 40 -> 45
      walls: {all: {stirrups: Ø16@150, longitudinal: {diameter: 20 mm, spacing: 150 mm, legs: 2}}} # stirrups: Ø16 -> Ø18 # diameter: 20 -> 22 # spacing: 150 -> 125 # legs: 2 -> 3
  b: {like: a, box: {depth: 2.3 m}}
girder:
  axis: [{length: 20 m, radius: 200 m, turn: left}] # radius: 200 -> 150 # turn: left -> right
  section: [{from: 0 m, to: 19 m, section: a}, {from: 19 m, to: 20 m, section: a, to_section: b, taper: linear}] # section: a -> b # to_section: b -> a # taper: linear -> parabolic
  supports:
    A: {at: 0 m, bearings: [{y: -2 m, hold: both, spring: 5 GN/m, hold_down: 9 kN, size: {along: 0.4 m, across: 0.5 m}}, 2 m], bearing_size: 0.6 m, skew: 5 deg} # at: 0 m -> 1 m # y: -2 -> -1.9 # spring: 5 -> 4 # hold_down: 9 -> 8 # skew: 5 -> 6 # size: {along: 0.4 m, across: 0.5 m} -> 0.4 m # along: 0.4 -> 0.3 # across: 0.5 -> 0.7 # bearing_size: 0.6 -> 0.7
    B: {at: 20 m, fixed: true, hold: across, bearings: [-1 m, 1 m], spring: 5 GN/m, # fixed: true, hold: across, bearings: [-1 m, -> false, bearings: [{y: -1 m, hold: across}, # hold: across -> both # spring: 5 -> 4
      diaphragm: {thickness: 1 m, reinforcement: Ø16@150, ties: 900 mm2, hangers: 800 mm2,  # thickness: 1 -> 2 # reinforcement: Ø16 -> Ø20 # ties: 900 -> 700 # hangers: 800 -> 600
        opening: {width: 0.6 m, height: 0.7 m, y: 1.7 m}, trimmers: 500 mm2}} # width: 0.6 -> 0.5 # height: 0.7 -> 0.8 # y: 1.7 -> 1.6 # trimmers: 500 -> 400
  diaphragms: [10 m, {at: 15 m, thickness: 0.4 m, frame: 0.3 m}] # diaphragms: [10 m -> [8 m # frame: 0.3 -> 0.4
  reinforcement: [{from: 0 m, to: 5 m, walls: {web: {stirrups: Ø20@150}}, # from: 0 -> 1 # to: 5 -> 6
    main_bars: {top: 4Ø20, bottom: 6Ø20}}] # top: 4 -> 5 # bottom: 6 -> 7
  stiffness: {bending: 1, torsion: 0.5} # bending: 1 -> 0.9 # torsion: 0.5 -> 0.4 # stiffness: {bending: 1, torsion: 0.5} -> cracked
  warping: false # warping: false -> true
  shear_deformation: false # shear_deformation: false -> true
loads:
  g: {kind: permanent, self_weight: true, line: [{q: 9 kN/m, y: 1 m}], area: [{p: 2 kN/m2, y: [0 m, 2 m]}]} # kind: permanent -> variable # self_weight: true -> false # q: 9 -> 8 # y: 1 m -> 2 m # p: 2 -> 3
  v: {kind: variable, psi: [0.5, 0.4, 0.3], gamma: 1.4, point: [{F: 90 kN, at: 5 m}], torque: [{m: 9 kNm/m}, {M: 80 kNm, at: 5 m}], # psi: [0.5 -> [0.6 # gamma: 1.4 -> 1.3 # F: 90 -> 80 # m: 9 -> 8 # M: 80 -> 70
    horizontal: [{q: 3 kN/m, direction: across, z: 0 m}], top_warmer: 5 K, supports: {A: 2 mm}} # direction: across -> along # z: 0 -> 1 # top_warmer: 5 -> 6 # A: 2 -> 3
tendons:
  P: {count: 2, area: 1800 mm2, duct: 80 mm, duct_material: steel, abreast: 2, # count: 2 -> 3 # area: 1800 -> 1500 # duct: 80 -> 90 # duct_material: steel -> plastic # abreast: 2 -> 1
    hairpins: Ø20@100, # hairpins: Ø20@100 -> Ø25@100
    jack: {stress: 1300 MPa, at: start, friction: 0.2, wobble: 0.005 rad/m, draw_in: 6 mm}, # stress: 1300 -> 1200 # at: start -> both # friction: 0.2 -> 0.1 # wobble: 0.005 -> 0.009 # draw_in: 6 -> 4
    path: [{at: 0 m, y: -2.25 m, z: 1 m, flat: true}, {at: 9 m, y: -2.25 m, z: 1.7 m, flat: true}, {at: 20 m, y: -2.25 m, z: 0.4 m, flat: true, reverse: 2 m}]} # flat: true -> false # z: 1.7 -> 1.6 # reverse: 2 -> 3
