from math import exp, sqrt

from thermolib import R
from thermolib.course import Sheet

TITLE = "Benzene in the fumes of a fuel"
KIND = "pencil"
STATEMENT = r"""
A safety study needs the benzene in the air space of a fuel tank at 298.15 K. Take the fuel as
benzene (1), toluene (2) and octane (3). From their reference equations, at that temperature:

| | $V_i$ (cm³/mol) | $\Delta H_i^\mathrm{vap}$ (J/mol) |
|---|--:|--:|
| benzene | 89.4 | 33870 |
| toluene | 106.9 | 38040 |
| octane | 163.5 | 41510 |

Benzene's vapour pressure is 12.70 kPa. Treat the vapour as an ideal gas and the liquid as a regular
solution, in which

$$
RT\ln\gamma_i = V_i\left(\delta_i - \sum_j\Phi_j\delta_j\right)^2.
$$

What is the partial pressure of benzene, in Pa?
"""
HINT = r"""
Find each liquid's solubility parameter, and average the three by volume fraction. In J and cm³ the
units look after themselves.
"""
FORMULAS = "eq-13-delta eq-13-raoult"


def work(sheet: Sheet) -> None:
    x1 = sheet.number("x1", "Mole fraction of benzene", 0.01, 0.05, 0.002)
    x2 = sheet.number("x2", "Mole fraction of toluene", 0.2, 0.4, 0.01)

    x, V, heats = [x1, x2, 1 - x1 - x2], [89.4, 106.9, 163.5], [33870, 38040, 41510]
    RT = R * 298.15
    delta = [sqrt((H - RT) / v) for H, v in zip(heats, V, strict=True)]
    filled = [share * v for share, v in zip(x, V, strict=True)]
    Phi = [part / sum(filled) for part in filled]

    def mean(weights: list[float]) -> float:
        return sum(w * d for w, d in zip(weights, delta, strict=True))

    def pressure(around: float, volume: float = V[0]) -> float:
        return x1 * 12700 * exp(volume * (delta[0] - around) ** 2 / RT)

    gap, P = delta[0] - mean(Phi), pressure(mean(Phi))
    gamma = P / (x1 * 12700)
    sheet.step(
        r"With $RT$ = 2479 J/mol, benzene has $\delta_1^2$ = (33870 − 2479)/89.4 = "
        rf"{delta[0] ** 2:.2f} J/cm³, so $\delta_1$ = {delta[0]:.3f} MPa$^{{1/2}}$. Likewise "
        rf"$\delta_2$ = {delta[1]:.3f} and $\delta_3$ = {delta[2]:.3f}."
    )
    sheet.step(
        f"A mole of fuel fills {x1:g} × 89.4 + {x2:g} × 106.9 + {x[2]:.3f} × 163.5 = "
        f"{sum(filled):.2f} cm³. Each term's share of that is a volume fraction: {Phi[0]:.4f}, "
        f"{Phi[1]:.4f} and {Phi[2]:.4f}."
    )
    sheet.step(
        f"The mixture's solubility parameter is {Phi[0]:.4f} × {delta[0]:.3f} + {Phi[1]:.4f} × "
        f"{delta[1]:.3f} + {Phi[2]:.4f} × {delta[2]:.3f} = {mean(Phi):.3f}, which is {gap:.3f} "
        "below benzene's."
    )
    sheet.step(
        rf"So $\ln\gamma_1$ = 89.4 × {gap:.3f}²/2479 = {V[0] * gap**2 / RT:.4f}, and $\gamma_1$ = "
        f"{gamma:.4f}."
    )
    sheet.step(
        rf"The partial pressure is $x_1\gamma_1P_1^\mathrm{{sat}}$ = {x1:g} × {gamma:.4f} × 12700 "
        f"= {P:.1f} Pa. That is {100 * (gamma - 1):.0f} % more than Raoult's law says, which here "
        "errs on the dangerous side. Toluene, being like benzene, helps to hold it in the liquid."
    )
    sheet.answer("The partial pressure of benzene", P, "Pa")

    sheet.mistake(
        "Raoult's law",
        x1 * 12700,
        "That is an ideal solution's. Benzene is less at home in this fuel than in its own liquid.",
    )
    sheet.mistake(
        "mole for volume fractions",
        pressure(mean(x)),
        "A large molecule makes more contacts. Average the solubility parameters by volume.",
    )
    sheet.mistake(
        "toluene ignored",
        pressure(delta[2]),
        "That is for benzene surrounded by octane alone. Some of its neighbours are aromatic.",
    )
    sheet.mistake(
        "mixture's volume",
        pressure(mean(Phi), sum(filled)),
        "The volume in front of the square is benzene's own, and not the mixture's.",
    )
