from math import log, sqrt

from scipy.optimize import brentq

from thermolib.course import Sheet

TITLE = "Solvent removed by a valve"
KIND = "pencil"
STATEMENT = r"""
A hot solution of a polymer (2) in a light solvent (1) leaves a reactor. A valve lowers its
pressure, and it parts into two liquids without boiling. The temperature stays the same throughout.

Suppose that Flory-Huggins theory holds, with an apparent $r_1\chi$ that rises in a straight line as
the pressure falls. The table gives the slope, and the highest pressure at which any concentration
of this polymer is cloudy. Take the densities as constant, the volumes as additive, and the ratio of
sizes as that of the molar volumes.

(a) Find $r_1\chi$ at that highest cloud point, and so in the separator.

(b) One of the two liquids is practically pure solvent. Use the solvent's activity to find the
volume fraction of polymer in the other, to three decimals. It lies near $\Phi_2 = 0.4$.

(c) How many kilograms of solvent does that liquid hold, per kilogram of polymer?

Why does a fall in pressure make the solvent worse, and would heating help or hinder the separation?
"""
HINT = r"""
The highest cloud point is the solution's critical point. In the separator the solvent has the same
activity in both liquids, and you know its value in a pure one. Solve the Flory-Huggins equation for
$r_1\chi$, try two values of $\Phi_2$, and use the secant method. One step may not be enough.
"""
FORMULAS = "eq-12-critical eq-12-flory-huggins eq-12-volume"


def work(sheet: Sheet) -> None:
    M1 = sheet.give("M1", "Molar mass of the solvent", 86, "g/mol")
    d1 = sheet.number("d1", "Density of the solvent", 450, 520, 10, "kg/m³")
    M2 = 1000 * sheet.number("M2", "Molar mass of the polymer", 35, 80, 5, "kg/mol")
    d2 = sheet.number("d2", "Density of the polymer", 760, 800, 10, "kg/m³")
    cloud = sheet.number("P_cloud", "Highest cloud-point pressure", 8.5, 10, 0.1, "MPa")
    P = sheet.number("P", "Pressure in the separator", 2.5, 3.5, 0.1, "MPa")
    slope = sheet.number("slope", "Rise in r₁χ for each MPa of fall", 0.02, 0.028, 0.001)

    m = (M2 / d2) / (M1 / d1)
    critical = (1 + 1 / sqrt(m)) ** 2 / 2
    chi = critical + slope * (cloud - P)

    def needed(Phi: float) -> float:
        return -(log(1 - Phi) + (1 - 1 / m) * Phi) / Phi**2

    def thick(chi: float) -> float:
        return brentq(lambda Phi: needed(Phi) - chi, 0.1, 0.99)

    def held(Phi: float) -> float:
        return (1 - Phi) * d1 / (Phi * d2)

    trials = [0.35, 0.45]
    for _ in range(3):
        a, b = trials[-2:]
        if abs(needed(b) - chi) > 1e-4:
            trials.append(round(b + (chi - needed(b)) * (b - a) / (needed(b) - needed(a)), 4))
    Phi = trials[-1]

    sheet.step(
        f"(a) The chain's size is $m$ = ({M2:.0f}/{d2:g})/({M1:g}/{d1:g}) = {m:.1f}. The highest "
        r"cloud point is the critical point, where $r_1\chi_c = \frac12(1 + 1/\sqrt{m})^2$ = "
        f"{critical:.4f}."
    )
    sheet.step(
        rf"In the separator, $r_1\chi$ = {critical:.4f} + {slope:g} × ({cloud:g} − {P:g}) = "
        f"{chi:.4f}."
    )
    sheet.step(
        r"(b) Pure solvent has $\hat a_1 = 1$, so the thick liquid must have $\ln\hat a_1 = 0$ "
        "too. The Flory-Huggins equation then says which parameter goes with each composition:"
    )
    sheet.step(r"$$r_1\chi = -\frac{\ln\Phi_1 + (1 - 1/m)\,\Phi_2}{\Phi_2^2}.$$")
    sheet.step(
        rf"At $\Phi_2$ = 0.35 this is ({-log(0.65):.5f} − {1 - 1 / m:.5f} × 0.35)/0.35² = "
        f"{needed(0.35):.4f}. Try 0.45 as well, and then follow the straight line through the last "
        f"two trials to {chi:.4f}."
    )
    sheet.step(
        "| $\\Phi_2$ | $r_1\\chi$ |\n|--:|--:|\n"
        + "\n".join(f"| {trial:.4f} | {needed(trial):.4f} |" for trial in trials)
    )
    sheet.step(
        "(c) The masses are in the ratio "
        r"$\Phi_1\rho_1^\mathrm{mass}/(\Phi_2\rho_2^\mathrm{mass})$ "
        f"= {1 - Phi:.4f} × {d1:g}/"
        f"({Phi:.4f} × {d2:g}) = {held(Phi):.3f}. A feed with 10 % of polymer by weight has 9 kg "
        f"of solvent to the kilogram, so the valve would remove {100 * (1 - held(Phi) / 9):.0f} % "
        "of it, with no heat of vaporisation to pay."
    )
    sheet.answer("Solvent per kilogram of polymer", held(Phi), "kg", within=0.01)
    sheet.discussion = (
        "At a lower pressure the solvent expands far more than the polymer does. The gap in free "
        "volume widens, and the solvent has more entropy to lose by closing in around a chain. "
        "Heating widens the same gap, so it helps: this is the split that begins at an LCST."
    )

    sheet.mistake(
        "endless chain's critical value",
        lambda: held(thick(chi - critical + 0.5)),
        "Only an endless chain begins to split at one half. Yours needs a little more.",
    )
    sheet.mistake(
        "volumes for masses",
        (1 - Phi) / Phi,
        "That is a ratio of volumes. The hot solvent is much less dense than the polymer.",
    )
    sheet.mistake(
        "weight fraction",
        held(Phi) / (1 + held(Phi)),
        "That is the solvent per kilogram of solution, and not per kilogram of polymer.",
    )
    sheet.mistake(
        "critical composition",
        held(1 / (1 + sqrt(m))),
        "The two liquids have the critical composition only where the split begins. The separator "
        "is well beyond that.",
    )
