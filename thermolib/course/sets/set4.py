"""Set 4, for chapters 9 to 12."""

from functools import cache
from math import comb, exp, log, log10, perm, sqrt

import numpy as np

from thermolib.course.fluids import ZERO_CELSIUS
from thermolib.course.sheet import Sheet
from thermolib.eos.lattice_hole import LatticeHole
from thermolib.equilibrium.pure import Saturation, saturation

TITLE = "Lattices, holes and polymers"

_ALKANES = {"n-pentane": 5, "n-hexane": 6, "n-heptane": 7, "n-octane": 8, "n-nonane": 9}


def _alkane(carbons: int) -> dict[str, int]:
    return {"CH3": 2, "CH2": carbons - 2}


@cache
def _saturation_table(ends: int, middles: int, coldest: int, hottest: int) -> Saturation:
    """A chain of CH3 and CH2 at each whole °C of a range, which costs little more than at one."""
    molecule = {"CH3": ends, "CH2": middles} if ends else {"CH2": middles}
    T = ZERO_CELSIUS + np.arange(coldest, hottest + 0.5)
    return saturation(LatticeHole.from_groups([molecule]), T)


def _saturated(ends: int, middles: int, t: int, span: tuple[int, int]) -> list[float]:
    """The vapour pressure and the two volumes at t °C. A class of students shares each table."""
    coldest, hottest = span if t >= span[0] else (t, t)  # a slip takes t off the table
    table = _saturation_table(ends, middles, coldest, hottest)
    return [
        np.take(column, int(t - coldest)) for column in (table.P, table.V_liquid, table.V_vapor)
    ]


def counting(sheet: Sheet) -> None:
    """Counting a small lattice."""
    cells = sheet.number("cells", "Cells", 24, 60, 1)
    N1 = sheet.number("N1", "Molecules of kind 1", 5, 10, 1)
    N2 = sheet.number("N2", "Molecules of kind 2", 3, 8, 1)

    first, second = comb(cells, N1), comb(cells - N1, N2)
    sheet.step(
        f"Kind 1 can choose its cells in {first:,} ways, and kind 2 can choose among the "
        f"{cells - N1} that are left in {second:,} ways."
    )
    sheet.step("Their product is $W = (N_0+N_1+N_2)!/(N_0!\\,N_1!\\,N_2!)$, and $S/k_B = \\ln W$.")
    sheet.answer("The entropy over $k_B$", log(first * second))
    sheet.discussion = (
        r"Stirling's value, in the table below, is too high. Its error grows only as $\ln N$, "
        "while the entropy grows as $N$, so for a mole of molecules it is nothing."
    )

    sheet.mistake(
        "log10 for ln", log10(first * second), "Boltzmann's formula has the natural logarithm."
    )
    sheet.mistake(
        "labelled molecules",
        log(perm(cells, N1 + N2)),
        "Exchanging two molecules of the same kind does not make a new arrangement.",
    )
    sheet.mistake(
        "one kind",
        log(comb(cells, N1 + N2)),
        "Exchanging two molecules of different kinds does make a new arrangement.",
    )
    sheet.mistake(
        "shared cells",
        log(first * comb(cells, N2)),
        "Your second kind of molecule can land on cells that the first has taken.",
    )
    sheet.mistake(
        "Stirling",
        -sum(N * log(N / cells) for N in (N1, N2, cells - N1 - N2)),
        "That is Stirling's approximation, which needs large numbers. Count exactly.",
    )
    sheet.mistake(
        "W for ln W", first * second, "That is W itself. The entropy is one step further."
    )


