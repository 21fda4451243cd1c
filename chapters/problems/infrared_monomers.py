from math import exp, sqrt

from thermolib.course import Sheet
from thermolib.course.fluids import ZERO_CELSIUS

TITLE = "Counting monomers by infrared"
KIND = "pencil"
STATEMENT = r"""
An alcohol (1), with one donor and one acceptor, is dissolved in an alkane. Suppose that an infrared
spectrum of a dilute sample, at 25 °C, gives the share of the alcohol molecules that are monomers,
with no hydrogen bond at either site.

A process uses a stronger and warmer solution. Take the liquid's molar density $\rho$ and the
contact value $g$ to be the same in both. The alcohol's own molar density is $x_1\rho$.

By SAFT's association term, what percentage of the alcohol molecules are monomers in the process?
"""
HINT = r"""
A monomer has two free sites, so first turn the measured share into $X$. The mass-action equation,
with $x_1\rho\Delta$ in place of $\rho\Delta$, then gives $\rho\Delta$ at 25 °C. Which factor of
$\Delta$ changes with temperature?
"""
FORMULAS = "eq-21-mass-action eq-21-strength eq-21-free"


def _free(strength: float) -> float:
    return 2 / (1 + sqrt(1 + 4 * strength))


def work(sheet: Sheet) -> None:
    x0 = sheet.number("x0", "Mole fraction of alcohol in the sample", 0.008, 0.012, 0.001)
    share = sheet.number("share", "Share that are monomers in the sample", 0.36, 0.54, 0.01)
    bond = sheet.number("bond", "Energy of a bond, over Boltzmann's constant", 2400, 2800, 50, "K")
    x = sheet.number("x", "Mole fraction of alcohol in the process", 0.08, 0.2, 0.01)
    T = ZERO_CELSIUS + sheet.number("t", "Temperature of the process", 50, 80, 2, "°C")

    X0 = sqrt(share)
    cold = (1 - X0) / share / x0
    before, after = exp(bond / 298.15) - 1, exp(bond / T) - 1
    warm = cold * after / before
    X = _free(x * warm)
    sheet.step(
        f"A monomer has both its sites free, so $X^2$ = {share:g}, and $X$ = {X0:.4f}. By mass "
        rf"action, $x_1\rho\Delta = (1 - X)/X^2$ = {1 - X0:.4f}/{share:g} = {x0 * cold:.4f}. "
        rf"Divide by {x0:g}, and $\rho\Delta$ = {cold:.2f} at 25 °C."
    )
    sheet.step(
        r"Only the factor $e^{\varepsilon^{AB}/k_BT} - 1$ of $\Delta$ changes. It is "
        rf"{before:.1f} at 298.15 K, and {after:.1f} at {T:.2f} K. So in the process $\rho\Delta$ "
        f"= {cold:.2f} × {after:.1f}/{before:.1f} = {warm:.2f}."
    )
    sheet.step(rf"There $x_1\rho\Delta$ = {x:g} × {warm:.2f} = {x * warm:.3f}, and")
    sheet.step(rf"$$X = \frac{{2}}{{1 + \sqrt{{1 + 4({x * warm:.3f})}}}} = {X:.4f}.$$")
    sheet.step(
        f"The monomers' share is $X^2$ = {X**2:.4f}. Heat has cut the strength of association "
        f"{before / after:.1f} times, but the alcohol is {x / x0:.1f} times as concentrated. That "
        "wins, and a smaller share are monomers than in the sample."
    )
    sheet.answer("The share that are monomers", 100 * X**2, "%")

    sheet.mistake(
        "monomers taken for free sites",
        100 * _free(x * (1 - share) / share**2 / x0 * after / before),
        "X is the share of the sites that are free. A monomer needs two free sites at once.",
    )
    sheet.mistake(
        "stopped at X",
        100 * X,
        "That is the share of the sites that are free. Some of them are at the ends of clusters.",
    )
    sheet.mistake(
        "strength left at 25 °C",
        100 * _free(x * cold) ** 2,
        "The association strength holds a Boltzmann factor, which changes with temperature.",
    )
    sheet.mistake(
        "concentration left out",
        100 * _free(x0 * warm) ** 2,
        "The odds of a bond depend on how many acceptors are about, and the process has more.",
    )
