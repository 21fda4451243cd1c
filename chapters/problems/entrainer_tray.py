import numpy as np

from thermolib.course import Sheet

TITLE = "A third liquid breaks an azeotrope"
KIND = "pencil"
STATEMENT = r"""
Liquids 1 and 2 are hard to separate by distillation. It is proposed to pour a heavy solvent (3),
whose vapour pressure is negligible, down the column. Suppose that Wilson's parameters for the three
pairs, at the temperature of one tray, are those in the table. Use modified Raoult's law.

(a) With no solvent, find the relative volatility of 1 to 2 at each end of the range of composition.
Is there an azeotrope at this temperature?

(b) The liquid on the tray has the mole fractions in the table, and the rest is solvent. Find
$\gamma_1$, $\gamma_2$ and the bubble pressure.

(c) What is the relative volatility of 1 to 2 on the tray?

Why does the solvent help, and what would you check before using these parameters in the much hotter
reboiler?
"""
HINT = r"""
For (a) you need only the two coefficients at infinite dilution. For (b), write the $\Lambda_{ij}$
as a square table with ones on its diagonal. Each $S_i$ runs along a row of it, but the last sum in
$\ln\gamma_i$ runs down a column.
"""
FORMULAS = "eq-13-dilute eq-13-wilson-gamma eq-13-bubble eq-13-volatility"


def work(sheet: Sheet) -> None:
    P1 = sheet.number("P1", "Vapour pressure of liquid 1", 60, 70, 1, "kPa")
    P2 = sheet.number("P2", "Vapour pressure of liquid 2", 45, 55, 1, "kPa")
    L12 = sheet.number("L12", "Λ₁₂", 0.4, 0.55, 0.01)
    L21 = sheet.number("L21", "Λ₂₁", 0.6, 0.75, 0.01)
    L13 = sheet.number("L13", "Λ₁₃", 0.08, 0.14, 0.01)
    L31 = sheet.number("L31", "Λ₃₁", 0.6, 0.75, 0.01)
    L23 = sheet.number("L23", "Λ₂₃", 1.2, 1.5, 0.05)
    L32 = sheet.number("L32", "Λ₃₂", 0.7, 0.9, 0.05)
    x1 = sheet.number("x1", "Mole fraction x₁ on the tray", 0.1, 0.15, 0.01)
    x2 = sheet.number("x2", "Mole fraction x₂ on the tray", 0.02, 0.03, 0.01)

    L = np.array([[1, L12, L13], [L21, 1, L23], [L31, L32, 1]])
    x = np.array([x1, x2, 1 - x1 - x2])

    def ln_gamma(L: np.ndarray, x: np.ndarray) -> np.ndarray:
        return 1 - np.log(L @ x) - (x / (L @ x)) @ L

    def volatility(logs: np.ndarray) -> float:
        return float(np.exp(logs[0] - logs[1]) * P1 / P2)

    dilute1, dilute2 = np.exp(1 - np.log(L12) - L21), np.exp(1 - np.log(L21) - L12)
    S, logs = L @ x, ln_gamma(L, x)
    shares, gamma = x / S, np.exp(logs)
    bare = volatility(ln_gamma(L, np.array([x1, x2, 0]) / (x1 + x2)))

    sheet.step(
        rf"(a) At infinite dilution, $\ln\gamma_1^\infty$ = 1 − ln {L12:g} − {L21:g} and "
        rf"$\ln\gamma_2^\infty$ = 1 − ln {L21:g} − {L12:g}. So $\gamma_1^\infty$ = {dilute1:.3f} "
        rf"and $\gamma_2^\infty$ = {dilute2:.3f}."
    )
    sheet.step(
        f"The relative volatility is {dilute1:.3f} × {P1:g}/{P2:g} = {dilute1 * P1 / P2:.2f} at "
        f"$x_1 = 0$, and {P1:g}/({dilute2:.3f} × {P2:g}) = {P1 / P2 / dilute2:.2f} at $x_1 = 1$. "
        "It passes through one on the way, so there is an azeotrope."
    )
    sheet.step(
        rf"(b) The solvent has $x_3$ = {x[2]:.2f}. Each $S_i = \sum_j x_j\Lambda_{{ij}}$ includes "
        r"a term with $\Lambda_{ii} = 1$:"
    )
    sheet.step(
        "\n".join(
            f"- $S_{i + 1}$ = "
            + " + ".join(f"{x[j]:.2f} × {L[i, j]:g}" for j in range(3))
            + f" = {S[i]:.4f}"
            for i in range(3)
        )
    )
    sheet.step(
        f"The three ratios $x_k/S_k$ are {shares[0]:.4f}, {shares[1]:.4f} and {shares[2]:.4f}. In "
        r"$\ln\gamma_i$ each is multiplied by $\Lambda_{ki}$, with the indices that way round:"
    )
    sheet.step(
        "\n".join(
            rf"- $\ln\gamma_{i + 1}$ = 1 − ln {S[i]:.4f} − ("
            + " + ".join(f"{shares[k]:.4f} × {L[k, i]:g}" for k in range(3))
            + f") = ${logs[i]:.4f}$"
            for i in range(2)
        )
    )
    sheet.step(
        rf"So $\gamma_1$ = {gamma[0]:.4f} and $\gamma_2$ = {gamma[1]:.4f}. The solvent adds "
        f"nothing to the vapour, and $P$ = {x1:g} × {gamma[0]:.4f} × {P1:g} + {x2:g} × "
        f"{gamma[1]:.4f} × {P2:g} = {x1 * gamma[0] * P1 + x2 * gamma[1] * P2:.2f} kPa."
    )
    sheet.step(
        f"(c) The relative volatility is ({gamma[0]:.4f} × {P1:g})/({gamma[1]:.4f} × {P2:g}) = "
        f"{volatility(logs):.3f}. With 1 and 2 in the same ratio but no solvent, the same equation "
        f"gives {bare:.2f}. A separation that had gone into reverse is now easy."
    )
    sheet.answer("The relative volatility", volatility(logs))
    sheet.discussion = (
        "Most of each molecule's neighbours are now solvent, which is at ease with 2 but not with "
        "1. So it holds 2 back and pushes 1 into the vapour. This is extractive distillation. "
        "Parameters can be trusted only near the temperature at which they were fitted, so look "
        "for measurements near the reboiler's, and for one of all three liquids together."
    )

    sheet.mistake(
        "indices exchanged",
        volatility(ln_gamma(L.T, x)),
        "In Wilson's parameters the first index is the central molecule. Have you exchanged them?",
    )
    sheet.mistake(
        "row for column",
        volatility(1 - np.log(S) - L @ shares),
        "The last sum is the molecule's effect on everyone else's surroundings. Its indices are "
        "the other way round from those in S.",
    )
    sheet.mistake(
        "solvent ignored",
        bare,
        "The solvent stays out of the vapour, but it is most of every molecule's surroundings.",
    )
    sheet.mistake(
        "vapour pressures left out",
        float(gamma[0] / gamma[1]),
        "That is the ratio of the activity coefficients. The vapour pressures differ too.",
    )