def chains(sheet: Sheet) -> None:
    """From a Helmholtz energy to an equation of state."""
    from sympy import log

    r = sheet.number("r", "Segments in a chain, r1", 3, 40, 1)
    z = sheet.number("z", "Coordination number, z", 6, 12, 2)
    rho, u = sheet.symbols(rho=(0.2, 0.9), u=(0.1, 0.4))

    e = z * u / 2
    slope = -r * (log(1 - rho) / rho**2 + 1 / rho + e)
    Z = 1 - r * (log(1 - rho) / rho + 1 + e * rho)
    sheet.step(
        r"The residual pressure is $-RT\,\partial F/\partial V$, and $\tilde\rho$ is proportional "
        r"to $1/V$, so $Z = 1 + \tilde\rho\,\partial F/\partial\tilde\rho$."
    )
    sheet.step(
        r"The derivative is $-r_1[\ln(1-\tilde\rho)/\tilde\rho^2 + 1/\tilde\rho + zu/2]$. So this "
        r"is the Sanchez-Lacombe equation, and tends to 1 as $\tilde\rho \to 0$."
    )
    sheet.answer("The compressibility factor", Z)

    sheet.mistake(
        "residual part alone", Z - 1, "What does your Z tend to at low density? What should it?"
    )
    chain_rule = "Pressure is a derivative with respect to volume. Use the chain rule to reach rho."
    sheet.mistake("no chain rule", 1 + slope, chain_rule)
    sheet.mistake("derivative alone", slope, chain_rule)
    sheet.mistake(
        "sign of the derivative", 2 - Z, "The occupied fraction falls as the volume grows."
    )


def contacts(sheet: Sheet) -> None:
    """Molecules avoid holes."""
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 20, 90, 1, "°C")
    energy = sheet.number("energy", "Contact energy over kB", 200, 300, 2, "K")
    theta1 = sheet.number("theta1", "Surface fraction of molecules", 0.55, 0.8, 0.01)

    def quadratic_term(reduced_energy: float) -> float:
        return theta1 * (1 - theta1) * (exp(reduced_energy) - 1)

    def gamma(reduced_energy: float) -> float:
        return 2 / (1 + sqrt(1 + 4 * quadratic_term(reduced_energy)))

    c = quadratic_term(energy / T)
    sheet.step(
        r"The balances give $\Gamma_{00}$ and $\Gamma_{11}$ in terms of $\Gamma_{01}$. Putting "
        r"them in the quasichemical condition leaves $c\Gamma_{01}^2 + \Gamma_{01} - 1 = 0$, with "
        rf"$c = \theta_0\theta_1[\exp(\varepsilon_{{11}}/k_BT) - 1]$ = {c:.4f}."
    )
    sheet.step("Only the positive root can count contacts. It is below 1: molecules cluster.")
    sheet.answer(r"$\Gamma_{01}$", gamma(energy / T))

    sheet.mistake("random mixing", 1, "That is the random answer. The energy must come into it.")
    sheet.mistake(
        "wrong root",
        -1 / (c * gamma(energy / T)),
        "That solves the quadratic, but can a number of contacts be negative?",
    )
    sheet.mistake(
        "sign of the energy",
        gamma(-energy / T),
        "Your molecules prefer holes to each other. Check the sign in the exponential.",
    )


def groups(sheet: Sheet) -> None:
    """A vapour pressure from a structural formula."""
    carbons = _ALKANES[sheet.give("fluid", "Fluid", sheet.pick("fluid", list(_ALKANES)))]
    span = (30, 130)
    T = ZERO_CELSIUS + (t := sheet.number("t", "Temperature", *span, 1, "°C"))

    eos = LatticeHole.from_groups([_alkane(carbons)])
    P, V_liquid, V_vapor = _saturated(2, carbons - 2, t, span)
    sheet.step(
        f"The molecule is 2 CH3 + {carbons - 2} CH2. At {T:.2f} K the tables give it "
        rf"$r_1$ = {eos.r(T)[0]:.4f} and $\varepsilon_{{11}}/k_B$ = {eos.epsilon(T)[0, 0]:.3f} K."
    )
    sheet.step(
        f"Equal fugacities put the liquid at {1e3 * V_liquid:.4g} L/mol and the vapour at "
        f"{1e3 * V_vapor:.4g} L/mol."
    )
    sheet.answer("The vapour pressure", P, "Pa")
    sheet.discussion = (
        "The model is within about 5 % of the reference equation. It is a weak test of "
        "prediction, since these common alkanes may well have been among the fluids to which "
        "the groups were fitted."
    )

    hint = "Count the carbons in your groups. Each CH3 holds one too."
    sheet.mistake("two carbons too many", lambda: _saturated(2, carbons, t, span)[0], hint)
    sheet.mistake(
        "no end groups",
        lambda: _saturated(0, carbons, t, span)[0],
        "Your chain has no ends. Draw the molecule, with its hydrogens.",
    )


