from thermolib.course import Sheet
from thermolib.course.fluids import BAR, ZERO_CELSIUS

TITLE = "Keeping a regulator free of frost"
KIND = "pencil"
STATEMENT = r"""
A gas is let down through an insulated regulator, and must leave no colder than 0 °C. Use the
two-term virial equation, with Abbott's correlation for $B$. Take $C_P^\mathrm{ig}$ as constant;
the table's value is that of the gas's reference equation at 280 K. Pressures are absolute.

What is the highest supply pressure that you can allow, in bar?
"""
HINT = r"""
A valve keeps the enthalpy constant, and here you know both temperatures. Write $\Delta H$ as an
ideal-gas part and two residuals. In this model each residual is proportional to its own pressure.
"""
FORMULAS = "eq-2-abbott eq-6-abbott-slope eq-6-virial-enthalpy eq-6-delta-h"

R = 83.145  # bar cm³/(mol K)
HEAT_CAPACITY = {"carbon dioxide": 36.3, "ethane": 50.3, "ethylene": 41.2}


def work(sheet: Sheet) -> None:
    gas = sheet.fluid("gas", "Gas", list(HEAT_CAPACITY))
    Cp = sheet.give("Cp", "Ideal-gas heat capacity", HEAT_CAPACITY[gas.name], "J/(mol K)")
    T1 = ZERO_CELSIUS + sheet.number("t1", "Temperature of the supply", 6, 12, 0.5, "°C")
    P2 = sheet.number("P2", "Pressure after the regulator", 150, 400, 10, "kPa") / 100
    T2, Tc, Pc, w = ZERO_CELSIUS, gas.Tc, gas.Pc / BAR, gas.omega

    def virial(T: float, w: float = w) -> tuple[float, float, float]:
        """B and T dB/dT in cm³/mol, and the residual enthalpy over P in J/(mol bar)."""
        Tr = T / Tc
        B = round(R * Tc / Pc * (0.083 - 0.422 / Tr**1.6 + w * (0.139 - 0.172 / Tr**4.2)), 1)
        slope = round(T * R / Pc * (0.675 / Tr**2.6 + w * 0.722 / Tr**5.2), 1)
        return B, slope, (B - slope) / 10

    def supply(h1: float, h2: float) -> float:
        return (Cp * (T2 - T1) + P2 * h2) / h1

    (B1, slope1, h1), (B2, slope2, h2) = virial(T1), virial(T2)
    ideal, P1 = Cp * (T2 - T1), supply(h1, h2)
    sheet.step(
        r"In a valve $\Delta H = 0$, so $H_1^R = C_P^\mathrm{ig}\,\Delta T + H_2^R$. At the limit "
        f"the gas leaves at 0 °C, and the ideal-gas part is {Cp:g} × $({T2 - T1:g})$ = "
        f"${ideal:.1f}$ J/mol."
    )
    sheet.step(
        r"The virial equation has $H^R = P(B - T\,dB/dT)$. Abbott's correlation gives "
        r"$B = (B^0 + \omega B^1)RT_c/P_c$, with $B^0 = 0.083 - 0.422/T_r^{1.6}$ and "
        r"$B^1 = 0.139 - 0.172/T_r^{4.2}$. Its slope $dB/dT$ is $R/P_c$ times "
        r"$0.675/T_r^{2.6} + 0.722\,\omega/T_r^{5.2}$."
    )
    sheet.step(
        "Work these out at both ends, with $R$ = 83.145 bar cm³/(mol K). One bar cm³ is 0.1 J.\n\n"
        "| | Supply | Outlet |\n|---|--:|--:|\n"
        f"| $T$ (K) | {T1:.2f} | {T2:.2f} |\n"
        f"| $T_r$ | {T1 / Tc:.5f} | {T2 / Tc:.5f} |\n"
        f"| $B$ (cm³/mol) | ${B1:.1f}$ | ${B2:.1f}$ |\n"
        f"| $T\\,dB/dT$ (cm³/mol) | {slope1:.1f} | {slope2:.1f} |\n"
        f"| $H^R/P$ (J/(mol bar)) | ${h1:.2f}$ | ${h2:.2f}$ |"
    )
    sheet.step(
        f"The outlet is at {P2:g} bar, where "
        f"$H_2^R$ = {P2:g} × $({h2:.2f})$ = ${P2 * h2:.1f}$ J/mol. So the supply "
        f"has $H_1^R = {ideal:.1f} {P2 * h2:+.1f}$ = ${P1 * h1:.1f}$ J/mol, and its pressure is "
        f"{-P1 * h1:.1f}/{-h1:.2f} = {P1:.2f} bar."
    )
    sheet.step(
        r"To check, the Joule-Thomson coefficient is about $-H^R/PC_P^\mathrm{ig}$ = "
        f"{-h1:.2f}/{Cp:g} = {-h1 / Cp:.2f} K/bar. A drop of {P1 - P2:.1f} bar should cool the gas "
        f"by about {-h1 / Cp * (P1 - P2):.0f} K, and we had {T1 - T2:g} K to spare."
    )
    sheet.answer("The highest supply pressure", P1, "bar")

    sheet.mistake(
        "slope of B left out",
        supply(B1 / 10, B2 / 10),
        "BP is the residual Gibbs energy. An enthalpy needs the slope of B as well.",
    )
    sheet.mistake(
        "only the slope of B",
        supply(-slope1 / 10, -slope2 / 10),
        "The term in dB/dT is the larger part of the residual enthalpy, but not all of it.",
    )
    sheet.mistake(
        "outlet's residual left out",
        supply(h1, 0),
        "That is nearer to the drop in pressure. The gas that leaves has a residual too.",
    )
    sheet.mistake(
        "acentric factor left out",
        supply(virial(T1, 0)[2], virial(T2, 0)[2]),
        "You have treated the gas as a simple fluid. Both B and its slope have a term in ω.",
    )
