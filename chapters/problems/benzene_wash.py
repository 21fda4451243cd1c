from math import exp, log

from thermolib.course import Sheet
from thermolib.course.fluids import ZERO_CELSIUS

TITLE = "Benzene in a wash oil"
KIND = "pencil"
STATEMENT = r"""
A light oil washes benzene (1) out of a gas, and you need to know how well it holds on to it.
Let a straight-chain alkane (2) stand for the oil, and use modified (Dortmund) UNIFAC. Benzene is
six aromatic groups, ACH. Write H for the main group of CH₃ and CH₂, and A for the aromatic one.
These are the published parameters, and both $c_{mn}$ are zero.

| Subgroup | CH₃ | CH₂ | ACH |
|:--|--:|--:|--:|
| $R_k$ | 0.6325 | 0.6325 | 0.3763 |
| $Q_k$ | 1.0608 | 0.7081 | 0.4321 |

| $mn$ | $a_{mn}$ (K) | $b_{mn}$ |
|:--|--:|--:|
| HA | 114.2 | 0.0933 |
| AH | 16.07 | −0.2998 |

What is $\gamma_1$?
"""
HINT = r"""
Modified UNIFAC changes the first line of the combinatorial part, and the formula for $\tau_{mn}$.
In the residual part, treat all the alkane as one kind of surface. Pure benzene has only one kind
of group.
"""
FORMULAS = (
    "eq-14-parts eq-14-sizes eq-14-modified-size eq-14-theta eq-14-modified-tau eq-14-group "
    "eq-14-residual"
)


def work(sheet: Sheet) -> None:
    n = sheet.give("n", "Carbon atoms in the alkane", sheet.pick("n", range(8, 12)))
    x1 = sheet.number("x1", "Mole fraction of benzene, x₁", 0.05, 0.25, 0.01)
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 10, 50, 1, "°C")
    x2 = 1 - x1

    r1, q1 = 6 * 0.3763, 6 * 0.4321
    r2, q2 = n * 0.6325, 2 * 1.0608 + (n - 2) * 0.7081
    r, q, softened = x1 * r1 + x2 * r2, x1 * q1 + x2 * q2, x1 * r1**0.75 + x2 * r2**0.75
    size, shape = r1**0.75 / softened, (r1 / r) / (q1 / q)
    A = x1 * q1 / q
    H = 1 - A

    def line(ratio: float) -> float:
        return 1 - ratio + log(ratio)

    def sums(HA: float, AH: float) -> tuple[float, float, float]:
        S_A, S_H = A + H * HA, H + A * AH
        return S_A, S_H, A / S_A + H * AH / S_H

    def residual(HA: float, AH: float) -> float:
        S_A, _, other = sums(HA, AH)
        return q1 * (1 - log(S_A) - other)

    first, second = line(size), -5 * q1 * line(shape)
    HA, AH = exp(-114.2 / T - 0.0933), exp(-16.07 / T + 0.2998)
    S_A, S_H, other = sums(HA, AH)
    comb, res = first + second, residual(HA, AH)
    sheet.step(
        f"Benzene is 6 ACH, and the alkane is 2 CH₃ + {n - 2} CH₂.\n\n"
        "| | $r$ | $r^{3/4}$ | $q$ |\n|:--|--:|--:|--:|\n"
        f"| benzene | {r1:.4f} | {r1**0.75:.4f} | {q1:.4f} |\n"
        f"| alkane | {r2:.4f} | {r2**0.75:.4f} | {q2:.4f} |\n"
        f"| mean, by moles | {r:.4f} | {softened:.4f} | {q:.4f} |"
    )
    sheet.step(
        rf"*Size and shape.* The first line takes the power: $\Phi_1'/x_1$ = {r1**0.75:.4f}/"
        rf"{softened:.4f} = {size:.4f}, and $1 - {size:.4f} + \ln {size:.4f}$ $= {first:.4f}$. "
        rf"The second does not: $\Phi_1/\theta_1$ = ({r1:.4f}/{r:.4f})/({q1:.4f}/{q:.4f}) = "
        rf"{shape:.4f}, and $-5q_1(1 - {shape:.4f} + \ln {shape:.4f})$ = {second:.4f}. "
        rf"So $\ln\gamma_1^\mathrm{{comb}} = {comb:.4f}$."
    )
    sheet.step(
        rf"*Energy.* At {T:.2f} K, $\tau_{{mn}} = \exp(-a_{{mn}}/T - b_{{mn}})$ gives "
        rf"$\tau_\mathrm{{HA}}$ = {HA:.4f} and $\tau_\mathrm{{AH}}$ = {AH:.4f}. The surface "
        rf"fractions are $\Theta_\mathrm{{A}}$ = {x1:g} × {q1:.4f}/{q:.4f} = {A:.4f} and "
        rf"$\Theta_\mathrm{{H}}$ = {H:.4f}."
    )
    sheet.step(
        rf"So $S_\mathrm{{A}}$ = {A:.4f} + {H:.4f} × {HA:.4f} = {S_A:.4f}, and "
        rf"$S_\mathrm{{H}}$ = {H:.4f} + {A:.4f} × {AH:.4f} = {S_H:.4f}. The other sum for ACH is "
        f"{A:.4f}/{S_A:.4f} + {H:.4f} × {AH:.4f}/{S_H:.4f} = {other:.4f}."
    )
    sheet.step(
        r"In pure benzene $\ln\Gamma$ is zero, and the six groups have the surface $q_1$. So "
        rf"$\ln\gamma_1^\mathrm{{res}}$ $= {q1:.4f}\,(1 - \ln {S_A:.4f} - {other:.4f})$ = "
        f"{res:.3f}."
    )
    sheet.step(
        rf"Together, $\ln\gamma_1 = {res:.3f} - {-comb:.3f}$ = {comb + res:.3f}. Energy drives "
        "the benzene out, and the difference in size holds it back. Energy wins, so Raoult's law "
        "would overrate the oil."
    )
    sheet.answer("The activity coefficient of benzene", exp(comb + res))

    sheet.mistake(
        "no power of 3/4",
        exp(line(r1 / r) + second + res),
        "That is the original's combinatorial part. What does the modified version do to each r?",
    )
    sheet.mistake(
        "indices exchanged",
        exp(comb + residual(AH, HA)),
        "In the sum S for a group k, that group is the second index of each τ.",
    )
    sheet.mistake(
        "b left out",
        exp(comb + residual(exp(-114.2 / T), exp(-16.07 / T))),
        "In the modified version each τ has more than one constant.",
    )
    sheet.mistake(
        "no combinatorial part",
        exp(res),
        "The molecules differ in size. The residual part is only one of two.",
    )
    sheet.mistake(
        "one group for six",
        exp(comb + res / 6),
        "How many ACH groups does a molecule of benzene bring into the mixture?",
    )
