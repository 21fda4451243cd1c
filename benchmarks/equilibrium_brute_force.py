"""Check flashes, dew points and boiling points against a tangent-plane search of its own.

Run ``python benchmarks/equilibrium_brute_force.py [cases]``. The search shares nothing with the
solvers. Its Peng-Robinson equation is written out below, and it samples compositions widely and
takes the lowest of them downhill. A refusal is held against a scan of the whole range.
"""

import sys
import time
import warnings
from collections import Counter
from functools import cache

import numpy as np
from scipy.special import softmax

import thermolib as tl

GASES = ["methane", "ethane", "propane", "butane", "nitrogen", "carbon dioxide", "hydrogen sulfide"]
OILS = ["pentane", "hexane", "benzene", "heptane", "toluene", "decane", "hexadecane"]
ORGANICS = [
    *("benzene", "toluene", "hexane", "cyclohexane", "chloroform", "diethyl ether"),
    *("ethyl acetate", "1-butanol", "2-butanone", "aniline", "ethanol", "acetone"),
]
named = cache(tl.Fluid.named)


def peng_robinson(eos, T, P):
    """ln φ of the root of least Gibbs energy, from the eigenvalues of the cubic's companion."""
    Tc, Pc, omega = np.array([(f.Tc, f.Pc, f.omega) for f in eos.fluids]).T
    alpha = (1 + (0.37464 + 1.54226 * omega - 0.26992 * omega**2) * (1 - np.sqrt(T / Tc))) ** 2
    A_pure = 0.45723552892138219 * alpha * (P / Pc) / (T / Tc) ** 2
    B_pure = 0.077796073903888456 * (P / Pc) / (T / Tc)
    A_pairs = np.sqrt(np.outer(A_pure, A_pure)) * (1 - eos.kij)

    def ln_phi(x):
        A, B = ((x @ A_pairs) * x).sum(axis=1, keepdims=True), (x @ B_pure)[:, None]
        c = np.hstack([B - 1, A - 3 * B**2 - 2 * B, B**3 + B**2 - A * B])
        companion = np.tile(np.eye(3, k=-1), (len(x), 1, 1))
        companion[:, 0] = -c
        Z = np.linalg.eigvals(companion)
        Z = np.where((np.abs(Z.imag) < 1e-12) & (Z.real > B), Z.real, np.nan)
        I = np.log((Z + (1 + 2**0.5) * B) / (Z + (1 - 2**0.5) * B)) / (8**0.5 * B)
        best = np.arange(len(x)), np.nanargmin(Z - np.log(Z - B) - A * I, axis=1)
        Z, I = Z[best][:, None], I[best][:, None]
        return B_pure / B * (Z - 1) - np.log(Z - B) - (2 * x @ A_pairs - A * B_pure / B) * I

    return ln_phi


