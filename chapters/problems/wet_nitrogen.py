from math import exp, log10

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR, ZERO_CELSIUS

TITLE = "Dew in a nitrogen main"
KIND = "pencil"
STATEMENT = r"""
Compressed nitrogen (1) carries a trace of water (2) along an outdoor main. Any dew will be pure
liquid water, of 18.0 cm³/mol, with $\phi_2^\mathrm{sat} = 1$. Its vapour pressure, by the constants
of Poling and others, is

$$
\log_{10}\frac{P_2^\mathrm{sat}}{\mathrm{bar}} = A - \frac{B}{T/\mathrm{K} + C},
$$

with $A = 5.11564$, $B = 1687.537$ and $C = -42.980$. For a trace of water, the virial equation
gives

$$
\ln\hat\phi_2 = (2B_{12} - B_{11})P/RT.
$$

The virial coefficients in the table are supposed values, of a realistic size. Take them as
constant. What is the water dew point, in °C, by the gamma-phi equation with its Poynting factor?
Would the ideal gas have erred on the safe side?
"""
HINT = r"""
Solve the gamma-phi equation for the vapour pressure that water must have, and turn Antoine's
equation round to get $T$. Start with no corrections, and then work them out at that temperature.
"""
FORMULAS = "eq-19-water"


def boils(P_sat: float) -> float:
    return 1687.537 / (5.11564 - log10(P_sat / BAR)) + 42.980


def work(sheet: Sheet) -> None:
    bars = sheet.draw("P", 50, 80, 1)
    P = BAR * sheet.give("P", "Pressure", bars, "bar")
    ppm = float(5 * round(sheet.draw("partial", 1300, 2100, 10) * 2 / bars))
    y = 1e-6 * sheet.give("y2", "Water, in parts per million by moles", ppm)
    B11 = 1e-6 * sheet.number("B11", "B₁₁", -9, -6, 1, "cm³/mol")
    B12 = 1e-6 * sheet.number("B12", "B₁₂", -42, -34, 1, "cm³/mol")

    def rounds(B: float, V: float) -> list[tuple[float, float, float, float, float]]:
        """Each round's guess, φ, Poynting factor, vapour pressure and next guess."""
        T, P_sat, rows = boils(y * P), y * P, []
        for _ in range(4):
            phi, poynting = exp(B * P / (R * T)), exp(V * (P - P_sat) / (R * T))
            P_sat = y * P * phi / poynting
            rows.append((T, phi, poynting, P_sat, T := boils(P_sat)))
        return rows

    def dew(B: float, V: float) -> float:
        return rounds(B, V)[-1][-1] - ZERO_CELSIUS

    B, V = 2 * B12 - B11, 18e-6
    rows = rounds(B, V)
    ideal, phi, poynting, P_sat, T = rows[0]
    sheet.step(
        r"At the dew point $P_2^\mathrm{sat}$ equals $y_2P\hat\phi_2$ divided by the Poynting "
        f"factor. The partial pressure is $y_2P$ = {ppm:g} × 10⁻⁶ × {bars:g} = {y * P / BAR:.5f} "
        "bar."
    )
    sheet.step(
        r"For a first guess leave out both corrections. Antoine's equation, turned round, is "
        r"$T = B/(A - \log_{10}P_2^\mathrm{sat}) - C$. It gives 1687.537/(5.11564 + "
        f"{-log10(y * P / BAR):.4f}) + 42.980 = {ideal:.2f} K."
    )
    RT = 10 * R * ideal
    sheet.step(
        f"There $RT$ = {RT:.0f} bar cm³/mol, and $2B_{{12}} - B_{{11}}$ = −{-1e6 * B:.0f} cm³/mol. "
        rf"So $\hat\phi_2$ = exp(−{-1e6 * B:.0f} × {bars:g}/{RT:.0f}) = {phi:.4f}, and the "
        f"Poynting factor is exp(18.0 × {(P - y * P) / BAR:.2f}/{RT:.0f}) = {poynting:.4f}."
    )
    sheet.step(
        rf"Then $P_2^\mathrm{{sat}}$ = {y * P / BAR:.5f} × {phi:.4f}/{poynting:.4f} = "
        f"{P_sat / BAR:.5f} bar, which water has at {T:.2f} K. Go round again."
    )
    sheet.step(
        "| $T$ (K) | $\\hat\\phi_2$ | Poynting | Next (K) |\n|--:|--:|--:|--:|\n"
        + "\n".join("| {0:.2f} | {1:.4f} | {2:.4f} | {4:.2f} |".format(*row) for row in rows[:3])
    )
    sheet.step(
        f"The dew point is {dew(B, V):.2f} °C, which is {ideal - rows[-1][-1]:.1f} K below the "
        "ideal gas's. Both corrections help the gas to hold its water: the nitrogen attracts it, "
        "and the pressure squeezes it out of the liquid."
    )
    sheet.answer("The water dew point", dew(B, V), "°C", within=0.15)
    sheet.discussion = (
        "The ideal gas errs on the safe side. "
        "It predicts dew too early, so it would make you dry the gas more than you "
        "need. The dangerous error is to overstate the attraction, as a cubic with $k_{12} = 0$ "
        "does, for that passes a wet gas as dry."
    )

    sheet.mistake(
        "ideal gas",
        dew(0, 0),
        "That is the first guess. So far from water's vapour pressure, the corrections matter.",
    )
    sheet.mistake("no Poynting factor", dew(B, 0), "The liquid is under pressure too.")
    sheet.mistake(
        "Poynting factor upside down",
        dew(B, -V),
        "Pressure raises the liquid's fugacity. Does that let the gas hold more water, or less?",
    )
    sheet.mistake(
        "corrections the wrong way",
        dew(-B, -V),
        "A gas that can hold more water must be cooled further before it drops any.",
    )
