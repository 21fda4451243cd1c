from math import log

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import ZERO_CELSIUS

TITLE = "Room for ammonia to swell"
KIND = "pencil"
STATEMENT = r"""
A road tanker is loaded with cold liquid ammonia, which warms on the journey. Ammonia's reference
equation gives the density at loading, and $T_c$ = 405.6 K, $P_c$ = 113.6 bar, $\omega$ = 0.256 and
a molar mass of 17.03 g/mol.

Choose $Z_\mathrm{RA}$ in the Rackett equation to reproduce that density. What volume does the load
take up when warm, in m³? Neglect what evaporates. Why not take $Z_\mathrm{RA}$ from $\omega$?
"""
HINT = r"""
Turn the density into a molar volume, and divide it by $RT_c/P_c$. What is left is
$Z_\mathrm{RA}$ raised to a power that you can work out from the temperature.
"""
FORMULAS = "eq-4-yamada-gunn"

DENSITY = {-30: 677.5, -25: 671.3, -20: 665.0, -15: 658.5, -10: 652.0}  # kg/m³, by °C


def work(sheet: Sheet) -> None:
    mass = sheet.number("m", "Mass of the load", 12000, 24000, 500, "kg")
    row = sheet.pick("t1", list(DENSITY))
    T1 = ZERO_CELSIUS + sheet.give("t1", "Temperature at loading", row, "°C")
    density = sheet.give("density", "Density at loading", DENSITY[row], "kg/m³")
    T2 = ZERO_CELSIUS + sheet.number("t2", "Temperature when warm", 25, 45, 1, "°C")

    unit, V1 = 10 * R * 405.6 / 113.6, 17030 / density
    cold, warm = (1 + (1 - T / 405.6) ** (2 / 7) for T in (T1, T2))
    Z = (V1 / unit) ** (1 / cold)
    V2, guess = unit * Z**warm, 0.29056 - 0.08775 * 0.256

    def load(V: float) -> float:
        return mass * V / 17030

    sheet.step(
        f"At loading, $V^L$ = 17.03 g/mol ÷ {density / 1000:g} g/cm³ = {V1:.3f} cm³/mol. Ammonia's "
        f"unit of volume is $RT_c/P_c$ = 83.145 × 405.6/113.6 = {unit:.2f} cm³/mol."
    )
    sheet.step(
        f"At {T1:.2f} K, $1 - T_r$ = {1 - T1 / 405.6:.4f}, and the exponent is "
        rf"$1 + (1 - T_r)^{{2/7}}$ = {cold:.4f}. So $\ln Z_\mathrm{{RA}}$ = "
        rf"ln({V1:.3f}/{unit:.2f})/{cold:.4f} = ${log(Z):.4f}$, and $Z_\mathrm{{RA}}$ = {Z:.4f}."
    )
    sheet.step(
        f"At {T2:.2f} K, $1 - T_r$ = {1 - T2 / 405.6:.4f}, and the exponent is {warm:.4f}. So "
        rf"$V^L = {unit:.2f} \times {Z:.4f}^{{{warm:.4f}}}$ = {V2:.2f} cm³/mol."
    )
    sheet.step(
        f"The load took up {mass:g}/{density:g} = {load(V1):.2f} m³ when cold, and now takes "
        f"{load(V1):.2f} × {V2:.2f}/{V1:.3f} = {load(V2):.2f} m³. It has swollen by "
        f"{100 * (V2 / V1 - 1):.0f} %, and the tank must have room for that."
    )
    sheet.answer("The volume when warm", load(V2), "m^3")
    sheet.discussion = (
        rf"The estimate from $\omega$ is meant for non-polar liquids. It gives {guess:.4f}, and a "
        f"volume {100 * ((guess / Z) ** warm - 1):.0f} % larger than ours. Ammonia is polar, and "
        "one known density says more about its liquid than its acentric factor does."
    )

    sheet.mistake(
        "constant from ω",
        load(unit * guess**warm),
        "The estimate from the acentric factor is for non-polar liquids. Fit to the known density.",
    )
    sheet.mistake(
        "no swelling",
        load(V1),
        "That is the volume at loading. A liquid swells as it warms.",
    )
    sheet.mistake(
        "the 1 in the exponent lost",
        load(unit * (V1 / unit) ** ((warm - 1) / (cold - 1))),
        "With RTc/Pc in front, in place of Vc, the exponent has one more term.",
    )