def least_distance(ln_phi, x, samples):
    """The least tangent-plane distance from the phase x that brute force can find."""
    rng, n, plane = np.random.default_rng(0), len(x), np.log(x) + ln_phi(x[None])[0]
    w = np.vstack(
        [np.eye(n), *(rng.dirichlet(np.full(n, c), samples // 4) for c in (1, 0.3, 0.05))]
    )
    w = softmax(np.vstack([np.log(w + 1e-30), np.log(x) + rng.normal(0, 1, (samples // 4, n))]), 1)
    least = np.inf
    for step in range(40):  # successive substitution, for all at first and then for a spread
        ln_w = plane - ln_phi(w)
        D = (w * (np.log(w + 1e-300) - ln_w)).sum(axis=1)
        least, w = min(least, D.min()), softmax(ln_w, axis=1)
        if step == 1:
            w = w[np.r_[:n, D.argsort()[:10], n : len(w) : len(w) // 20]]
    return least


def faults(ln_phi, z, x, shares, samples):
    """The conditions of equilibrium that some phases break."""
    apart = np.abs(x[:, None] - x).max(axis=-1) + np.eye(len(x))
    checks = {
        "material balance": np.allclose(shares @ x, z, rtol=1e-8, atol=0) and (shares >= 0).all(),
        "equal fugacities": np.ptp(np.log(x) + ln_phi(x), axis=0).max() < 1e-7,
        "distinct phases": apart.min() > 1e-5,
        "stability": least_distance(ln_phi, x[0], samples) > -1e-7,
    }
    return [name for name, passed in checks.items() if not passed]


def mixture(rng, names):
    """Water comes last. Half of the mixtures have no k_ij, and half have about the usual ones."""
    kij = np.zeros((len(names) + 1,) * 2)
    if rng.random() < 0.5:
        kij[:-1, :-1] = rng.uniform(0, 0.04, (len(names),) * 2)
        kij[:-1, -1] = [0.2 if "ide" in name else 0.5 for name in names]
    kij = np.triu(kij, 1)
    return tl.PengRobinson([named(name) for name in [*names, "water"]], kij=kij + kij.T)


def wet_gas(seed, samples=2000):
    """The dew temperature, the dew pressure there, and a flash below it. Gives kind and faults."""
    rng = np.random.default_rng(seed)
    others = [*rng.permutation(GASES[1:])[: rng.integers(5)], *rng.permutation(OILS)[: seed % 3]]
    dry = [1, *(10 ** rng.uniform(*((-2.5, -0.5) if n in GASES else (-4, -1.5))) for n in others)]
    water, P = 10 ** rng.uniform(-4, np.log10(0.02)), 1e5 * 10 ** rng.uniform(0, 2)
    eos, y = mixture(rng, ["methane", *others]), np.append(dry / np.sum(dry) * (1 - water), water)
    dew = tl.dew_temperature(eos, P, y)
    found = faults(peng_robinson(eos, dew.T, P), y, np.array([y, dew.x]), np.eye(2)[0], samples)
    hotter = dew.T + np.array([0.01, 3, 10, 25, 60])
    if any(least_distance(peng_robinson(eos, T, P), y, samples // 10) < -1e-7 for T in hotter):
        found.append("not the first drop")
    again = tl.dew_point(eos, dew.T, y)
    if not np.isclose(again.P, P, rtol=1e-6):  # then this was the upper of two dew pressures
        ln_phi = peng_robinson(eos, dew.T, again.P)
        found += faults(ln_phi, y, np.array([y, again.x]), np.eye(2)[0], samples)
        found += ["not the lowest dew pressure"] * bool(again.P > P)
    T = dew.T - rng.uniform(0, 40)
    drum = tl.flash(eos, T, P, y)
    found += faults(peng_robinson(eos, T, P), y, drum.compositions, drum.fractions, samples)
    return "water first" if dew.x[-1] > 0.5 else "oil first", found


def separator_feed(seed, samples=2000):
    """A flash of gas, oil and water, and the pressure at which the same feed starts to boil."""
    rng = np.random.default_rng(seed)
    gases = ["methane", *rng.permutation(GASES[1:])[: rng.integers(4)]]
    oils = rng.permutation(OILS)[: rng.integers(1, 4)]
    parts = rng.dirichlet([2, 3, 1.5])
    shares = [parts[k] * rng.dirichlet(np.ones(len(each))) for k, each in enumerate([gases, oils])]
    eos, z = mixture(rng, [*gases, *oils]), np.concatenate([*shares, parts[2:]])
    T, P = rng.uniform(275, 450), 1e5 * 10 ** rng.uniform(0, 2.3)
    drum = tl.flash(eos, T, P, z)
    found = faults(peng_robinson(eos, T, P), z, drum.compositions, drum.fractions, samples)
    try:
        edge = tl.flash(eos, T, z=z, vapor_fraction=0)
        ln_phi = peng_robinson(eos, T, edge.P)
        found += faults(ln_phi, z, edge.compositions, edge.fractions, samples)
    except tl.NoSolutionError:
        # It is a false refusal if, as the pressure rises, the most open phase dwindles away.
        scan = tl.flash(eos, T, np.geomspace(1e5, 1e8, 400), z)
        for k in np.flatnonzero(scan.phases[:-1] > scan.phases[1:]):
            x, shares = scan.compositions[k], scan.fractions[k]
            packing = eos.b(x) / eos.volume(T, scan.P[k], x)
            found += ["false refusal"] * bool(0 < shares[packing.argmin()] < 0.2)
    return f"{drum.phases} phases", found


def water_with(organic, table, x1, P=101325.0):
    """Bubble and dew temperatures, against the convex hull of the liquid's g on a fine grid."""
    liquid = tl.UNIFAC.named(["water", organic], table)
    model, z = tl.GammaPhi(liquid, ["water", organic]), np.column_stack([x1, 1 - x1])
    grid = softmax(np.outer(np.linspace(-20, 20, 4001), [1, 0]), axis=1)
    found = []
    for point in tl.bubble_temperature(model, P, z), tl.dew_temperature(model, P, z):
        for T, x, y in zip(point.T, point.x, point.y, strict=True):
            P_sat = [
                tl.raoult_bubble_pressure(tl.IdealSolution(1), [name], T, [1]).P
                for name in ("water", organic)
            ]
            D = (grid * (np.log(grid * P_sat / (y * P)) + liquid.ln_gamma(T, grid))).sum(axis=1)
            # The vapour's tangent must touch the liquid's curve: at x, or on both sides of it.
            touching = grid[D < 2e-5, 0]
            inside = touching.size and touching.min() - 3e-3 < x[0] < touching.max() + 3e-3
            found += [f"x1 = {x[0]:g}"] * (D.min() < -1e-8 or not inside)
    return found


def main(cases):
    wrong = 0
    for check in wet_gas, separator_feed:
        kinds, start = Counter(), time.process_time()
        for seed in range(cases):
            try:
                kind, broken = check(seed)
            except tl.ThermoError as error:
                kind, broken = "refused", [str(error)]
            kinds[kind] += 1
            if broken:
                wrong += 1
                print(f"{check.__name__} {seed} fails: {', '.join(broken)}")
        print(check.__name__, dict(sorted(kinds.items())), f"{time.process_time() - start:.0f} s")
    x1 = np.r_[1e-6, 1e-4, 1e-3, np.linspace(0.01, 0.99, 99), 1 - np.geomspace(1e-3, 1e-6, 4)]
    for organic in ORGANICS:
        for table in "VLE", "Dortmund":
            if broken := water_with(organic, table, x1):
                wrong += 1
                print(f"water + {organic}, {table}, fails: {', '.join(broken)}")
    print(f"{wrong} wrong; water with {len(ORGANICS)} organics was tried at {len(x1)} compositions")
    return wrong


if __name__ == "__main__":
    warnings.simplefilter("ignore", tl.ThermoWarning)
    sys.exit(bool(main(int(sys.argv[1]) if len(sys.argv) > 1 else 1000)))
