from math import exp, log, sqrt

from thermolib.course import Sheet
from thermolib.course.fluids import BAR

TITLE = "A geothermal turbine"
KIND = "pencil"
STATEMENT = r"""
Hot brine boils and superheats a hydrocarbon, whose vapour drives an insulated turbine. At the
inlet use the Soave-Redlich-Kwong equation, for which $I = \ln(1 + \beta/Z)$ and
$d\ln\alpha/d\ln T = -m\sqrt{T_r/\alpha}$. The cubic has been solved for you. Treat the exhaust as
an ideal gas, and $C_P^\mathrm{ig}$ as constant, at the round value in the table.

(a) Find $H^R$ and $S^R$ at the inlet.

(b) Find the temperature of the exhaust from a reversible turbine.

(c) What power does the real turbine deliver, in kW? Give it as a positive number.

Suppose that another alpha function had the same value at the inlet, but a different slope. Why
would it give the same volume there, but another enthalpy?
"""
HINT = r"""
Go by way of the ideal gas: remove the inlet's residuals, and then change $T$ and $P$. With a
constant heat capacity and an ideal exhaust, $\Delta S = 0$ gives the temperature with no iteration.
"""
FORMULAS = (
    "eq-6-srk-by-hand eq-6-cubic-enthalpy eq-6-cubic-entropy eq-6-delta-h eq-6-delta-s "
    "eq-6-efficiency"
)

R = 8.3145


def kept(x: float) -> float:
    """To the five figures that the working prints."""
    return float(f"{x:.5g}")


def work(sheet: Sheet) -> None:
    fluid = sheet.fluid("fluid", "Fluid", ["n-pentane", "isopentane"])
    T1 = sheet.number("T1", "Temperature at the inlet", 456, 470, 1, "K")
    # The working stays in bar, so there is no conversion to forget.
    P1, P2 = sheet.draw("P1", 19, 24, 0.5), sheet.draw("P2", 1.2, 2, 0.1)
    sheet.give("P1", "Pressure at the inlet", P1, "bar")

    w, Tr, Pr = fluid.omega, kept(T1 / fluid.Tc), kept(P1 * BAR / fluid.Pc)
    m = kept(0.480 + 1.574 * w - 0.176 * w**2)
    alpha = kept((1 + m * (1 - sqrt(Tr))) ** 2)
    beta, q, Z = kept(0.08664 * Pr / Tr), kept(4.9340 * alpha / Tr), 1.0
    for _ in range(60):
        Z = 1 + beta - q * beta * (Z - beta) / (Z * (Z + beta))
    Z = sheet.give("Z", "Z at the inlet, by SRK", Z)
    sheet.give("P2", "Pressure of the exhaust", P2, "bar")
    Cp = sheet.give("Cp", "Ideal-gas heat capacity", 160, "J/(mol K)")
    eta = sheet.number("eta", "Isentropic efficiency", 0.75, 0.88, 0.01)
    flow = sheet.number("flow", "Flow", 150, 550, 10, "mol/s")

    qI, slope = kept(q * log(1 + beta / Z)), kept(-m * sqrt(Tr / alpha))
    H, S = kept(R * T1 * (Z - 1 + (slope - 1) * qI)), kept(R * (log(Z - beta) + slope * qI))
    expansion = kept(R * log(P2 / P1))

    def exhaust(S: float) -> float:
        return round(T1 * exp((expansion + S) / Cp), 2)

    def power(H: float, S: float) -> float:
        return -eta * flow * (Cp * (exhaust(S) - T1) - H) / 1000

    T2 = exhaust(S)
    dH = Cp * (T2 - T1) - H
    sheet.step(
        f"(a) The inlet has $T_r$ = {Tr:g} and $P_r$ = {Pr:g}. The acentric factor gives $m$ = "
        rf"{m:g}, so $\alpha = [1 + m(1 - \sqrt{{T_r}})]^2$ = {alpha:g}. Then "
        rf"$\beta = 0.08664\,P_r/T_r$ = {beta:g} and $q = 4.9340\,\alpha/T_r$ = {q:g}."
    )
    sheet.step(
        rf"So $qI$ = {q:g} × ln(1 + {beta:g}/{Z:g}) = {qI:g}, and $d\ln\alpha/d\ln T$ = "
        f"−{m:g} × √({Tr:g}/{alpha:g}) = ${slope:g}$."
    )
    sheet.step(
        "The residuals are\n\n"
        r"$$\begin{aligned} \frac{H^R}{RT} &= Z - 1 + \left(\frac{d\ln\alpha}{d\ln T} - 1\right)qI,"
        r"\\ \frac{S^R}{R} &= \ln(Z - \beta) + \frac{d\ln\alpha}{d\ln T}\,qI. \end{aligned}$$"
    )
    sheet.step(
        f"So $H_1^R$ = 8.3145 × {T1:g} × (−{1 - Z:.4f} − {1 - slope:g} × {qI:g}) = ${H:g}$ J/mol, "
        f"and $S_1^R$ = 8.3145 × (ln {Z - beta:.5f} − {-slope:g} × {qI:g}) = ${S:g}$ J/(mol K)."
    )
    sheet.step(
        r"(b) The exhaust has no residuals, so $\Delta S = 0$ reads"
        "\n\n"
        r"$$C_P^\mathrm{ig}\ln\frac{T_{2s}}{T_1} = R\ln\frac{P_2}{P_1} + S_1^R.$$"
        f"\n\nThe right side is ${expansion:g} {S:+g}$ = ${expansion + S:.3f}$ J/(mol K), and "
        f"$T_{{2s}}$ = {T1:g} × exp(−{-expansion - S:.3f}/{Cp}) = {T2:.2f} K."
    )
    sheet.step(
        r"(c) Then $\Delta H_S = C_P^\mathrm{ig}(T_{2s} - T_1) - H_1^R$ = "
        f"−{Cp} × {T1 - T2:.2f} + {-H:g} = ${dH:.0f}$ J/mol. The real turbine gives out "
        f"{eta:g} × {-dH:.0f} = {-eta * dH:.0f} J/mol."
    )
    sheet.step(
        f"With {flow:g} mol/s, the power is "
        f"{power(H, S):.0f} kW. An ideal gas would promise {power(0, 0):.0f} kW. Reversible work "
        r"is $\int V\,dP$, and attraction makes the real vapour's volume smaller."
    )
    sheet.answer("The power delivered", power(H, S), "kW")
    sheet.discussion = (
        r"The cubic for $Z$ holds only $\beta$ and $q$, and so only the value of $\alpha$. The "
        "enthalpy comes from a derivative in temperature, and holds its slope too. Here the slope "
        f"supplies {100 * slope * qI * R * T1 / H:.0f} % of $H^R$, which no check of the volume at "
        "this temperature could test."
    )

    sheet.mistake(
        "ideal gas throughout",
        power(0, 0),
        "That is an ideal gas's power. The inlet's Z is far from 1.",
    )
    sheet.mistake(
        "residual entropy left out",
        power(H, 0),
        "It is the real fluid's entropy that stays constant, so (b) needs a residual too.",
    )
    sheet.mistake(
        "residual enthalpy left out",
        power(0, S),
        "The heat capacity gives only the ideal-gas part of the change of enthalpy.",
    )
    sheet.mistake(
        "residuals added",
        power(-H, -S),
        "A change is the outlet less the inlet. With what sign do the inlet's residuals enter?",
    )
    sheet.mistake(
        "efficiency the wrong way",
        power(H, S) / eta**2,
        "That is the rule for a compressor. Can a real turbine give more than a perfect one?",
    )
