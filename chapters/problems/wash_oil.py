from math import exp, log

from thermolib.course import Sheet

TITLE = "Benzene over a wash oil"
KIND = "pencil"
STATEMENT = r"""
An oil washes benzene (1) out of a gas at 298.15 K. Take the oil (2) as a straight alkane, of two
CH₃ and the rest CH₂, and benzene as six ACH. In Yoo, Yoo and Lee's table a CH₃ fills 2.655 cells, a
CH₂ 1.540 and an ACH 1.401. Their contact energies $\varepsilon^G/k_B$, in K, are:

| | CH₃ | CH₂ | ACH |
|---|--:|--:|--:|
| CH₃ | 78.174 | 96.050 | 97.354 |
| CH₂ | 96.050 | 112.776 | 114.758 |
| ACH | 97.354 | 114.758 | 119.958 |

Find Flory's $\chi$ from the groups, by chapter 9's formula with $z = 10$, keeping three decimals in
the energies. Then use the Flory-Huggins equation, with volume fractions reckoned from the sizes
$r_i$. Benzene's vapour pressure is 12.70 kPa, and the gas is ideal.

What is the partial pressure of benzene over the oil, in kPa?
"""
HINT = r"""
Find the oil's shares of ends and middles, and average the groups' energies to get
$\varepsilon_{22}$ and $\varepsilon_{12}$. The exchange energy is a small difference between large
numbers. It gives $\chi$ for one cell, and a molecule fills several.
"""
FORMULAS = "eq-11-size eq-12-energy eq-9-chi eq-12-flory-huggins"


def work(sheet: Sheet) -> None:
    n = round(sheet.number("n", "Carbon atoms in the oil", 12, 16, 1))
    x = sheet.number("x1", "Mole fraction of benzene in the oil", 0.08, 0.3, 0.005)

    r1, r2 = 6 * 1.401, 2 * 2.655 + (n - 2) * 1.540
    s = 2 * 2.655 / r2
    e22 = s**2 * 78.174 + 2 * s * (1 - s) * 96.050 + (1 - s) ** 2 * 112.776
    e12 = s * 97.354 + (1 - s) * 114.758
    exchange = 119.958 + e22 - 2 * e12
    chi = 10 * exchange / (2 * 298.15)
    Phi = x * r1 / (x * r1 + (1 - x) * r2)

    def pressure(Phi: float, r1_chi: float, ratio: float = r1 / r2) -> float:
        return 12.70 * Phi * exp((1 - ratio) * (1 - Phi) + r1_chi * (1 - Phi) ** 2)

    P = pressure(Phi, r1 * chi)
    sheet.step(
        f"The sizes are $r_1$ = 6 × 1.401 = {r1:.3f} and $r_2$ = 2 × 2.655 + {n - 2} × 1.540 = "
        f"{r2:.3f}. The oil's ends have the share 5.310/{r2:.3f} = {s:.5f}, and its middles "
        f"{1 - s:.5f}."
    )
    sheet.step(
        r"Benzene has one kind of group, so $\varepsilon_{11}/k_B$ = 119.958 K. With the oil it "
        rf"has $\varepsilon_{{12}}/k_B$ = {s:.5f} × 97.354 + {1 - s:.5f} × 114.758 = {e12:.3f} K. "
        rf"The oil with itself has $\varepsilon_{{22}}/k_B$ = {s:.5f}² × 78.174 + 2 × {s:.5f} × "
        f"{1 - s:.5f} × 96.050 + {1 - s:.5f}² × 112.776 = {e22:.3f} K."
    )
    sheet.step(
        rf"The exchange energy is $\Delta\varepsilon/k_B$ = 119.958 + {e22:.3f} − 2 × {e12:.3f} = "
        rf"{exchange:.3f} K. So $\chi$ = 10 × {exchange:.3f}/(2 × 298.15) = {chi:.5f} for a cell, "
        rf"and $r_1\chi$ = {r1 * chi:.4f} for a molecule of benzene."
    )
    sheet.step(
        rf"The volume fractions are $\Phi_1$ = {x:g} × {r1:.3f}/({x:g} × {r1:.3f} + {1 - x:g} × "
        rf"{r2:.3f}) = {Phi:.5f} and $\Phi_2$ = {1 - Phi:.5f}, and $1 - r_1/r_2$ = "
        f"{1 - r1 / r2:.4f}."
    )
    sheet.step(
        rf"By Flory-Huggins, $\ln\hat a_1$ = ln {Phi:.5f} + {1 - r1 / r2:.4f} × {1 - Phi:.5f} + "
        f"{r1 * chi:.4f} × {1 - Phi:.5f}² = −{-log(P / 12.70):.4f}. The partial pressure is "
        rf"$\hat a_1P_1^\mathrm{{sat}}$ = {P / 12.70:.4f} × 12.70 = {P:.3f} kPa."
    )
    sheet.step(
        f"Raoult's law would give {12.70 * x:.3f} kPa, which hides two opposing effects. The "
        f"difference in size alone would lower the pressure to {pressure(Phi, 0):.3f} kPa, and the "
        "exchange energy pushes it back up."
    )
    sheet.answer("The partial pressure of benzene", P, "kPa")

    sheet.mistake(
        "χ for r₁χ",
        pressure(Phi, chi),
        "The χ from the exchange energy is for one cell. A benzene molecule fills several.",
    )
    sheet.mistake(
        "mole for volume fraction",
        pressure(x, r1 * chi),
        "Flory-Huggins counts cells, and a molecule of oil fills more of them than one of benzene.",
    )
    sheet.mistake(
        "endless chain",
        pressure(Phi, r1 * chi, ratio=0),
        "This oil is no polymer. The ratio of the two sizes is far from negligible.",
    )
    sheet.mistake(
        "exchange energy reversed",
        pressure(Phi, -r1 * chi),
        "The exchange energy is the cost of breaking two like contacts to make two unlike ones. "
        "Check its sign.",
    )
