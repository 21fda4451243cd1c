from math import exp, log

from thermolib.course import Sheet

TITLE = "Van Laar's constants from two layers"
KIND = "pencil"
STATEMENT = r"""
All that you know of a solvent (1) and water (2) is their mutual solubilities. Suppose that they
are as given, and fit the van Laar equation to them. With $\rho = A_{12}/A_{21}$ and $u = x_1/x_2$,
it reads

$$
\begin{aligned}
\ln\gamma_1 &= A_{12}/(1 + \rho u)^2, \\
\ln\gamma_2 &= A_{21}/[1 + 1/(\rho u)]^2.
\end{aligned}
$$

Setting both activity gaps to zero, and dividing one equation by the other, gives

$$
\begin{aligned}
\rho &= \frac{(u^\mathrm{I} + u^\mathrm{II})\,k - 2}
{u^\mathrm{I} + u^\mathrm{II} - 2u^\mathrm{I}u^\mathrm{II}k}, \\
k &= \frac{\ln(x_1^\mathrm{I}/x_1^\mathrm{II})}{\ln(x_2^\mathrm{II}/x_2^\mathrm{I})}.
\end{aligned}
$$

What does the fitted model give for $\gamma_1^\infty$, of the solvent in water? Does the exact fit
show that the model is right?
"""
HINT = r"""
Once you have $\rho$, the solvent's activity gap contains only one unknown, $A_{12}$. Then let $x_1$
go to zero in $\ln\gamma_1$.
"""
FORMULAS = "eq-16-gap"


def work(sheet: Sheet) -> None:
    rich = sheet.number("x1_I", "Solvent's mole fraction in its own layer, I", 0.6, 0.8, 0.01)
    lean = sheet.number("x1_II", "Solvent's mole fraction in the water, II", 0.015, 0.04, 0.001)

    u_I, u_II = rich / (1 - rich), lean / (1 - lean)
    ln_1, ln_2 = log(rich / lean), log((1 - lean) / (1 - rich))
    k, both = ln_1 / ln_2, u_I + u_II
    top, bottom = both * k - 2, both - 2 * u_I * u_II * k
    rho = top / bottom
    in_I, in_II = ((1 + rho * u) ** -2 for u in (u_I, u_II))
    A12 = ln_1 / (in_II - in_I)
    A21 = A12 / rho
    water_I, water_II = (A21 / (1 + 1 / (rho * u)) ** 2 for u in (u_I, u_II))
    sheet.step(
        rf"The layers have $u^\mathrm{{I}}$ = {rich:g}/{1 - rich:g} = {u_I:.4f} and "
        rf"$u^\mathrm{{II}}$ = {lean:g}/{1 - lean:g} = {u_II:.6f}. The two logarithms are "
        f"ln({rich:g}/{lean:g}) = {ln_1:.4f} and ln({1 - lean:g}/{1 - rich:g}) = {ln_2:.4f}, so "
        f"$k$ = {k:.4f}."
    )
    sheet.step(
        rf"Then $\rho$ = ({both:.4f} × {k:.4f} − 2)/({both:.4f} − {both - bottom:.4f}) = {rho:.4f}."
    )
    sheet.step(
        rf"The factor $1/(1 + \rho u)^2$ is {in_I:.5f} in liquid I and {in_II:.5f} in liquid II. "
        rf"So the solvent's gap is $\delta_1 = {ln_1:.4f}$ "
        rf"${{}} + A_{{12}}({in_I:.5f} - {in_II:.5f})$. It closes when $A_{{12}}$ = {A12:.4f}, and "
        rf"then $A_{{21}} = A_{{12}}/\rho$ = {A21:.4f}."
    )
    sheet.step(
        rf"Check with the water. Its $\ln\gamma_2$ is {water_I:.4f} in I and {water_II:.4f} in II. "
        f"These differ by {ln_2:.4f}, the second logarithm, so its gap is closed too."
    )
    sheet.step(
        rf"At infinite dilution $u = 0$, so $\gamma_1^\infty = e^{{A_{{12}}}}$ = {exp(A12):.1f}. "
        rf"The rough rule $1/x_1^\mathrm{{II}}$ gives {1 / lean:.1f}. It takes the solvent layer "
        r"to be pure, and $\gamma_1$ to be constant in the water, and neither is so here."
    )
    sheet.answer("The solvent's activity coefficient at infinite dilution", exp(A12))
    sheet.discussion = (
        "An exact fit does not show that the model is right. "
        "Two constants can match nearly any two numbers. The layers fix only the ratio of each "
        "component's activity coefficients, and NRTL, fitted just as exactly, would give another "
        r"$\gamma_1^\infty$. Only a different measurement can test the model."
    )

    sheet.mistake(
        "the other limit",
        exp(A21),
        "That is the limit for water in the solvent. Which constant is left when x₁ is zero?",
    )
    sheet.mistake(
        "saturated for infinitely dilute",
        exp(A12 * in_II),
        "That is γ₁ in the saturated water layer. Dilute it further.",
    )
    sheet.mistake(
        "solvent layer taken as ideal",
        exp(ln_1 / in_II),
        "The solvent layer holds a good deal of water, so γ₁ is not one there.",
    )
    sheet.mistake("logarithm for coefficient", A12, "That is the logarithm of what was asked.")
