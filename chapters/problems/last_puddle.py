from math import exp

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR, ZERO_CELSIUS

TITLE = "Will the puddle dry?"
KIND = "pencil"
STATEMENT = r"""
Some n-hexane (86.18 g/mol) is left in a rigid vessel, with no air. The vessel is shut and warmed,
in the hope that all of it will evaporate. Poling's constants give the vapour pressure, from 254 K
to 365 K:

$$
\log_{10}\frac{P^\mathrm{sat}}{\text{bar}} = A - \frac{B}{T/\text{K} + C},
$$

with $A = 4.00139$, $B = 1170.875$ and $C = -48.833$. The table's $Z$ and $V^L$ are from the
reference equation. Carry every digit of the logarithm.

How many grams are still liquid? Could a pressure gauge have told you?
"""
HINT = r"""
If any liquid is left, the pressure is the vapour pressure. That and $Z$ give the vapour's molar
volume, to compare with the overall molar volume in the vessel.
"""
FORMULAS = "eq-1-z eq-1-lever"

# By °C: the saturated vapour's Z, and the liquid's volume in L/mol.
SATURATED = {
    70: (0.950, 0.141),
    75: (0.944, 0.142),
    80: (0.938, 0.143),
    85: (0.932, 0.144),
    90: (0.925, 0.146),
}


def work(sheet: Sheet) -> None:
    row = sheet.pick("t", list(SATURATED))
    size = sheet.draw("size", 100, 400, 10)
    load = size * sheet.draw("load", 1.35, 1.7, 0.05) * 3.4 * 1.031 ** (row - 70)
    space = sheet.give("space", "Volume of the vessel", size, "L")
    mass = sheet.give("m", "Mass of hexane", load, "g", figures=3)
    T = ZERO_CELSIUS + sheet.give("t", "Temperature", row, "°C")
    Z = sheet.give("Z", "Z of the saturated vapour", SATURATED[row][0])
    VL = sheet.give("VL", "Molar volume of the liquid", SATURATED[row][1], "L/mol")

    log_P = 4.00139 - 1170.875 / (T - 48.833)
    P = 10**log_P
    VV = 1000 * Z * R * T / (P * BAR)
    moles = mass / 86.18
    V = space / moles

    def liquid(V_vapor: float) -> float:
        return mass * (V_vapor - V) / (V_vapor - VL)

    psi = (V - VL) / (VV - VL)
    sheet.step(
        f"Suppose that some liquid is left. At {T:.2f} K the logarithm of the vapour pressure is "
        rf"4.00139 − 1170.875/{T - 48.833:.3f} = {log_P:.5f}, so $P^\mathrm{{sat}}$ = {P:.4f} bar."
    )
    sheet.step(
        r"With $R$ in bar L/(mol K), the saturated vapour has $V^V = ZRT/P^\mathrm{sat}$ = "
        f"{Z:g} × 0.0831446 × {T:.2f}/{P:.4f} = {VV:.2f} L/mol."
    )
    sheet.step(
        f"The vessel holds {mass:g}/86.18 = {moles:.3f} mol, so overall $V$ = {space:g}/"
        f"{moles:.3f} = {V:.3f} L/mol. That lies between $V^L$ and $V^V$, inside the dome, and "
        "so we supposed rightly."
    )
    sheet.step(
        r"By the lever rule, $\psi = (V - V^L)/(V^V - V^L)$ = "
        f"{V - VL:.3f}/{VV - VL:.2f} = {psi:.4f}. The rest is liquid: "
        f"{1 - psi:.4f} × {mass:g} g = {liquid(VV):.4g} g."
    )
    sheet.step(
        f"That is {1 - psi:.0%} of the hexane, yet it fills only "
        f"{(1 - psi) * VL / V:.1%} of the space: a puddle that is easy to miss.".replace("%", " %")
    )
    sheet.answer("The mass of liquid", liquid(VV), "g", within=round(0.01 * liquid(VV), 1))
    sheet.discussion = (
        "A gauge that reads the vapour pressure tells you that there is liquid, but not how much. "
        "One component in two phases has $F = 2 - 2 + 1 = 1$, and the temperature has used that "
        "freedom. Only when the last drop has gone does the pressure depend on the amount."
    )

    sheet.mistake(
        "vapour for liquid",
        mass * psi,
        "The lever rule's ψ is the vapour's share. Which phase does the question ask about?",
    )
    sheet.mistake(
        "vapour taken as ideal",
        liquid(VV / Z),
        "A saturated vapour is denser than an ideal gas. Use the Z in the table.",
    )
    sheet.mistake(
        "Z on the wrong side",
        liquid(VV / Z**2),
        "Z is the real volume over the ideal gas's. Should your vapour's be larger than RT/P?",
    )
    sheet.mistake(
        "e for 10",
        liquid(VV * P / exp(log_P)),
        "These Antoine constants are for a logarithm to base ten.",
    )
