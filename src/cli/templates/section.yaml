# One section under forces that are typed in. Every value carries its unit.
# y is to the right and z down; My sags, and a load at +y gives a positive T.
bredt: 1
project: {title: Box section, number: "", engineer: "", checker: "", revision: A}
code: EN 1992-2                 # or EN 1992-1-1, SIA 262
materials:
  concrete: C35/45
  reinforcement: B500B
design:
  exposure: XC4                 # sets the least cover and the crack width
  # strut_angle: 30 deg         # without it: the best angle that the code allows
sections:
  deck:
    box:                        # or rectangle, circle, polygon, dxf, walls
      depth: 2.2 m
      soffit: 5 m               # outside width at the bottom
      top: 250 mm
      bottom: 250 mm
      web: 400 mm
    reinforcement:
      cover: 40 mm
      walls:                    # diameter@spacing in mm, in both faces; the most specific entry wins
        all: {stirrups: Ø14@150, longitudinal: Ø14@150}
        web: {stirrups: Ø16@125, longitudinal: Ø14@125}
        bottom: {stirrups: Ø16@150}
      bars:                     # [y, z] from the middle of the top face
        - {count: 44, diameter: 32 mm, from: [-2.35 m, 2.075 m], to: [2.35 m, 2.075 m]}
forces:
  - {name: quarter, section: deck, Vz: 4200 kN, T: 5100 kNm, My: 16 MNm}
  - {name: quarter, section: deck, Vz: 2100 kN, T: 1500 kNm, My: 9 MNm, limit_state: quasi-permanent}
