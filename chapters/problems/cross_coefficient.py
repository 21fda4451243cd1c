from math import exp

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR

TITLE = "One density, another blend"
KIND = "pencil"
STATEMENT = r"""
A plant recycles a light gas (1) that carries a heavier one (2). For this supposed pair you know the
pure gases' second virial coefficients, and the compressibility factor of a test blend with
$y_2 = 0.4$. The recycle stream is leaner than the test blend, but has the same temperature and
pressure. Both obey $Z = 1 + BP/RT$.

What is the fugacity of component 2 in the recycle stream, in bar? Would the Lewis-Randall rule
have done?
"""
HINT = r"""
The test blend's $Z$ gives its $B$, in which only $B_{12}$ is unknown. That coefficient belongs to
a pair of molecules, so it serves at any composition.
"""
FORMULAS = "eq-8-virial-mixing eq-8-virial-fugacity eq-8-phi eq-8-lewis-randall"


def work(sheet: Sheet) -> None:
    T = sheet.number("T", "Temperature", 380, 420, 5, "K")
    bar = sheet.draw("P", 12, 18, 0.5)
    P = BAR * sheet.give("P", "Pressure", bar, "bar")
    B11 = sheet.number("B11", "B₁₁", -30, -10, 1, "cm³/mol")
    B22 = sheet.number("B22", "B₂₂", -420, -340, 5, "cm³/mol")
    hidden = 0.36 * B11 + 0.48 * sheet.draw("B12", -100, -70, 1) + 0.16 * B22
    Z = sheet.give("Z", "Z of the test blend", 1 + hidden * bar / (10 * R * T))
    y2 = sheet.number("y2", "Mole fraction y₂ in the recycle stream", 0.04, 0.15, 0.01)

    y1, ideal = 1 - y2, 1e6 * R * T / P
    B_test = (Z - 1) * ideal
    B12 = (B_test - 0.36 * B11 - 0.16 * B22) / 0.48
    B = y1**2 * B11 + 2 * y1 * y2 * B12 + y2**2 * B22
    felt = y1 * B12 + y2 * B22
    ln_phi = (2 * felt - B) / ideal

    def fugacity(partial_B: float) -> float:
        return y2 * P / BAR * exp(partial_B / ideal)

    f, lewis = fugacity(2 * felt - B), fugacity(B22)
    sheet.step(
        f"Work in cm³/mol. An ideal gas would have $RT/P$ = 83.145 × {T:g}/{P / BAR:g} = "
        f"{ideal:.1f}. So the test blend has $B = (Z - 1)RT/P$ = ${Z - 1:.4f}$ × {ideal:.1f} = "
        f"${B_test:.2f}$."
    )
    sheet.step(
        "That is an average over pairs, and the unlike pair counts twice: "
        "$$B = y_1^2B_{11} + 2y_1y_2B_{12} + y_2^2B_{22}.$$ "
        f"The like pairs give $0.36({B11:g}) + 0.16({B22:g})$ = ${B_test - 0.48 * B12:.2f}$. "
        f"The rest, ${0.48 * B12:.2f}$, is $0.48B_{{12}}$, so $B_{{12}} = {B12:.2f}$."
    )
    sheet.step(
        f"In the recycle stream the three weights are {y1**2:.4f}, {2 * y1 * y2:.4f} and "
        f"{y2**2:.4f}, which give $B = {B:.2f}$. A molecule of 2 meets its neighbours with "
        f"$y_1B_{{12}} + y_2B_{{22}}$ = ${y1:g}({B12:.2f}) + {y2:g}({B22:g})$ = ${felt:.2f}$."
    )
    sheet.step(
        r"Then $$\begin{aligned}\ln\hat\phi_2 &= \frac{2\sum_j y_jB_{2j} - B}{RT/P} \\ "
        rf"&= \frac{{2({felt:.2f}) + {-B:.2f}}}{{{ideal:.1f}}} \\ &= {ln_phi:.4f}."
        r"\end{aligned}$$"
    )
    sheet.step(
        rf"So $\hat f_2 = \hat\phi_2y_2P$ = {exp(ln_phi):.4f} × {y2:g} × {P / BAR:g} = {f:.4f} "
        "bar. Attraction keeps it a little below the partial pressure."
    )
    sheet.answer("The fugacity of component 2", f, "bar")
    sheet.discussion = (
        "The Lewis-Randall rule "
        rf"takes $\ln\hat\phi_2 = B_{{22}}P/RT$, and gives {lewis:.4f} bar, which is "
        f"{100 * (1 - lewis / f):.0f} % low. It surrounds each heavy molecule with its own kind, "
        "when nearly all that it meets are light and attract it less."
    )

    sheet.mistake(
        "Lewis-Randall rule",
        lewis,
        "That is the pure heavy gas's coefficient, as you would also get by averaging B₁₁ and B₂₂ "
        "for the unlike pair. What does the test blend say about that pair?",
    )
    sheet.mistake(
        "the mixture's coefficient",
        fugacity(B),
        "BP/RT is ln φ of the mixture as a whole. A component needs the partial molar value of B.",
    )
    sheet.mistake(
        "unlike pair counted once",
        fugacity(2 * felt - B + 2 * y1**2 * B12),
        "In the sum over pairs, 1-2 and 2-1 are both counted. Check how you found B₁₂.",
    )
    sheet.mistake(
        "mole fraction left out",
        f / y2,
        "A component's fugacity coefficient multiplies its partial pressure.",
    )
