from math import log

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR

TITLE = "A cylinder of lattice gas"
KIND = "pencil"
STATEMENT = r"""
A cylinder holds a supposed gas of small molecules, well above its critical temperature. Model it
as a lattice gas: one molecule to a cell, random mixing, and the coordination number $z = 10$.

What is the pressure, in bar?
"""
HINT = r"""
First find what fraction of the cells is occupied. Each mole of molecules fills one mole of cells.
"""
FORMULAS = "eq-9-cells eq-9-lattice-gas"


def work(sheet: Sheet) -> None:
    T = sheet.number("T", "Temperature", 280, 320, 5, "K")
    V = 1e-6 * sheet.number("V", "Molar volume of the gas", 140, 240, 5, "cm³/mol")
    V_H = 1e-6 * sheet.number("V_H", "Volume of a mole of cells", 40, 50, 1, "cm³/mol")
    epsilon = sheet.number("epsilon", "Contact energy over Boltzmann's constant", 60, 80, 1, "K")

    rho, unit = V_H / V, R * T / V_H / BAR
    push, pull = -log(1 - rho), 5 * epsilon / T * rho**2
    P = unit * (push - pull)
    sheet.step(
        rf"The occupied fraction is $\tilde\rho = V_H/V$ = {1e6 * V_H:g}/{1e6 * V:g} = {rho:.5f}. "
        r"The lattice gas has $$\frac{PV_H}{RT} = -\ln(1 - \tilde\rho) - "
        r"\frac{z}{2}\,\frac{\varepsilon}{k_BT}\,\tilde\rho^{\,2}.$$"
    )
    sheet.step(
        rf"The count of arrangements pushes outwards with $-\ln {1 - rho:.5f}$ = {push:.5f}. The "
        f"contacts pull inwards with 5 × ({epsilon:g}/{T:g}) × {rho:.5f}² = {pull:.5f}."
    )
    sheet.step(
        f"Since $RT/V_H$ = 83.145 × {T:g}/{1e6 * V_H:g} = {unit:.1f} bar, $P$ = {unit:.1f} × "
        f"{push - pull:.5f} = {P:.1f} bar. An ideal gas would have {unit * rho:.1f} bar, so "
        "attraction outweighs crowding here."
    )
    sheet.answer("The pressure", P, "bar")

    sheet.mistake(
        "contacts counted twice",
        unit * (push - 2 * pull),
        "Each contact has two ends, and should be counted only once.",
    )
    sheet.mistake(
        "no attraction",
        unit * push,
        "That is the push of the arrangements alone. One more hole also breaks contacts.",
    )
    sheet.mistake(
        "gas's volume for the cells'",
        P * rho,
        "The volume on the left of the equation is that of a mole of cells, not a mole of gas.",
    )
