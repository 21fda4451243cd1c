"""Time one call at a time, as students make them, beside thermo and two compiled libraries.

Every package is given the same Peng-Robinson constants, and must give the same answer.
"""

import time
import warnings
from statistics import median

import numpy as np
import teqp
import thermo
from thermopack.cubic import PengRobinson as ThermopackPR

import thermolib as tl

CODES = {"methane": "C1", "ethane": "C2", "propane": "C3", "butane": "NC4", "decane": "NC10"}
CODES["water"] = "H2O"


class Models:
    """One mixture in each package, with thermopack's constants and no k_ij."""

    def __init__(self, *names):
        self.thermopack, n = ThermopackPR(",".join(CODES[name] for name in names)), len(names)
        fluids = []
        for i, name in enumerate(names, start=1):
            Tc, _, Pc = self.thermopack.get_critical_parameters(i)
            omega, Cp = self.thermopack.acentric_factor(i), 30.0 * i
            fluids.append(tl.Fluid(name, Tc, Pc, omega, Cp=Cp))
            for j in set(range(1, n + 1)) - {i}:
                self.thermopack.set_kij(i, j, 0)
        self.ours = tl.PengRobinson(fluids)
        self.constants = {f"{k}s": [getattr(f, k) for f in fluids] for k in ("Tc", "Pc", "omega")}
        self.teqp = teqp.canonical_PR(*self.constants.values())
        package = thermo.ChemicalConstantsPackage(MWs=[50.0] * n, **self.constants)
        Cp = [thermo.HeatCapacityGas(poly_fit=(10, 2000, [30.0 * (i + 1)])) for i in range(n)]
        tables = thermo.PropertyCorrelationsPackage(
            package, HeatCapacityGases=Cp, skip_missing=True
        )
        gas, liquid = (
            phase(thermo.PRMIX, self.constants, HeatCapacityGases=Cp)
            for phase in (thermo.CEOSGas, thermo.CEOSLiquid)
        )
        if "water" in names:
            self.thermo = thermo.FlashVLN(package, tables, gas=gas, liquids=[liquid, liquid])
        else:
            self.thermo = thermo.FlashVL(package, tables, gas=gas, liquid=liquid)


def microseconds(calls):
    """The median CPU time of each call. They take turns, so a drift in speed affects all."""

    def timed(call, repeats):
        start = time.process_time()
        for _ in range(repeats):
            call()
        return (time.process_time() - start) / repeats * 1e6

    repeats = [1 + int(2e4 / timed(call, 3)) for call in calls]
    rounds = [[timed(*each) for each in zip(calls, repeats, strict=True)] for _ in range(15)]
    return [median(column) for column in zip(*rounds, strict=True)]


def row(work, ours, theirs, thermopack=None, teqp=None):
    calls = [call for call in (ours, theirs, thermopack, teqp) if call]
    np.testing.assert_allclose([call() for call in calls], ours(), rtol=2e-4, err_msg=work)
    times = dict(zip(calls, microseconds(calls), strict=True))
    cells = [
        f"{times[c]:,.{int(times[c] < 100)}f}" if c else ""
        for c in (ours, theirs, thermopack, teqp)
    ]
    print(
        "|", " | ".join([work, *cells[:2], f"{times[ours] / times[theirs]:.1f}", *cells[2:]]), "|"
    )


def pure():
    m = Models("butane")
    constants = {key[:-1]: values[0] for key, values in m.constants.items()}
    peer, one = thermo.PR(**constants, T=300, P=1e5), np.ones(1)
    row(
        "Volume",
        lambda: m.ours.volume(350, 2e5),
        lambda: thermo.PR(**constants, T=350, P=2e5).V_g,
        lambda: m.thermopack.specific_volume(350, 2e5, [1], m.thermopack.VAPPH)[0],
    )

    def by_teqp():
        density = m.teqp.superanc_rhoLV(350.0)[1]
        return density * tl.R * 350 * (1 + m.teqp.get_Ar01(350.0, density, one))

    row(
        "Saturation",
        lambda: tl.saturation(m.ours, 350).P,
        lambda: peer.Psat(350, polish=True),
        lambda: m.thermopack.bubble_pressure(350, [1])[0],
        by_teqp,
    )


def binary():
    m, z = Models("butane", "decane"), [0.5, 0.5]
    near = tl.bubble_point(m.ours, 395, z)  # teqp only refines a guess
    guess = near.x / near.V_liquid, near.y / near.V_vapor

    def by_teqp():
        densities = m.teqp.mix_VLE_Tx(400.0, *guess, np.array(z), 1e-10, 1e-10, 1e-10, 1e-10, 20)[2]
        return densities.sum() * tl.R * 400 + m.teqp.get_pr(400.0, densities)

    row(
        "Bubble point, 2 components",
        lambda: tl.bubble_point(m.ours, 400, z).P,
        lambda: m.thermo.flash(T=400, VF=0, zs=z).P,
        lambda: m.thermopack.bubble_pressure(400, z)[0],
        by_teqp,
    )
    row(
        "Dew temperature, 2 components",
        lambda: tl.dew_temperature(m.ours, 1e5, z).T,
        lambda: m.thermo.flash(P=1e5, VF=1, zs=z).T,
        lambda: m.thermopack.dew_temperature(1e5, z)[0],
    )


def flashes():
    m, z = Models(*list(CODES)[:5]), [0.3, 0.1, 0.1, 0.2, 0.3]
    row(
        "Flash, 5 components",
        lambda: tl.flash(m.ours, 350, 20e5, z).vapor_fraction,
        lambda: m.thermo.flash(T=350, P=20e5, zs=z).VF,
        lambda: m.thermopack.two_phase_tpflash(350, 20e5, z).betaV,
    )
    row(
        "The same at a given vapour fraction",
        lambda: tl.flash(m.ours, P=20e5, z=z, vapor_fraction=0.5).T,
        lambda: m.thermo.flash(P=20e5, VF=0.5, zs=z).T,
    )
    H = tl.flash(m.ours, 350, 20e5, z).H
    row(
        "The same at a given enthalpy",
        lambda: tl.flash(m.ours, P=5e5, z=z, H=H).T,
        lambda: m.thermo.flash(P=5e5, H=H, zs=z).T,
    )
    wet, z_wet = Models(*CODES), [0.2, 0.1, 0.1, 0.1, 0.3, 0.2]
    row(
        "Flash of gas, oil and water, 6 components",
        lambda: tl.flash(wet.ours, 350, 20e5, z_wet).vapor_fraction,
        lambda: wet.thermo.flash(T=350, P=20e5, zs=z_wet).VF,
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print("| One call, in µs | Ours | thermo | Ours over thermo | thermopack | teqp |")
    print("|---|--:|--:|--:|--:|--:|")
    pure()
    binary()
    flashes()
    print()
