"""Times sectionproperties and structuralcodes beside bredt, on the same shapes and one thread.

From the project's root: pip install sectionproperties structuralcodes && python benches/peers.py
"""

import csv
import math
import statistics
import subprocess
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from sectionproperties.pre.library import i_section
from shapely import Polygon
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement_line
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
from structuralcodes.sections import GenericSection

# From a separate solver at 64 000 elements, in m4.
DECK_IT = 14.0993


def timed(work: Callable[[], float], runs: int = 5) -> tuple[float, float]:
    """The median CPU time after one run to warm up, and the result."""
    result, times = work(), []
    for _ in range(runs):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return statistics.median(times), result


def bredt(name: str) -> tuple[float, float]:
    """The time and result of one of bredt's own benchmarks."""
    command = ["cargo", "bench", "--quiet", "--bench", "speed", "--", name]
    words = subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()
    return float(words[1]), float(words[2])


def torsion_constant(geometry: Any, area: float) -> float:
    """Meshes a shape and finds all its elastic values."""
    section = Section(geometry.create_mesh(mesh_sizes=[area]))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    return float(section.get_j())


def coarsest(geometry: Any, exact: float) -> Callable[[], float]:
    """The analysis with the coarsest mesh that has It within 0.1 %."""
    area = geometry.calculate_area() / 20
    while abs(torsion_constant(geometry, area) / exact - 1) > 1e-3:
        area /= 1.25
    return partial(torsion_constant, geometry, area)


def deck() -> Any:
    """The deck of `speed.rs`."""

    def mirrored(half: list[tuple[float, float]]) -> list[tuple[float, float]]:
        return half + [(-y, z) for y, z in reversed(half)]

    def inner(z: float) -> float:
        return 2.8 + 0.2 * (2.6 - z) - 0.45 * math.hypot(1, 0.2)

    outline = mirrored([(6, 0), (6, 0.22), (3.23, 0.45), (2.8, 2.6)])
    cell = mirrored([(inner(0.28) - 0.9, 0.28), (inner(0.45), 0.45), (inner(2.36), 2.36)])
    return Geometry(Polygon(outline, [cell]))


def catalogue() -> float:
    """The mean time for every ninth parallel-flanged I-section, on a mesh no finer than its fillets make it."""
    with open("src/section/geometry/rolled-sections.csv", encoding="utf-8") as file:
        rows = [row for row in csv.reader(file) if row[0].startswith(("IPE", "HE"))][::9]
    shapes = [i_section(*(float(row[i]) for i in (2, 3, 5, 4, 6)), n_r=17) for row in rows]
    return statistics.mean(timed(partial(torsion_constant, shape, 0), runs=1)[0] for shape in shapes)


def bending_strength() -> Callable[[], float]:
    """The box of `speed.rs` in sagging, in MNm."""
    concrete = ConcreteEC2_2004(fck=40, alpha_cc=0.85)
    steel = ReinforcementEC2_2004(
        fyk=500, Es=200_000, ftk=500, epsuk=0.05, constitutive_law="elasticperfectlyplastic"
    )
    outline = [(-2500, -1100), (2500, -1100), (2500, 1100), (-2500, 1100)]
    geometry = SurfaceGeometry(Polygon(outline, [[(-2100, -850), (2100, -850), (2100, 850), (-2100, 850)]]), concrete)
    for z, diameter, count in [(-975, 28, 40), (975, 16, 20)]:
        geometry = add_reinforcement_line(geometry, (-2350, z), (2350, z), diameter, steel, n=count)
    calculator = GenericSection(geometry).section_calculator
    return lambda: abs(float(calculator.calculate_bending_strength().m_y)) / 1e9


def compare(name: str, peer: tuple[float, float], ours: tuple[float, float]) -> None:
    """Prints both times, their ratio and both results."""
    print(f"{name}: peer {peer[0]:.4f} s, bredt {ours[0]:.6f} s, {peer[0] / ours[0]:.0f} times; {peer[1]:.4f}, {ours[1]:.4f}")


if __name__ == "__main__":
    compare("deck, It", timed(coarsest(deck(), DECK_IT)), bredt("section-deck"))
    compare("rolled section", (catalogue(), math.nan), (bredt("section-catalogue-1")[0] / 276, math.nan))
    compare("resistance, MRd", timed(bending_strength()), bredt("resistance"))
