from math import exp, log

from thermolib.course import Sheet
from thermolib.course.fluids import ZERO_CELSIUS

TITLE = "Stripping a ketone from waste water"
KIND = "pencil"
STATEMENT = r"""
A trace of a ketone (1) is to be stripped from waste water (2) with steam, under vacuum. Use the
original UNIFAC at infinite dilution, and an ideal vapour. The published VLE table follows, in which
H is the main group of CH₃ and CH₂, K is CH₃CO and W is water.

| Subgroup | CH₃ | CH₂ | CH₃CO | H₂O |
|:--|--:|--:|--:|--:|
| $R_k$ | 0.9011 | 0.6744 | 1.6724 | 0.92 |
| $Q_k$ | 0.848 | 0.540 | 1.488 | 1.4 |

| $a_{mn}$ (K) | $n$ = H | K | W |
|:--|--:|--:|--:|
| $m$ = H | 0 | 476.4 | 1318 |
| K | 26.76 | 0 | 472.5 |
| W | 300 | −195.4 | 0 |

The vapour pressures are from the Antoine constants of Poling and others.

(a) Find the combinatorial part of $\ln\gamma_1^\infty$.

(b) Find $\ln\Gamma_k/Q_k$ for H and for K, in the water and in the pure ketone.

(c) What is the relative volatility of the ketone to water? This is the number to enter.

Why should you not trust the same calculation for a trace of octane? Would modified UNIFAC help?
"""
HINT = r"""
In the waste water $\Theta_\mathrm{W} = 1$, so each sum over groups has one term. The pure ketone is
itself a solution of two kinds of surface, H and K, and only the change from that counts.
"""
FORMULAS = (
    "eq-14-parts eq-14-sizes eq-14-combinatorial eq-14-theta eq-14-group eq-14-residual "
    "eq-13-volatility"
)

# The number of CH2 groups, and Antoine's constants for Pa and K.
KETONES = {
    "butanone, CH₃COCH₂CH₃": (1, (9.13860, 1232.630, -54.46)),
    "2-pentanone, CH₃CO(CH₂)₂CH₃": (2, (9.15140, 1316.730, -57.77)),
    "2-hexanone, CH₃CO(CH₂)₃CH₃": (3, (9.15330, 1395.800, -64.17)),
}
WATER = (10.11564, 1687.537, -42.98)
Q_K = 1.488


