from math import pi

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR, ZERO_CELSIUS

TITLE = "Argon in a hot press"
KIND = "pencil"
STATEMENT = r"""
A hot isostatic press closes the pores of a casting by squeezing it in very hot argon. So far above
the critical temperature attraction matters little, so suppose that the atoms are hard spheres, with
the diameter given. One ångström (Å) is $10^{-8}$ cm, and $N_A = 6.022 \times 10^{23}$ per mole.

What is the pressure, in bar, by the Carnahan-Starling equation?
"""
HINT = r"""
The $Z$ of hard spheres depends only on the share of space that they fill. Compare the volume of a
mole of spheres with the molar volume of the gas.
"""
FORMULAS = "eq-21-eta eq-21-carnahan"


def work(sheet: Sheet) -> None:
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 900, 1200, 10, "°C")
    V = 1e-6 * sheet.number("V", "Molar volume", 68, 90, 1, "cm³/mol")
    d = 1e-10 * sheet.number("d", "Diameter of a sphere", 2.7, 2.8, 0.02, "Å")

    cube = 6.022e23 * d**3
    eta, ideal = pi / 6 * cube / V, R * T / V / BAR
    Z = 1 + (4 * eta - 2 * eta**2) / (1 - eta) ** 3
    sheet.step(
        f"An atom is one sphere, so $m = 1$. With $N_Ad^3$ = {1e6 * cube:.3f} cm³/mol, the packing "
        rf"fraction is $\eta = (\pi/6)N_Ad^3/V$ = 0.52360 × {1e6 * cube:.3f}/{1e6 * V:g} = "
        f"{eta:.5f}."
    )
    sheet.step(
        r"Then $Z = 1 + (4\eta - 2\eta^2)/(1 - \eta)^3$, which is "
        f"1 + {4 * eta - 2 * eta**2:.5f}/{(1 - eta) ** 3:.5f} = {Z:.4f}."
    )
    sheet.step(
        f"An ideal gas would have $RT/V$ = 83.145 × {T:.2f}/{1e6 * V:g} = {ideal:.1f} bar, so $P$ "
        f"= {Z:.4f} × {ideal:.1f} = {Z * ideal:.0f} bar. The spheres fill only {100 * eta:.0f} % "
        f"of the space, and yet their collisions add {100 * (Z - 1):.0f} % to the pressure."
    )
    sheet.answer("The pressure", Z * ideal, "bar")

    sheet.mistake("ideal gas", ideal, "That is an ideal gas's pressure. The atoms take up room.")
    sheet.mistake(
        "van der Waals's repulsion",
        ideal / (1 - 4 * eta),
        "That is van der Waals's repulsion, which rises too steeply with the packing fraction.",
    )
    sheet.mistake(
        "second virial coefficient only",
        ideal * (1 + 4 * eta),
        "You have kept only the first term of the series. The equation sums them all.",
    )
    sheet.mistake(
        "the 1 left out",
        ideal * (Z - 1),
        "That is the collisions' part of the pressure. The atoms' free flight has a part too.",
    )
