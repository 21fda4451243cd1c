from math import exp

from thermolib.course import Sheet

TITLE = "What stays with the fluorocarbon"
KIND = "pencil"
STATEMENT = r"""
A reaction is run in perfluorodecalin (1) and an alkane (2). It leaves a trace of an alkene (3), too
little to alter the two layers that form on cooling. Liquid I is the fluorocarbon layer, which goes
back to the reactor. Bernardo Gil and Soares give these NRTL parameters, with $T$ in kelvin:

| Pair | $\alpha$ | Lines |
|---|--:|---|
| 1 and octane | 0.3 | $\tau_{12} = 6.317 - 0.0169\,T$ |
| | | $\tau_{21} = 7.067 - 0.0159\,T$ |
| 1 and nonane | 0.3 | $\tau_{12} = 5.406 - 0.0129\,T$ |
| | | $\tau_{21} = 8.395 - 0.0201\,T$ |
| 1 and hexene | 0.4 | $\tau_{13} = 8.953 - 0.0267\,T$ |
| | | $\tau_{31} = 9.363 - 0.0242\,T$ |
| 1 and heptene | 0.3 | $\tau_{13} = 5.459 - 0.0151\,T$ |
| | | $\tau_{31} = 7.641 - 0.0174\,T$ |

Take the two hydrocarbons as an ideal pair. The binary's iteration has been done for you, and your
data include its final ratios, $K_i = x_i^\mathrm{I}/x_i^\mathrm{II}$.

(a) Find the two layers, and the share of the moles in liquid I.

(b) Find the alkene's activity coefficient at infinite dilution in each layer.

(c) What percentage of the alkene stays in liquid I?

Why might another fit, just as good for both binaries, give a different percentage?
"""
HINT = r"""
The ratios give the layers, and the lever rule their amounts. Then put $x_3 = 0$ in NRTL's formula
for many components, once for each layer. An ideal pair has $\tau = 0$ and $G = 1$, and equal
activities make $K_3 = \gamma_3^\mathrm{II}/\gamma_3^\mathrm{I}$.
"""
FORMULAS = "eq-17-ratios eq-15-lever eq-13-local eq-13-nrtl eq-13-nrtl-gamma"

# α, and the lines for τ(1, hydrocarbon) and τ(hydrocarbon, 1).
LINES = {
    "octane": (0.3, (6.317, -0.0169), (7.067, -0.0159)),
    "nonane": (0.3, (5.406, -0.0129), (8.395, -0.0201)),
    "hexene": (0.4, (8.953, -0.0267), (9.363, -0.0242)),
    "heptene": (0.3, (5.459, -0.0151), (7.641, -0.0174)),
}
# K1 and K2 by those lines, at each temperature in °C.
RATIOS = {
    "octane": {5: (23.30, 0.1102), 10: (20.02, 0.1252), 15: (17.05, 0.1429), 20: (14.37, 0.1641)},
    "nonane": {5: (31.33, 0.0830), 10: (26.89, 0.0916), 15: (22.95, 0.1015), 20: (19.47, 0.1131)},
}


def minus(value: float) -> str:
    return f"{value:.4f}".replace("-", "−")


