bredt: 1
code: SIA 262
strict: false # strict: false -> true
checked_elsewhere: {fire: a} # fire: a -> b # checked_elsewhere: {fire: a} -> {}
materials:
  concrete: C30/37 # concrete: C30/37 -> C35/45
  reinforcement: B500B
  steel: {fy: 240 MPa, E: 210 GPa, G: 81 GPa, hardening: 0} # fy: 240 -> 300 # E: 210 -> 200 # G: 81 -> 80 # hardening: 0 -> 1 GPa # steel: {fy: 240 MPa, E: 210 GPa, G: 81 GPa, hardening: 0} -> S355
sections:
  tee:
    walls: {unit: m, nodes: {a: [-2, 0], b: [0, 0], c: [2, 0], d: [0, 1]}, walls: {l: {from: a, to: b, t: 0.2}, r: {from: b, to: c, t: 0.2}, w: {from: b, to: d, t: 0.4}}} # t: 0.4 -> 0.5 # d: [0, 1] -> [0, 1.1]
    effective_span: 5 m # effective_span: 5 -> 6
    points: {p: [0, 0]} # p: [0, 0] -> [0, 0.5 m]
    reinforcement:
      cover: 30 mm
      walls: {all: {stirrups: {diameter: 12 mm, spacing: 150 mm, lean: 10 deg}, longitudinal: Ø12@150}} # lean: 10 -> 20
      bars: [{area: 900 mm2, at: [0, 0.9 m]}] # area: 900 -> 800 # at: [0, 0.9 m] -> [0, 0.8 m]
  ring: {circle: {diameter: 1 m, wall: 0.2 m}, reinforcement: {cover: 30 mm, walls: {all: {stirrups: Ø12@150, longitudinal: Ø12@150}}}} # diameter: 1 -> 2 # wall: 0.2 -> 0.3
  copy: {like: tee} # like: tee -> ring
  wedge: {material: concrete, polygon: {unit: cm, outline: [[0, 0], [90, 0], [80, 70], [10, 70]]}} # material: concrete -> steel # unit: cm -> in # outline: [[0, 0] -> [[0, 0, 5]
  drawn: {dxf: {file: discs.dxf, layer: small, unit: cm, origin: [0, 0]}} # layer: small -> large # origin: [0, 0] -> [5, 0]
  sifted: {dxf: {file: discs.dxf, ignore: small, unit: cm}} # ignore: small -> large
  rolled: {profile: L 50x50x5, material: concrete} # profile: L 50x50x5 -> IPE 100
  bar: {material: steel, rectangle: {width: 50 mm, depth: 50 mm}}
forces:
  - {name: a, section: tee, N: 9 kN, Vy: 8 kN, Vz: 70 kN, T: 6 kNm, My: 50 kNm, Mz: 4 kNm, B: 3 kNm2, Tw: 2 kNm} # name: a -> b # section: tee -> copy # N: 9 -> 1 # Vy: 8 -> 1 # Vz: 70 -> 1 # T: 6 -> 1 # My: 50 -> 1 # Mz: 4 -> 1 # B: 3 -> 1 # Tw: 2 -> 1
  - {section: ring, Vz: 200 kN, combination: c, transverse_moments: {web: 9 kNm/m}} # combination: c -> d # web: 9 -> 8
  - {section: wedge, Vz: 90 kN, limit_state: ultimate} # limit_state: ultimate -> frequent
  - {section: tee, file: forces.csv, decimal: point, columns: {name: left}, units: {T: kNm}} # decimal: point -> comma # name: left -> right # T: kNm -> MNm
  - {section: tee, file: forces.xlsx, sheet: one} # sheet: one -> two # file: forces.xlsx, sheet: one -> forces.csv, decimal: point, units: {T: kNm}
  - {section: tee, file: legacy.csv, encoding: windows-1251} # encoding: windows-1251 -> windows-1252
