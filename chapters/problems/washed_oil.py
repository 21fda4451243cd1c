from math import exp, log

from thermolib.course import Sheet
from thermolib.course.fluids import ZERO_CELSIUS

TITLE = "Oil lost in a wash"
KIND = "pencil"
STATEMENT = r"""
An oil, a straight-chain alkane (1), is washed with acetonitrile (2), and the two settle into
layers. Estimate the oil's solubility in the acetonitrile as $x_1 = 1/\gamma_1^\infty$, by the
original UNIFAC. Acetonitrile is the single group CH₃CN.

| Subgroup | CH₃ | CH₂ | CH₃CN |
|:--|--:|--:|--:|
| $R_k$ | 0.9011 | 0.6744 | 1.8701 |
| $Q_k$ | 0.848 | 0.540 | 1.724 |

Write H for the hydrocarbon main group and N for the nitrile. Both published tables have the pair,
and you must choose between them.

| Table | $a_\mathrm{HN}$ (K) | $a_\mathrm{NH}$ (K) |
|:--|--:|--:|
| VLE | 597.0 | 24.82 |
| LLE | 696.8 | 29.08 |

What is $x_1$, in parts per million (ppm) by moles?
"""
HINT = r"""
At infinite dilution all the surface is nitrile: $\Theta_\mathrm{N} = 1$ and
$\Theta_\mathrm{H} = 0$, so each sum over groups has one term. In the combinatorial part, cancel
$x_1$ before you set it to zero.
"""
FORMULAS = "eq-14-parts eq-14-sizes eq-14-combinatorial eq-14-theta eq-14-group eq-14-residual"

R2, Q2 = 1.8701, 1.724


def work(sheet: Sheet) -> None:
    n = sheet.give("n", "Carbon atoms in the alkane", sheet.pick("n", range(10, 17)))
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 20, 40, 1, "°C")

    r1, q1 = 2 * 0.9011 + (n - 2) * 0.6744, 2 * 0.848 + (n - 2) * 0.540
    size, shape = r1 / R2, r1 * Q2 / (R2 * q1)
    first, second = 1 - size + log(size), -5 * q1 * (1 - shape + log(shape))
    comb = first + second

    def per_surface(a_HN: float, a_NH: float) -> float:
        return 1 + a_NH / T - exp(-a_HN / T)

    def ppm(ln_gamma: float) -> float:
        return 1e6 * exp(-ln_gamma)

    each = per_surface(696.8, 29.08)
    res = q1 * each
    sheet.step(
        f"The question is about two liquids, at {T:.2f} K, so it is a job for the LLE table. The "
        f"alkane is 2 CH₃ + {n - 2} CH₂, with $r_1$ = {r1:.4f} and $q_1$ = {q1:.3f}."
    )
    sheet.step(
        rf"*Size and shape.* At infinite dilution $\Phi_1/x_1 = r_1/r_2$ = {size:.4f}, and "
        rf"$\Phi_1/\theta_1 = r_1q_2/r_2q_1$ = {shape:.5f}. The first line of the combinatorial "
        rf"part is $1 - {size:.4f} + \ln {size:.4f}$ $= {first:.4f}$. The second is "
        rf"$-5 \times {q1:.3f}$ $\times\,(1 - {shape:.5f} + \ln {shape:.5f})$ $= {second:.4f}$. "
        rf"So $\ln\gamma_1^\mathrm{{comb}} = {comb:.4f}$."
    )
    sheet.step(
        r"*Energy.* With only nitrile around, $S_\mathrm{H} = \tau_\mathrm{NH}$ and "
        r"$S_\mathrm{N} = 1$. So for either hydrocarbon group "
        r"$\ln\Gamma_k/Q_k = 1 - \ln\tau_\mathrm{NH} - \tau_\mathrm{HN}$. Here "
        rf"$-\ln\tau_\mathrm{{NH}}$ = 29.08/{T:.2f} = {29.08 / T:.5f} and "
        rf"$\tau_\mathrm{{HN}} = \exp(-696.8/{T:.2f})$ = {exp(-696.8 / T):.5f}, which make "
        f"{each:.5f}."
    )
    sheet.step(
        "The pure alkane has one main group, so there is nothing to subtract. Summing over its "
        rf"groups, $\ln\gamma_1^\mathrm{{res}}$ = {q1:.3f} × {each:.5f} = {res:.4f}."
    )
    sheet.step(
        rf"Then $\ln\gamma_1^\infty = {res:.4f} - {-comb:.4f}$ = {comb + res:.4f}, so "
        rf"$\gamma_1^\infty$ = {exp(comb + res):.1f} and $x_1$ = {exp(-comb - res):.4g}. That is "
        "small, as the estimate requires. Trust only its order of size: the VLE table would give "
        f"{exp(res - q1 * per_surface(597.0, 24.82)):.1f} times as much."
    )
    sheet.answer("The solubility", ppm(comb + res), "ppm")

    sheet.mistake(
        "the VLE table",
        ppm(comb + q1 * per_surface(597.0, 24.82)),
        "Nothing boils here. Which table was fitted to this kind of equilibrium?",
    )
    sheet.mistake(
        "indices exchanged",
        ppm(comb + q1 * per_surface(29.08, 696.8)),
        "In the sum S for a group k, that group is the second index of each τ.",
    )
    sheet.mistake(
        "no combinatorial part",
        ppm(res),
        "These molecules differ greatly in size. The residual part is only one of two.",
    )
    sheet.mistake(
        "shape left out",
        ppm(first + res),
        "The combinatorial part has a second line, which compares volume with surface.",
    )