def work(sheet: Sheet) -> None:
    alkane = sheet.give("alkane", "Alkane (2)", sheet.pick("alkane", list(RATIOS)))
    alkene = sheet.give("alkene", "Alkene (3)", sheet.pick("alkene", ["hexene", "heptene"]))
    t = sheet.pick("t", [5, 10, 15, 20])
    T = 273.15 + sheet.give("t", "Temperature", t, "°C")
    z1 = sheet.number("z1", "Overall mole fraction of perfluorodecalin", 0.15, 0.42, 0.01)
    K1 = sheet.give("K1", "K₁", RATIOS[alkane][t][0])
    K2 = sheet.give("K2", "K₂", RATIOS[alkane][t][1])

    lean = (1 - K2) / (K1 - K2)
    rich = K1 * lean
    psi = (z1 - lean) / (rich - lean)
    t12, t21, t13, t31 = (c0 + c1 * T for name in (alkane, alkene) for c0, c1 in LINES[name][1:])
    alpha = LINES[alkene][0]
    G12, G21, G13, G31 = exp(-0.3 * t12), exp(-0.3 * t21), exp(-alpha * t13), exp(-alpha * t31)

    def column(x1: float) -> list[float]:
        """The three S, the three mean τ, the two terms of the sum, and ln γ3."""
        x2 = 1 - x1
        S1, S2, S3 = x1 + x2 * G21, x1 * G12 + x2, x1 * G13 + x2
        mean1, mean2, mean3 = x2 * G21 * t21 / S1, x1 * G12 * t12 / S2, x1 * G13 * t13 / S3
        one, two = x1 * G31 / S1 * (t31 - mean1), -x2 / S2 * mean2
        return [S1, S2, S3, mean1, mean2, mean3, one, two, mean3 + one + two]

    def share(K: float) -> float:
        return 100 * psi * K / (psi * K + 1 - psi)

    upper, lower = column(lean), column(rich)
    K3 = exp(upper[-1] - lower[-1])
    sheet.step(
        rf"(a) The layers have $x_1^\mathrm{{II}}$ = (1 − {K2:g})/({K1:g} − {K2:g}) = {lean:.5f} "
        rf"and $x_1^\mathrm{{I}} = K_1x_1^\mathrm{{II}}$ = {rich:.4f}. By the lever rule, liquid "
        rf"I's share is $\psi$ = ({z1:g} − {lean:.4f})/({rich:.4f} − {lean:.4f}) = {psi:.4f}."
    )
    pairs = zip(["12", "21", "13", "31"], [t12, t21, t13, t31], [G12, G21, G13, G31], strict=True)
    sheet.step(
        rf"(b) At {T:.2f} K the lines give these values, with $G = e^{{-\alpha\tau}}$. The ideal "
        r"pair has $\tau_{23} = \tau_{32} = 0$ and $G_{23} = G_{32} = 1$."
    )
    sheet.step(
        "| $ij$ | $\\tau_{ij}$ | $G_{ij}$ |\n|---|--:|--:|\n"
        + "\n".join(f"| {ij} | {tau:.4f} | {G:.4f} |" for ij, tau, G in pairs)
    )
    sheet.step(
        r"With $x_3 = 0$, $\ln\gamma_3$ is $\bar\tau_3$ plus one term for each of the other two "
        "components. It is the sum of the three rows before the last."
    )
    names = [
        "S_1 = x_1 + x_2G_{21}",
        "S_2 = x_2 + x_1G_{12}",
        "S_3 = x_2 + x_1G_{13}",
        r"\bar\tau_1 = x_2G_{21}\tau_{21}/S_1",
        r"\bar\tau_2 = x_1G_{12}\tau_{12}/S_2",
        r"\bar\tau_3 = x_1G_{13}\tau_{13}/S_3",
        r"x_1G_{31}(\tau_{31} - \bar\tau_1)/S_1",
        r"-x_2\bar\tau_2/S_2",
        r"\ln\gamma_3",
    ]
    rows = zip(names, lower, upper, strict=True)
    sheet.step(
        "| Liquid | I | II |\n|---|--:|--:|\n"
        + "\n".join(f"| ${name}$ | {minus(a)} | {minus(b)} |" for name, a, b in rows)
    )
    sheet.step(
        rf"So $\gamma_3^\mathrm{{I}}$ = {exp(lower[-1]):.4g} and $\gamma_3^\mathrm{{II}}$ = "
        f"{exp(upper[-1]):.4f}."
    )
    sheet.step(
        r"(c) Equal activities give $K_3 = \gamma_3^\mathrm{II}/\gamma_3^\mathrm{I}$ = "
        rf"{K3:.4f}. The amounts of alkene in the layers are as $\psi K_3$ to $1 - \psi$, or "
        f"{psi * K3:.5f} to {1 - psi:.4f}. So liquid I keeps {psi * K3:.5f}/"
        f"{psi * K3 + 1 - psi:.4f} of it, which is {share(K3):.3g} %."
    )
    sheet.step(
        f"Liquid I has {100 * psi:.0f} % of the moles but a much smaller share of the alkene, "
        "which prefers the other hydrocarbon, as we should expect."
    )
    sheet.answer("The share of the alkene in liquid I", share(K3), "%")
    sheet.discussion = (
        r"Two solubilities fix two $\tau$ for any $\alpha$, and fits with different $\alpha$ agree "
        "on the binaries but not between them. The hydrocarbon pair was not fitted at all. So this "
        "result is consistent with the paper, but only a measured ternary tie line could verify it."
    )

    sheet.mistake(
        "layers taken as pure",
        share(exp(-t13 - t31 * G31)),
        "Each layer holds some of the other liquid, and that changes the alkene's surroundings.",
    )
    sheet.mistake(
        "ratio upside down",
        share(1 / K3),
        "The alkene is scarcer in the layer where its activity coefficient is larger.",
    )
    sheet.mistake(
        "amounts of the layers forgotten",
        100 * K3 / (1 + K3),
        "A ratio of mole fractions is not yet a share. How large is each layer?",
    )
    sheet.mistake(
        "sum left out",
        share(exp(upper[5] - lower[5])),
        "NRTL has a term for the alkene's own neighbours, and then a sum for its joining theirs.",
    )
