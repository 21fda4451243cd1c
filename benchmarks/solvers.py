"""Time the library beside its peers, and at ten times the size. Prints Markdown tables."""

import subprocess
import sys
import time
import tracemalloc
import warnings
from collections.abc import Callable
from functools import partial
from statistics import median

import CoolProp
import numpy as np
import pandas as pd
import phasepy
import thermo
from phasepy.equilibrium import lle, lle_init

import thermolib as tl

PENTANE = tl.reference.fluid("n-pentane")
PR = tl.PengRobinson(PENTANE)
LIQUID, T_LIQUID = tl.perfluorodecalin_with(["n-heptane", "n-hexane"]), 288.15


def seconds(work: Callable[[], object], repeats: int = 7) -> float:
    """The median CPU time, after one run to warm up."""
    work()
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return median(times)


def states(count: int) -> tuple[np.ndarray, np.ndarray]:
    random = np.random.default_rng(0)
    return random.uniform(0.5, 2, count) * PENTANE.Tc, 10 ** random.uniform(
        -2, 1, count
    ) * PENTANE.Pc


def boiling_temperatures(count: int) -> np.ndarray:
    return np.linspace(0.3, 0.999, count) * PENTANE.Tc


def feeds(count: int) -> np.ndarray:
    """Feeds that split: random points on the tie lines of the ternary."""
    random = np.random.default_rng(0)
    lines = random.choice(tl.ternary_diagram(LIQUID, T_LIQUID).regions[0][1:-1], count)
    share = random.uniform(0.1, 0.9, (count, 1))
    return share * lines[:, 0] + (1 - share) * lines[:, 1]


def compare(work: str, ours: Callable, peer: str, theirs: Callable, tolerance: float) -> None:
    np.testing.assert_allclose(ours(), theirs(), rtol=tolerance)
    a, b = seconds(ours), seconds(theirs)
    print(f"| {work} | {1000 * a:.3g} ms | {peer} | {1000 * b:.4g} ms | {b / a:.1f}× |")


def volumes() -> None:
    T, P = states(20_000)
    state, pairs = (
        CoolProp.AbstractState("PR", "n-Pentane"),
        list(zip(T.tolist(), P.tolist(), strict=True)),
    )
    eos = tl.PengRobinson(
        tl.Fluid("pentane", state.T_critical(), state.p_critical(), state.acentric_factor())
    )

    def loop() -> list[float]:
        found = []
        for T, P in pairs:
            state.update(CoolProp.PT_INPUTS, P, T)
            found.append(1 / state.rhomolar())
        return found

    compare("Stable PR volume, 20,000 states", lambda: eos.volume(T, P), "CoolProp", loop, 1e-3)


def saturation() -> None:
    T = boiling_temperatures(1000)
    peer = thermo.PR(Tc=PENTANE.Tc, Pc=PENTANE.Pc, omega=PENTANE.omega, T=300, P=1e5)
    compare(
        "PR saturation, 1,000 temperatures",
        lambda: tl.saturation(PR, T).P,
        "thermo",
        lambda: [peer.Psat(t, polish=True) for t in T.tolist()],
        1e-6,
    )


def splits() -> None:
    Z, T, tau, alpha = feeds(100), T_LIQUID, LIQUID.tau(T_LIQUID), LIQUID.alpha(T_LIQUID)
    # The peers need pure-component data, which cancel between two liquids; any will do.
    constants, properties = thermo.ChemicalConstantsPackage.from_IDs(
        ["decane", "heptane", "hexane"]
    )
    shared = {"HeatCapacityGases": properties.HeatCapacityGases}
    excess = thermo.NRTL(T=T, xs=Z[0].tolist(), tau_as=tau.tolist(), alpha_cs=alpha.tolist())
    phase = thermo.GibbsExcessLiquid(
        properties.VaporPressures,
        properties.VolumeLiquids,
        GibbsExcessModel=excess,
        equilibrium_basis="Psat",
        caloric_basis="Psat",
        **shared,
    )
    flasher = thermo.FlashVLN(
        constants, properties, liquids=[phase, phase], gas=thermo.IdealGas(**shared)
    )
    pure = phasepy.component(Tc=540, Pc=27, Zc=0.26, Vc=430, w=0.35, Ant=[9.3, 2900, -56])
    mixture = phasepy.mixture(pure, pure)
    mixture.add_component(pure)
    mixture.NRTL(alpha, tau * T)
    model = phasepy.virialgamma(mixture, virialmodel="ideal_gas", actmodel="nrtl")

    def by_thermo() -> list[float]:
        return [max(p.zs[0] for p in flasher.flash(T=T, P=1e5, zs=z).phases) for z in Z.tolist()]

    def by_phasepy() -> list[float]:
        return [max(x[0] for x in lle(*lle_init(z, T, 1, model), z, T, 1, model)[:2]) for z in Z]

    work, ours = "Ternary NRTL split with stability test, 100 feeds", partial(split_each, Z)
    compare(work, ours, "thermo", by_thermo, 1e-3)
    compare(work, ours, "phasepy", by_phasepy, 1e-3)