def work(sheet: Sheet) -> None:
    n, antoine = KETONES[sheet.give("ketone", "Ketone", sheet.pick("ketone", list(KETONES)))]
    t = sheet.draw("t", 45, 90, 1)
    T = ZERO_CELSIUS + sheet.give("t", "Temperature", t, "°C")
    kPa = [10 ** (A - 3 - B / (ZERO_CELSIUS + t + C)) for A, B, C in (antoine, WATER)]
    P1 = sheet.give("P1", "Vapour pressure of the ketone", kPa[0], "kPa")
    P2 = sheet.give("P2", "Vapour pressure of water", kPa[1], "kPa")

    r1, q_H = 0.9011 + n * 0.6744 + 1.6724, 0.848 + n * 0.540
    q1 = q_H + Q_K
    size, shape = r1 / 0.92, r1 * 1.4 / (0.92 * q1)
    first, second = 1 - size + log(size), -5 * q1 * (1 - shape + log(shape))
    comb = first + second
    sheet.step(
        f"(a) The ketone is CH₃CO + {n} CH₂ + CH₃, with $r_1$ = {r1:.4f} and $q_1$ = {q1:.3f}. "
        f"Of that surface {q_H:.3f} is H and 1.488 is K. At infinite dilution "
        rf"$\Phi_1/x_1 = r_1/r_2$ = {size:.4f} and $\Phi_1/\theta_1 = r_1q_2/r_2q_1$ = {shape:.5f}."
    )
    sheet.step(
        rf"The first line of the combinatorial part is $1 - {size:.4f} + \ln {size:.4f}$ "
        rf"$= {first:.4f}$, and the second is $-5q_1(1 - {shape:.5f} + \ln {shape:.5f})$ = "
        rf"{second:.4f}. So $\ln\gamma_1^\mathrm{{comb}}$ = {comb:.4f}."
    )

    def in_water(a_kW: float, a_Wk: float) -> float:
        return 1 + a_Wk / T - exp(-a_kW / T)

    wet_H, wet_K = in_water(1318, 300), in_water(472.5, -195.4)
    sheet.step(
        r"(b) *In the water*, $S_k = \tau_{\mathrm{W}k}$ and $S_\mathrm{W} = 1$. So "
        r"$\ln\Gamma_k/Q_k = 1 + a_{\mathrm{W}k}/T - \tau_{k\mathrm{W}}$. "
        f"At {T:.2f} K, H has 1 + {300 / T:.4f} − {exp(-1318 / T):.4f} = {wet_H:.4f}, and K has "
        f"1 − {195.4 / T:.4f} − {exp(-472.5 / T):.4f} = {wet_K:.4f}."
    )

    H, K = q_H / q1, Q_K / q1
    HK, KH = exp(-476.4 / T), exp(-26.76 / T)
    S_H, S_K = H + K * KH, K + H * HK
    sum_H, sum_K = H / S_H + K * HK / S_K, K / S_K + H * KH / S_H
    pure_H, pure_K = 1 - log(S_H) - sum_H, 1 - log(S_K) - sum_K
    sheet.step(
        rf"*In the pure ketone*, $\Theta_\mathrm{{H}}$ = {q_H:.3f}/{q1:.3f} = {H:.4f} and "
        rf"$\Theta_\mathrm{{K}}$ = {K:.4f}, with $\tau_\mathrm{{HK}}$ = {HK:.4f} and "
        rf"$\tau_\mathrm{{KH}}$ = {KH:.4f}. So $S_\mathrm{{H}}$ = {H:.4f} + {K:.4f} × {KH:.4f} = "
        rf"{S_H:.4f}, and $S_\mathrm{{K}}$ = {K:.4f} + {H:.4f} × {HK:.4f} = {S_K:.4f}."
    )
    sheet.step(
        f"The other sum for H is {H:.4f}/{S_H:.4f} + {K:.4f} × {HK:.4f}/{S_K:.4f} = {sum_H:.4f}. "
        f"For K it is {K:.4f}/{S_K:.4f} + {H:.4f} × {KH:.4f}/{S_H:.4f} = {sum_K:.4f}. Taking "
        rf"each from $1 - \ln S_k$ leaves $\ln\Gamma_k/Q_k$ = {pure_H:.4f} for H and {pure_K:.4f} "
        "for K."
    )

    def residual(for_H: float, for_K: float) -> float:
        return q_H * (for_H - pure_H) + Q_K * (for_K - pure_K)

    res = residual(wet_H, wet_K)
    gamma = exp(comb + res)
    sheet.step(
        r"(c) Multiply each change by the molecule's surface of that kind: "
        rf"$\ln\gamma_1^\mathrm{{res}}$ = {q_H:.3f} × ({wet_H:.4f} − {pure_H:.4f}) + 1.488 × "
        f"({wet_K:.4f} − {pure_K:.4f}) = {res:.3f}. "
        rf"So $\ln\gamma_1^\infty$ = {comb + res:.3f}, and $\gamma_1^\infty$ = {gamma:.4g}."
    )
    sheet.step(
        r"The water is almost pure, so $\gamma_2 = 1$, and the relative volatility is "
        rf"$\gamma_1^\infty P_1^\mathrm{{sat}}/P_2^\mathrm{{sat}}$ = {gamma:.4g} × {P1:g}/{P2:g}. "
        f"Raoult's law would give only {P1 / P2:.2f}. It is the ketone's dislike of water, far "
        "more than its vapour pressure, that makes it easy to strip."
    )
    sheet.answer("The relative volatility", gamma * P1 / P2, within=0.7)
    sheet.discussion = (
        r"In water, UNIFAC's step in $\ln\gamma^\infty$ for each CH₂ is too small. A short polar "
        "molecule hides that, but octane is nothing but chain, and at room temperature its "
        r"$\gamma^\infty$ comes out about eighty times too low. Modified UNIFAC does better on "
        "size and temperature, and no better on this. Use a measured solubility."
    )

    sheet.mistake(
        "pure liquid not subtracted",
        exp(comb + q_H * wet_H + Q_K * wet_K) * P1 / P2,
        "The ketone's groups are not wholly at ease in the pure ketone either. Count the change.",
    )
    sheet.mistake(
        "water's indices exchanged",
        exp(comb + residual(in_water(300, 1318), in_water(-195.4, 472.5))) * P1 / P2,
        "In the sum S for a group k, that group is the second index: read down its column.",
    )
    sheet.mistake(
        "no combinatorial part",
        exp(res) * P1 / P2,
        "The result of stage (a) belongs in the activity coefficient too.",
    )
    sheet.mistake(
        "Raoult's law",
        P1 / P2,
        "That is the relative volatility of an ideal solution, which this is far from being.",
    )
