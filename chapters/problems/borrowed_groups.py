from math import exp, log

from thermolib.course import Sheet

TITLE = "Groups borrowed for another fluorocarbon"
KIND = "pencil"
STATEMENT = r"""
A straight-chain fluorocarbon (1), CF₃(CF₂)ₙCF₃, is leaking from a cooling circuit into a tank of a
straight-chain alkane (2). You have no data for the pair, so you borrow the UNIFAC interactions that
Bernardo Gil and Soares fitted to perfluorodecalin with that alkane. Your data give them at the
tank's temperature, with $a_{mn}$ written as a($m$, $n$). UNIFAC's sizes are:

| Group | $R_k$ | $Q_k$ |
|---|--:|--:|
| CF₃ | 1.4060 | 1.380 |
| CF₂ | 1.0105 | 0.920 |
| CH₃ | 0.9011 | 0.848 |
| CH₂ | 0.6744 | 0.540 |

Put CF₃ in the main group CF₂, and CH₃ in CH₂. Each molecule is then all of one main group, and
UNIFAC's residual part becomes UNIQUAC's, with $\tau_{ij} = e^{-a_{ij}/T}$ for the main groups of
molecules $i$ and $j$.

What is the fluorocarbon's activity coefficient at infinite dilution, $\gamma_1^\infty$, with both
the combinatorial and the residual part? Why would a longer fluorocarbon be less soluble?
"""
HINT = r"""
Add up $r$ and $q$ for each molecule. At infinite dilution $\Phi_1/x_1 = r_1/r_2$ and
$\theta_1/x_1 = q_1/q_2$. Molecule 1 is the fluorocarbon, so here $a_{12}$ is a(CF₂, CH₂).
Chapter 17 numbers the two main groups the other way round.
"""
FORMULAS = "eq-14-sizes eq-14-combinatorial eq-13-dilute"

# Table 3 of the paper as chapter 17 reads it: A, B and C, each a line in T.
CH2_CF2 = [(3942.0, -13.16), (-961.1, 3.151), (61.98, -0.1999)]
CF2_CH2 = [(-4190.0, 13.75), (1113.0, -3.469), (-72.18, 0.2218)]


def minus(value: float, form: str = ".4f") -> str:
    return format(value, form).replace("-", "−")


def work(sheet: Sheet) -> None:
    # For the other pairs the combinatorial part is too near zero for its omission to show.
    N1, N2 = sheet.pick("pair", [(6, 7), (6, 8), (7, 6), (7, 8), (8, 6), (9, 6), (9, 7)])
    sheet.give("N1", "Carbon atoms in the fluorocarbon", N1)
    sheet.give("N2", "Carbon atoms in the alkane", N2)
    T = sheet.number("T", "Temperature", 280, 300, 1, "K")
    to_CF, to_CH = (  # Adding zero keeps "-0 K" out of the table.
        round(sum((c0 + c1 * T) * N2**k for k, (c0, c1) in enumerate(lines)), 1) + 0.0
        for lines in (CH2_CF2, CF2_CH2)
    )
    a21 = sheet.give("a_CH2_CF2", "a(CH₂, CF₂)", to_CF, "K")
    a12 = sheet.give("a_CF2_CH2", "a(CF₂, CH₂)", to_CH, "K")

    r1, q1 = 2 * 1.406 + (N1 - 2) * 1.0105, 2 * 1.38 + (N1 - 2) * 0.92
    r2, q2 = 2 * 0.9011 + (N2 - 2) * 0.6744, 2 * 0.848 + (N2 - 2) * 0.54
    size, shape = r1 / r2, r1 * q2 / (r2 * q1)
    by_size, by_shape = 1 - size + log(size), -5 * q1 * (1 - shape + log(shape))
    comb, tau12 = by_size + by_shape, exp(-a12 / T)
    bracket = 1 + a21 / T - tau12
    gamma = exp(comb + q1 * bracket)

    sheet.step(
        f"The fluorocarbon is 2 CF₃ + {N1 - 2} CF₂, so $r_1$ = {r1:.4f} and $q_1$ = {q1:.3f}. The "
        f"alkane is 2 CH₃ + {N2 - 2} CH₂, so $r_2$ = {r2:.4f} and $q_2$ = {q2:.3f}."
    )
    sheet.step(
        rf"At infinite dilution $\Phi_1/x_1 = r_1/r_2$ = {size:.4f}. Divide that by $q_1/q_2$ = "
        rf"{q1 / q2:.4f} to get $\Phi_1/\theta_1$ = {shape:.4f}."
    )
    sheet.step(
        f"The combinatorial part has two pieces. The first is 1 − {size:.4f} + ln {size:.4f} = "
        f"{minus(by_size)}. The second is −5 × {q1:.3f} × (1 − {shape:.4f} + ln {shape:.4f}) = "
        rf"{minus(by_shape)}. So $\ln\gamma_1^\mathrm{{comb}}$ = {minus(comb)}."
    )
    sheet.step(
        rf"Molecule 1 is made of CF₂, so $a_{{12}}$ = {a12:g} K and $a_{{21}}$ = "
        rf"{minus(a21, 'g')} K. Then $\tau_{{12}}$ = exp(−{a12:g}/{T:g}) = {tau12:.5f}, and "
        rf"$-\ln\tau_{{21}} = a_{{21}}/T$ = {minus(a21 / T, '.5f')}."
    )
    sheet.step(
        r"The residual part is $q_1(1 - \ln\tau_{21} - \tau_{12})$ = "
        f"{q1:.3f} × {bracket:.5f} = {q1 * bracket:.4f}."
    )
    sheet.step(
        rf"The two add to $\ln\gamma_1^\infty$ = {comb + q1 * bracket:.4f}, and $\gamma_1^\infty$ "
        f"= {gamma:.4g}. Size and shape matter little here: nearly all of it comes from poor "
        "contacts. This is a prediction for a molecule that was not in the fit, so check it "
        "against a measurement before you rely on it."
    )
    sheet.answer(r"$\gamma_1^\infty$", gamma)
    sheet.discussion = (
        "A fluorocarbon attracts a hydrocarbon a little more weakly than the geometric mean would "
        "have it, and that cost is paid on every unit of its surface. Each added CF₂ multiplies "
        f"the residual part of the activity coefficient by exp(0.920 × {bracket:.3f}) = "
        f"{exp(0.92 * bracket):.2f}. The ideal entropy of mixing, per mole, gains nothing."
    )

    sheet.mistake(
        "interactions exchanged",
        exp(comb + q1 * (1 + a12 / T - exp(-a21 / T))),
        "The order of the two groups matters. Which main group is molecule 1 made of?",
    )
    sheet.mistake(
        "residual part alone",
        exp(q1 * bracket),
        "The molecules differ in size, so the combinatorial part is not zero.",
    )
    sheet.mistake(
        "solvent's surface",
        exp(comb + q2 * bracket),
        "The residual part counts the contacts of the dissolved molecule. Whose q did you use?",
    )
    sheet.mistake("logarithm", log(gamma), "That is the logarithm of the activity coefficient.")
