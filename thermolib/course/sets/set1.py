"""Set 1, for chapters 1 to 3."""

from math import sqrt

import numpy as np

from thermolib.constants import R
from thermolib.course.fluids import BAR, FUEL_GASES, SOLVENTS, ZERO_CELSIUS, saturated
from thermolib.course.sheet import Sheet
from thermolib.eos.cubic import VanDerWaals

TITLE = "Real fluids and van der Waals"


def bottle(sheet: Sheet) -> None:
    """What is left in the bottle."""
    name = sheet.give("fluid", "Fluid", sheet.pick("fluid", FUEL_GASES))
    state = saturated(name, sheet.number("t", "Temperature", 10, 50, 10, "°C"))
    V_L = sheet.give("V_liquid", "Saturated liquid", state.V_liquid_L_per_mol, "L/mol")
    V_V = sheet.give("V_vapor", "Saturated vapour", state.V_vapor_L_per_mol, "L/mol")
    size = sheet.number("size", "Volume of the bottle", 20, 36, 0.5, "L")
    n = sheet.give("n", "Amount inside", size / (V_L * sheet.draw("fill", 2.5, 4.5, 0.1)), "mol", 3)

    V = size / n
    psi = (V - V_L) / (V_V - V_L)
    sheet.step(f"The contents have a mean molar volume of {V:.4g} L/mol, which is inside the dome.")
    sheet.step(r"The phases fill the bottle, so $V = (1-\psi)V^L + \psi V^V$. Solve for $\psi$.")
    sheet.step(f"That vapour takes up {psi * V_V / V:.0%} of the bottle's volume.")
    sheet.answer("The vapour's share of the moles", psi)

    sheet.mistake(
        "wrong arm of the lever",
        1 - psi,
        "That is the other phase's share. Which end of the tie line is your state nearer to?",
    )
    sheet.mistake(
        "volume for mole fraction",
        psi * V_V / V,
        "That is the vapour's share of the space. A litre of vapour holds few moles.",
    )
    sheet.mistake(
        "liquid takes no room",
        V / V_V,
        "You have let the vapour fill the whole bottle, but the liquid takes up room too.",
    )


def receiver(sheet: Sheet) -> None:
    """The mass in a gas receiver."""
    c = sheet.fluid("fluid", "Gas", ("ethane", "ethylene", "carbon dioxide"))
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 25, 60, 1, "°C")
    P = BAR * sheet.number("P", "Pressure", 14, 22, 0.5, "bar")
    B = 1e-6 * sheet.give(
        "B", "Second virial coefficient", 1e6 * c.rough_second_virial(T), "cm³/mol", 3
    )
    size = sheet.number("size", "Volume of the receiver", 1.5, 6, 0.1, "m³")

    def mass(B: float) -> float:
        return size * c.molar_mass / (R * T / P + B)

    sheet.step(
        f"In SI, $T$ = {T:.2f} K, $P$ = {P:.4g} Pa and $B$ = {B:.3g} m³/mol, so "
        f"$Z = 1 + BP/RT$ = {1 + B * P / (R * T):.4f}."
    )
    sheet.step(
        f"Then $V = ZRT/P$ = {R * T / P + B:.4g} m³/mol. Divide the receiver's volume by it "
        "for the amount, and multiply by the molar mass."
    )
    sheet.answer("The mass of gas", mass(B), "kg")

    sheet.mistake(
        "ideal gas",
        mass(0),
        "That is what an ideal gas would weigh. Has B been used, in the same units as RT/P?",
    )
    sheet.mistake(
        "sign of B",
        mass(-B),
        "A negative B means that attraction wins. Should the receiver then hold more gas than "
        "an ideal one would, or less?",
    )


def third_virial(sheet: Sheet) -> None:
    """A third virial coefficient."""
    k = sheet.number("k", "Constant k", 1, 5, 1)
    m = sheet.number("m", "Exponent m", 0.25, 2, 0.25)
    a, b, R, T = sheet.symbols(a=(2, 4), b=(0.5, 1.5), R=(0.5, 2), T=(1.2, 2))

    attraction = a / (R * T ** (m + 1))
    B, C = b - attraction, b**2 + k * b * attraction
    sheet.step(
        r"Multiply by $V/RT$ and put $\rho = 1/V$: "
        r"$Z = \frac{1}{1-b\rho} - \frac{a}{RT^{m+1}}\frac{\rho}{1+kb\rho}$."
    )
    sheet.step(
        r"Both fractions are geometric series, $1 + b\rho + b^2\rho^2 + \dots$ and "
        r"$\rho - kb\rho^2 + \dots$. Collect the terms in $\rho^2$."
    )
    sheet.answer("The coefficient $C$", C)

    sheet.mistake("B for C", B, "That is the coefficient of 1/V. Take the series one term further.")
    sheet.mistake(
        "repulsion alone",
        b**2,
        "That would be right for van der Waals. Here the attractive term has a series of its own.",
    )
    sheet.mistake(
        "sign in the series",
        b**2 - k * b * attraction,
        "Two minus signs meet in the attractive term. Expand 1/(1 + u) again.",
    )
    sheet.mistake(
        "power of T",
        b**2 + k * b * attraction * T,
        "Count the powers of T. Going from P to Z divides the attractive term by RT as well.",
    )
    sheet.mistake(
        "missing factorial",
        2 * C,
        "A coefficient in a Taylor series is not simply the derivative. What divides it?",
    )
    sheet.mistake(
        "P for Z",
        C * R * T,
        "That belongs to the series for P. The virial coefficients belong to the series for Z.",
    )


