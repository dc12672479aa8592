bredt: 1
code: SIA 262
materials: {concrete: C40/50, reinforcement: B500B, prestressing: Y1860}
sections:
  a:
    box: {depth: 1.5 m, soffit: 4 m, width: 6 m, top: 0.3 m, bottom: 0.3 m, web: 0.5 m, crossfall: 4 %} # crossfall: 4 -> 5
    reinforcement:
      cover: 40 mm
      walls: {all: {stirrups: Ø16@150, longitudinal: Ø20@150}}
      bars: [{count: 4, diameter: 25 mm, from: [-1 m, 0.12 m], to: [1 m, 0.12 m], under_deck: true}] # under_deck: true -> false
  column:
    rectangle: {width: 2 m, depth: 1 m}
    voids: [{diameter: 0.3 m, at: [0 m, 0.5 m], count: 2, spacing: 0.8 m}] # diameter: 0.3 -> 0.4 # spacing: 0.8 -> 0.7 # count: 2, spacing: 0.8 -> 3, spacing: 0.5
    reinforcement: {cover: 40 mm, walls: {all: {stirrups: Ø16@150}}, cage: {diameter: 25 mm, spacing: 150 mm, layers: 1}} # layers: 1 -> 2 # cage: {diameter: 25 mm, spacing: 150 mm, layers: 1} -> Ø28@150
girder:
  axis: [{length: 16 m, to_radius: 200 m, turn: left}] # to_radius: 200 -> 150
  section: a
  supports:
    A: {at: 0 m, bearings: [{y: -1.75 m, guide: {toward: P}, friction: 0.04}, # toward: P -> B # guide: {toward: P} -> 5 deg # friction: 0.04 -> 0.03
      {y: 1.75 m, size: 0.4 m, elastomer: {rubber: 80 mm, G: 1 MPa}}]} # rubber: 80 -> 60 # G: 1 -> 2 # elastomer: {rubber: 80 mm, G: 1 MPa} -> 9 MN/m
    P: {at: 8 m, pier: {section: column, height: 9 m, foot: {rotation: 5000 MNm/rad}, stiffness: 0.8, age: 100 d, # height: 9 -> 8 # rotation: 5000 -> 4000 # stiffness: 0.8 -> 0.7 # age: 100 -> 300
      effective_length: {along: 15 m, across: 12 m}}} # along: 15 -> 16 # across: 12 -> 13
    B: {at: 16 m, bearings: [-1.75 m, 1.75 m]}
loads:
  g: {kind: permanent, self_weight: true}
  t: {kind: temperature, shade: [-18 °C, 34 °C], initial: 12 °C} # shade: [-18 -> [-20 # initial: 12 -> 8
  u: {kind: temperature, warmer: 5 K} # warmer: 5 -> 6
  v: {kind: wind, speed: 26 m/s, terrain: II, height: 12 m, return_period: 100} # speed: 26 -> 28 # terrain: II -> III # height: 12 -> 20 # return_period: 100 -> 10
  w: {kind: wind, pressure: 1 kN/m2, force_factor: 1.5, parapets: 1 m, lift: false} # pressure: 1 -> 2 # force_factor: 1.5 -> 1.8 # parapets: 1 -> 2 # lift: false -> true
combinations:
  c: {limit_state: ultimate, factors: {g: 1.35, t: 1, u: 1, v: 1, w: 1}}