def tie_line_fit(count: int) -> Callable[[], object]:
    ends = [tl.liquid_split(LIQUID, T_LIQUID, z).compositions for z in feeds(count)]
    names = [f"x{i}_{phase}" for phase in ("I", "II") for i in (1, 2, 3)]
    data = pd.DataFrame(np.reshape(ends, (count, 6)).round(4), columns=names).assign(T=T_LIQUID)
    guess = tl.NRTL(np.zeros((3, 3)), LIQUID.alpha(T_LIQUID))
    return lambda: tl.fit_tie_lines(guess, data, progress=False)


def alone() -> None:
    cases: dict[str, Callable] = {}
    for model in ("NRTL", "UNIQUAC", "UNIFAC"):
        liquid = tl.perfluorodecalin_with(["n-heptane", "n-hexane"], model)
        cases[f"Ternary diagram, {model}"] = partial(tl.ternary_diagram, liquid, 298.15)
    lattice, T = tl.LatticeHole.from_groups([{"CH3": 2, "CH2": 3}]), np.linspace(270, 489, 100)
    cases["Lattice-hole binodal, 100 points"] = partial(tl.saturation, lattice, T)
    names = ["methane", "ethane", "propane", "butane", "decane", "water"]
    fluids, random = [tl.Fluid.named(name) for name in names], np.random.default_rng(0)
    T, P = random.uniform(300, 450, 1000), 10 ** random.uniform(5, 7, 1000)
    pair, x = tl.PengRobinson(fluids[3:5]), random.dirichlet([1, 1], 1000)
    dry, wet = tl.PengRobinson(fluids[:5]), tl.PengRobinson(fluids)
    cases["Binary bubble points, 1,000 compositions"] = partial(tl.bubble_point, pair, 400, x)
    cases["Five-component flash, 1,000 states"] = partial(tl.flash, dry, T, P, [0.2] * 5)
    cases["The same with water, 1,000 states"] = partial(tl.flash, wet, T, P, [1 / 6] * 6)
    for name, work in cases.items():
        print(f"| {name} | {seconds(work):.3f} s |")
    code = "import numpy, scipy, time; t = time.time(); import thermolib; print(time.time() - t)"
    runs = [float(subprocess.check_output([sys.executable, "-c", code])) for _ in range(5)]
    print(f"| `import thermolib`, beyond NumPy and SciPy | {median(runs):.3f} s |")


def split_each(Z: np.ndarray) -> list[float]:
    return [tl.liquid_split(LIQUID, T_LIQUID, z).compositions[0, 0] for z in Z]


def peak_memory(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def growth() -> None:
    cases: dict[str, tuple[int, Callable]] = {
        "states": (20_000, lambda n: partial(PR.volume, *states(n))),
        "temperatures": (1000, lambda n: partial(tl.saturation, PR, boiling_temperatures(n))),
        "feeds": (30, lambda n: partial(split_each, feeds(n))),
        "tie lines fitted": (10, tie_line_fit),
    }
    for name, (count, prepare) in cases.items():
        small, large = prepare(count), prepare(10 * count)
        # The two sizes take turns, so that a change in the machine's speed affects both.
        pairs = [(seconds(small, 1), seconds(large, 1)) for _ in range(1 if count == 10 else 9)]
        time_ratio = median(b / a for a, b in pairs)
        ratios = f"{time_ratio:.1f}× | {peak_memory(large) / peak_memory(small):.1f}×"
        print(f"| {count:,} {name} | {median(a for a, _ in pairs):.3g} s | {ratios} |")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print("| Work | Ours | Peer | Peer's time | Speed-up |\n|---|--:|---|--:|--:|")
    volumes()
    saturation()
    splits()
    print("\n| Work | Time |\n|---|--:|")
    alone()
    print("\n| Size | Time | Time at ten times the size | Memory |\n|---|--:|--:|--:|")
    growth()