def gauge(sheet: Sheet) -> None:
    """Reading the gauge."""
    c = sheet.fluid("fluid", "Gas", ("ethane", "ethylene", "carbon dioxide"))
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 50, 120, 1, "°C")
    V = 1e-3 * sheet.number("V", "Molar volume", 0.25, 0.5, 0.01, "L/mol")

    a, b = 27 * (R * c.Tc) ** 2 / (64 * c.Pc), R * c.Tc / (8 * c.Pc)
    push, pull = R * T / (V - b) / BAR, a / V**2 / BAR
    sheet.step(
        f"The critical point gives $a = 27R^2T_c^2/64P_c$ = {a:.4g} Pa m⁶/mol² and "
        f"$b = RT_c/8P_c$ = {b:.4g} m³/mol."
    )
    sheet.step(
        f"At {T:.2f} K the repulsive term $RT/(V-b)$ is {push:.4g} bar, and the attraction $a/V^2$ "
        f"takes away {pull:.4g} bar. An ideal gas would be at {R * T / V / BAR:.4g} bar, so "
        "attraction wins."
    )
    sheet.answer("The pressure", push - pull, "bar")

    sheet.mistake(
        "ideal gas",
        R * T / V / BAR,
        "That is the ideal gas. Are a and b in your equation, in units that match V?",
    )
    sheet.mistake("no attraction", push, "Your molecules have a size, but do not attract.")
    sheet.mistake(
        "no covolume", R * T / V / BAR - pull, "Your molecules attract, but have no size."
    )
    sheet.mistake("sign of attraction", push + pull, "Does attraction raise or lower a pressure?")


def three_roots(sheet: Sheet) -> None:
    """Three roots, one liquid."""
    c = sheet.fluid("fluid", "Fluid", SOLVENTS)
    T = sheet.give("T", "Temperature", c.Tc * sheet.draw("Tr", 0.72, 0.8, 0.002), "K")
    # Between the equation's vapour pressure and its vapour spinodal, at each of these temperatures.
    Pr = 0.28 + (T / c.Tc - 0.72) * 1.8 + sheet.draw("Pr", 0, 0.04, 0.002)
    P = BAR * sheet.give("P", "Pressure", Pr * c.Pc / BAR, "bar", 3)

    liquid, middle, vapor = np.resize(1e3 * VanDerWaals(c.fluid).volume_roots(T, P), 3)
    beta, q = (P / c.Pc) / (8 * T / c.Tc), 27 * c.Tc / (8 * T)
    ideal = 1e3 * R * T / P
    sheet.step(
        rf"Here $\beta = P_r/8T_r$ = {beta:.5f} and $q = 27/8T_r$ = {q:.4f}. The cubic "
        r"$Z^3 - (1+\beta)Z^2 + q\beta Z - q\beta^2 = 0$ has the roots "
        f"{liquid / ideal:.4f}, {middle / ideal:.4f} and {vapor / ideal:.4f}."
    )
    sheet.step(f"The liquid is the smallest. Multiply it by $RT/P$ = {ideal:.4g} L/mol.")
    sheet.answer("The liquid's molar volume", liquid, "L/mol")

    sheet.mistake(
        "wrong root",
        vapor,
        "That is a root, but of the other phase. Is a liquid's molar volume large or small?",
    )
    sheet.mistake(
        "unstable root",
        middle,
        "That is a root, but look at the isotherm's slope there. Could such a fluid exist?",
    )
    sheet.mistake("ideal gas", ideal, "That is RT/P, and no liquid is an ideal gas.")
    sheet.mistake("Z for V", liquid / ideal, "That is the right root in Z. Turn it into a volume.")


def zeno(sheet: Sheet) -> None:
    """Investigation: a dense gas that looks ideal."""
    c = sheet.fluid("fluid", "Gas", ("argon", "nitrogen", "methane", "carbon dioxide"))
    T = sheet.give("T", "Temperature", c.Tc * sheet.draw("Tr", 1.3, 2.3, 0.01), "K")

    b, q = R * c.Tc / (8 * c.Pc), 27 * c.Tc / (8 * T)
    packing = 1 - 1 / q
    sheet.step(
        r"With $q = a/bRT$, van der Waals reads $Z = 1/(1-b\rho) - qb\rho$. Put $Z = 1$ and "
        r"divide out the root $\rho = 0$, to leave $b\rho = 1 - 1/q$."
    )
    sheet.step(rf"Here $q$ = {q:.4f}, so $b\rho$ = {packing:.4f}, and $P = \rho RT$ as $Z = 1$.")
    sheet.answer("The pressure", packing / b * R * T / BAR, "bar")
    sheet.discussion = (
        r"As $1/q$ is proportional to $T$, the states with $Z = 1$ lie on a straight line in the "
        r"$\rho$-$T$ plane, which meets the axis at the Boyle temperature, $27T_c/8$. The real "
        "gas's line is very nearly straight too, but its Boyle temperature is lower, between "
        "$2.3T_c$ and $2.8T_c$ for these gases. The gas is not ideal there: repulsion and "
        "attraction are both large, and cancel only in the pressure."
    )

    sheet.pattern(
        "trivial solution",
        lambda found: abs(found[0]) < 1e-3,
        "Z is 1 at zero pressure for every gas. Divide that root out, and look for the other.",
    )
    lowest = 1 - 1 / sqrt(q)
    sheet.mistake(
        "minimum of Z",
        (1 / (1 - lowest) - q * lowest) * lowest / b * R * T / BAR,
        "That is where Z is least. Follow the isotherm on, until Z has climbed back.",
    )


PROBLEMS = [bottle, receiver, third_virial, gauge, three_roots, zeno]