def paint(sheet: Sheet) -> None:
    """Why paint dries slowly."""
    w1 = sheet.number("w1", "Weight fraction of solvent", 0.05, 0.25, 0.005)
    d1 = sheet.number("d1", "Density of the solvent", 780, 880, 5, "kg/m³")
    d2 = sheet.number("d2", "Density of the polymer", 1050, 1200, 10, "kg/m³")
    size_ratio = sheet.number("size_ratio", "Polymer's molar volume over solvent's", 200, 900, 50)
    chi = sheet.number("chi", "The product r1 χ", 0.25, 0.48, 0.01)

    def activity(Phi1: float, chi: float) -> float:
        return Phi1 * exp((1 - 1 / size_ratio) * (1 - Phi1) + chi * (1 - Phi1) ** 2)

    Phi1 = (w1 / d1) / (w1 / d1 + (1 - w1) / d2)
    x1 = Phi1 / (Phi1 + (1 - Phi1) / size_ratio)
    sheet.step(rf"Masses over densities give volumes, and so $\Phi_1$ = {Phi1:.4f}.")
    sheet.step(
        rf"Then $\ln\hat a_1$ = {log(activity(Phi1, chi)):.4f}. Raoult's law would have given the "
        f"mole fraction, {x1:.3f}, and predicted that the last solvent leaves as fast as the first."
    )
    sheet.answer("The solvent's activity", activity(Phi1, chi))

    sheet.mistake(
        "mass for volume fraction",
        activity(w1, chi),
        "The lattice counts cells, so it wants fractions of the volume. Use the densities.",
    )
    sheet.mistake(
        "Raoult's law", x1, "That is about the mole fraction, a poor guide when sizes differ so."
    )
    sheet.mistake("athermal", activity(Phi1, 0), "That is the entropy's part alone. Where is χ?")
    sheet.mistake(
        "logarithm for value", log(activity(Phi1, chi)), "That is the logarithm of the activity."
    )


def melt(sheet: Sheet) -> None:
    """Investigation: stripping a polymer melt."""
    carbons = _ALKANES[sheet.give("solvent", "Solvent", sheet.pick("solvent", list(_ALKANES)[1:]))]
    length = sheet.number("length", "Carbons in a polyethylene chain", 1000, 4000, 100)
    span = (135, 170)
    T = ZERO_CELSIUS + (t := sheet.number("t", "Temperature", *span, 1, "°C"))
    w1 = sheet.number("w1", "Weight fraction of solvent", 0.02, 0.12, 0.005)

    eos = LatticeHole.from_groups([_alkane(carbons), _alkane(length)])
    # As solvent_activity does, without its search for states that have no liquid.
    P = _saturated(2, carbons - 2, t, span)[0]
    moles = np.array([w1, 1 - w1]) / np.asarray(eos.molar_masses)
    x = moles / moles.sum()
    mixed, pure = np.asarray(eos.ln_phi(T, P, [x, [1, 0]], "liquid"))[:, 0]
    activity = x[0] * exp(mixed - pure)
    sheet.step(
        f"The solvent is 2 CH3 + {carbons - 2} CH2 and the polymer 2 CH3 + {length - 2} CH2. "
        f"The weight fraction corresponds to $x_1$ = {x[0]:.4f}."
    )
    sheet.step(
        "The activity is the solvent's fugacity in the melt over that of the pure liquid solvent, "
        f"both at its vapour pressure, {P:.0f} Pa. It is {activity:.4f}. "
        "`tl.solvent_activity` does all this."
    )
    sheet.answer("The activity over the weight fraction", activity / w1)
    sheet.discussion = (
        r"As the chains lengthen, $\hat a_1/w_1$ levels off within a few hundred carbons, while "
        r"$\gamma_1 = \hat a_1/x_1$ at a small, fixed $x_1$ falls without limit. A solvent "
        "molecule feels the segments around it, and cannot tell how they are joined. So the "
        "engineer needs no molar mass for the polymer, provided that compositions are by weight."
    )

    sheet.mistake("activity for coefficient", activity, "That is the activity. One step remains.")
    sheet.mistake(
        "mole for mass fraction",
        activity / x[0],
        "That is the usual activity coefficient. Polymer engineers divide by another fraction.",
    )
    sheet.pattern(
        "mass for mole fraction",
        # That leaves a melt with almost no solvent, and the answer near 3 M1/M2.
        lambda found: 0 < found[0] < 5 * carbons / length,
        "You have given a weight fraction to a function that expects a mole fraction.",
    )


PROBLEMS = [counting, chains, contacts, groups, paint, melt]
