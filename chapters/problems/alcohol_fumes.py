from math import exp, log, sqrt

from thermolib.course import Sheet

TITLE = "Alcohol fumes over a cleaning bath"
KIND = "pencil"
STATEMENT = r"""
A cleaning bath holds an alkane (2) and a little of an invented alcohol (1), which has one donor and
one acceptor. Suppose that the two are alike in size and in dispersion, so that $\rho$ and $\Delta$
do not change on mixing, and only the hydrogen bonds are not ideal. Differentiating the Gibbs energy
of mixing then gives

$$
\begin{aligned}
\ln\gamma_1 = {} & 2\ln X \\
& + x_1(1 - X) - f_0.
\end{aligned}
$$

Here $X$ is the share of the alcohol's sites that are free in the bath, and $f_0$ is
$F^\mathrm{assoc}$ of the pure liquid alcohol. The vapour is ideal.

What is the alcohol's partial pressure over the bath, in kPa? Would a smeared attraction with the
same $\gamma_1^\infty$ have left the bath in one layer?
"""
HINT = r"""
You need the share of free sites twice: in the pure alcohol, for $f_0$, and in the bath, where the
sites are thinned out by the factor $x_1$. Finish with modified Raoult's law.
"""
FORMULAS = "eq-21-free eq-21-association eq-13-raoult"


def _free(strength: float) -> float:
    return 2 / (1 + sqrt(1 + 4 * strength))


def work(sheet: Sheet) -> None:
    x = sheet.number("x", "Mole fraction of alcohol", 0.06, 0.16, 0.01)
    strength = sheet.number("strength", "The product ρΔ", 60, 160, 2)
    P_sat = sheet.number("P_sat", "Vapour pressure of the pure alcohol", 3, 9, 0.1, "kPa")

    X0, X = _free(strength), _free(x * strength)
    f0 = 2 * log(X0) - X0 + 1
    ln_gamma = 2 * log(X) + x * (1 - X) - f0
    P = x * exp(ln_gamma) * P_sat
    sheet.step(
        rf"In the pure alcohol $\rho\Delta$ = {strength:g}. The share of free "
        rf"sites is $2/(1 + \sqrt{{1 + 4\rho\Delta}})$, which is {X0:.5f}."
    )
    sheet.step(f"So $f_0$ = 2 ln {X0:.5f} − {X0:.5f} + 1 = −{-f0:.4f}.")
    sheet.step(
        rf"In the bath the same formula takes $x_1\rho\Delta$ = {x * strength:.2f}, and gives $X$ "
        f"= {X:.4f}. For all the dilution, {100 * (1 - X):.0f} % of the sites are still bonded."
    )
    sheet.step(
        rf"Then $\ln\gamma_1$ = −{-2 * log(X):.4f} + {x * (1 - X):.4f} + {-f0:.4f} = "
        rf"{ln_gamma:.4f}, and $\gamma_1$ = {exp(ln_gamma):.3f}."
    )
    sheet.step(
        rf"The partial pressure is $x_1\gamma_1P_1^\mathrm{{sat}}$ = {x:g} × {exp(ln_gamma):.3f} × "
        f"{P_sat:g} = {P:.3f} kPa. A bath with {100 * x:.0f} mol % of alcohol gives off "
        f"{100 * P / P_sat:.0f} % as much of it as the pure liquid does."
    )
    sheet.answer("The alcohol's partial pressure", P, "kPa")
    smeared = x * exp(-f0 * (1 - x) ** 2)
    sheet.discussion = (
        "A smeared attraction would have split the bath. "
        rf"It has $\ln\gamma_1 = Ax_2^2$, with $A = -f_0$ = "
        f"{-f0:.2f}, far above the 2 at which a gap opens. In one liquid the alcohol's activity "
        f"would be {smeared:.2f}, and anything above 1 is better off in a layer of its own. With "
        r"bonds, $\gamma_1$ falls quickly as the first few molecules find partners."
    )

    sheet.mistake(
        "Raoult's law",
        x * P_sat,
        "Dilution breaks bonds, so the alcohol is keener to leave than in an ideal solution.",
    )
    sheet.mistake(
        "infinite dilution",
        x * exp(-f0) * P_sat,
        "That treats every site in the bath as free. Can a liquid's fumes exceed those of the "
        "pure alcohol?",
    )
    sheet.mistake(
        "sites not thinned out",
        x * exp(2 * log(X0) + x * (1 - X0) - f0) * P_sat,
        "The bath has fewer sites in a given volume than the pure alcohol, so its X is different.",
    )
    sheet.mistake(
        "pure term from the bath's X",
        x * exp((x - 1) * (1 - X)) * P_sat,
        "The last term belongs to the pure alcohol, and needs the pure alcohol's X.",
    )
