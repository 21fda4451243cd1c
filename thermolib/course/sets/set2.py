"""Set 2, for chapters 4 to 7."""

from math import log, log10

import numpy as np

from thermolib.constants import R
from thermolib.course.fluids import BAR, FUEL_GASES, SOLVENTS, ZERO_CELSIUS, saturated
from thermolib.course.sheet import Sheet
from thermolib.eos.cubic import Cubic, PengRobinson, RedlichKwong, SoaveRedlichKwong, VanDerWaals
from thermolib.equilibrium.pure import saturation

TITLE = "Cubic equations at work"


def acentric(sheet: Sheet) -> None:
    """An acentric factor from one boiling point."""
    c = sheet.fluid("fluid", "Fluid", (*FUEL_GASES, "isopentane", *SOLVENTS), omega=False)
    t = sheet.draw("t", 30, 60, 10)
    T = ZERO_CELSIUS + sheet.give("t", "Boiling temperature", t, "°C")
    P = BAR * sheet.give("P", "Vapour pressure there", saturated(c.name, t).P_bar, "bar")

    def omega(log_Pr: float) -> float:
        return -1 - log_Pr * (1 / 0.7 - 1) / (c.Tc / T - 1)

    log_Pr = log10(P / c.Pc)
    sheet.step(
        r"A straight line through the critical point is $\log_{10} P_r = -h(1/T_r - 1)$. At the "
        rf"given point $T_r$ = {T / c.Tc:.4f} and $\log_{{10}} P_r$ = {log_Pr:.4f}, so "
        f"$h$ = {-log_Pr / (c.Tc / T - 1):.4f}."
    )
    sheet.step(
        r"At $T_r = 0.7$ the line gives $-3h/7$, so $\omega = 3h/7 - 1$. The tabulated value is "
        f"{c.omega:.3f}; the difference comes from the slight curvature of the true line."
    )
    # Near the critical point, 1/Tr - 1 loses a figure or two of a pencil's four.
    sheet.answer("The acentric factor", omega(log_Pr), within=0.005)

    sheet.mistake(
        "ln for log10",
        omega(log(P / c.Pc)),
        "Pitzer defined ω with logarithms to base ten. In Python, log is the natural logarithm.",
    )
    sheet.mistake(
        "argon not zero",
        omega(log_Pr) + 1,
        "Try your formula on argon, whose Pr is 0.1 at Tr = 0.7. It should give zero.",
    )


def twin(sheet: Sheet) -> None:
    """A stand-in for a dangerous gas."""
    c = sheet.fluid("fluid", "The fuel", ("methane",))
    other = sheet.fluid("stand_in", "The stand-in", ("argon", "nitrogen"))
    T = sheet.give("T", "Stand-in's temperature", other.Tc * sheet.draw("Tr", 1.1, 1.4, 0.01), "K")
    Pr = sheet.draw("Pr", 0.5, 0.8, 0.01)
    P = BAR * sheet.give("P", "Stand-in's pressure", Pr * other.Pc / BAR, "bar", 3)
    volume = R * T / P + other.rough_second_virial(T)
    V = sheet.give("V", "Stand-in's molar volume", 1e3 * volume, "L/mol")

    Z = P * V * 1e-3 / (R * T)
    T_fuel, P_fuel = T * c.Tc / other.Tc, P * c.Pc / other.Pc
    ideal = 1e3 * R * T_fuel / P_fuel
    sheet.step(f"The stand-in is at $T_r$ = {T / other.Tc:.4f}, $P_r$ = {P / other.Pc:.4f}.")
    sheet.step(
        f"The fuel's corresponding state is {T_fuel:.1f} K and {P_fuel / BAR:.2f} bar. It has the "
        f"same $Z$, {Z:.4f}, and so $V = ZRT/P$ with its own $T$ and $P$."
    )
    sheet.answer("The fuel's molar volume", Z * ideal, "L/mol")

    sheet.mistake(
        "equal volumes",
        V,
        "Corresponding states do not have equal molar volumes. Which quantity do they share?",
    )
    sheet.mistake("ideal gas", ideal, "That is RT/P for the fuel. The stand-in tells you its Z.")
    sheet.mistake(
        "ratio upside down",
        V**2 / (Z * ideal),
        "You have scaled the wrong way. Work out the fuel's own T and P first.",
    )


def density(sheet: Sheet) -> None:
    """Loading a tanker."""
    c = sheet.fluid("fluid", "Cargo", FUEL_GASES)
    models = {"Soave-Redlich-Kwong": SoaveRedlichKwong, "Peng-Robinson": PengRobinson}
    eos = models.pop(sheet.give("model", "Equation", sheet.pick("model", list(models))))(c.fluid)
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", -10, 30, 1, "°C")
    P_bar = c.rough_vapor_pressure(T) * sheet.draw("margin", 1.1, 1.3, 0.01) / BAR
    P = BAR * sheet.give("P", "Pressure", P_bar, "bar", 3)

    liquid, middle, vapor = np.resize(eos.volume_roots(T, P), 3)  # a slip may leave one root
    a, b = eos.a(T), eos.b()
    sheet.step(rf"At {T:.2f} K, $\beta$ = {b * P / (R * T):.6f} and $q$ = {a / (b * R * T):.4f}.")
    sheet.step(
        f"The roots are {1e3 * liquid:.4g}, {1e3 * middle:.4g} and {1e3 * vapor:.4g} L/mol. The "
        r"first has the lowest $\ln\phi$, so the cargo is liquid, and its density is $M/V$."
    )
    M = c.molar_mass
    sheet.answer("The density", M / eos.volume(T, P), "kg/m^3")
    sheet.discussion = (
        "Soave-Redlich-Kwong's density is 6 to 10 % below the reference equation's, so a bill "
        "based on it favours the buyer. Peng-Robinson's is up to about 6 % above, and favours "
        "the seller."
    )

    sheet.mistake(
        "wrong root", M / vapor, "That root is metastable here. Compare the roots' values of ln φ."
    )
    sheet.mistake("unstable root", M / middle, "The middle root is never a state of a real fluid.")
    sheet.mistake("ideal gas", M * P / (R * T), "That is an ideal gas's density. Solve the cubic.")
    sheet.mistake("volume for density", liquid, "That is the molar volume. One step remains.")
    (other,) = models.values()
    sheet.mistake(
        "other cubic",
        lambda: M / other(c.fluid).volume(T, P, phase="liquid"),
        "That comes from a different cubic. Check σ, ε, Ω and Ψ against the one you were given.",
    )


def enthalpy(sheet: Sheet) -> None:
    """A residual enthalpy."""
    m = sheet.number("m", "Exponent m", 1.2, 3, 0.1)
    a, b, P, R, T = sheet.symbols(a=(2, 4), b=(0.1, 0.3), P=(1.5, 3), R=(1.5, 3), T=(1.2, 2))

    B = b - a / T**m
    T_slope = m * a / T**m
    sheet.step(r"The generating function is $G^R/RT = \int_0^P (Z-1)\,dP/P = BP/RT$.")
    sheet.step(
        r"Then $H^R = -RT^2\,\partial(G^R/RT)/\partial T = P(B - T\,dB/dT)$, "
        "and $T\\,dB/dT = ma/T^m$."
    )
    H = P * (b - (m + 1) * a / T**m)
    sheet.answer("The residual enthalpy", H)
    sheet.discussion = (
        "At low $T$ the attractive term wins and $H^R$ is negative: molecules that attract have "
        "less energy than they would far apart."
    )

    sheet.mistake(
        "G for H", B * P, "That is the residual Gibbs energy, or else you held B constant with T."
    )
    sheet.mistake(
        "TS for H",
        -P * T_slope,
        "That is T times the residual entropy. Differentiate G/RT, not G itself.",
    )
    sheet.mistake(
        "sign of dB/dT", P * (B + T_slope), "Check the sign of dB/dT. Does B rise or fall with T?"
    )
    sheet.mistake("H/RT for H", H / (R * T), "That has no units. An enthalpy is in J/mol.")


def valve(sheet: Sheet) -> None:
    """Ice on the valve."""
    from scipy.optimize import newton

    c = sheet.fluid("fluid", "Gas", ("methane", "argon"))
    heat_capacities = {"methane": 35.0, "argon": 20.8}
    Cp = sheet.give("Cp", "Ideal-gas heat capacity", heat_capacities[c.name], "J/(mol K)")
    T1 = ZERO_CELSIUS + sheet.number("t1", "Inlet temperature", 5, 30, 1, "°C")
    P1 = BAR * sheet.number("P1", "Inlet pressure", 70, 120, 1, "bar")
    P2 = BAR * sheet.number("P2", "Outlet pressure", 15, 30, 1, "bar")

    eos = PengRobinson(c.fluid)
    H1 = eos.residual(T1, P1).H

    def outlet(sign: int) -> float:
        return newton(lambda T: Cp * (T - T1) + sign * (eos.residual(T, P2).H - H1), T1, tol=1e-4)

    T2 = outlet(+1)
    sheet.step(
        "The enthalpy is the same on both sides. Going by way of the ideal gas, "
        "$-H^R_1 + C_P(T_2 - T_1) + H^R_2 = 0$."
    )
    sheet.step(
        f"At the inlet $H^R_1$ = {H1:.1f} J/mol. The outlet's value depends on $T_2$, so solve "
        f"by iteration, which ends with $H^R_2$ = {H1 - Cp * (T2 - T1):.1f} J/mol."
    )
    sheet.answer("The outlet temperature", T2, "K", within=0.1)
    side = "below freezing, so ice can" if T2 < ZERO_CELSIUS else "above freezing, so ice cannot"
    sheet.discussion = f"That is {T2 - ZERO_CELSIUS:.1f} °C, {side} form."

    sheet.mistake(
        "ideal gas", T1, "Only an ideal gas keeps its temperature. What does a valve conserve?"
    )
    sheet.mistake("drop for outlet", T1 - T2, "That is how far the temperature falls.")
    sheet.mistake(
        "ideal outlet",
        T1 + H1 / Cp,
        "You have treated the outlet as an ideal gas. It has a residual enthalpy too.",
    )
    sheet.mistake(
        "no iteration",
        lambda: T1 + (H1 - eos.residual(T1, P2).H) / Cp,
        "A good first guess, but the outlet's residual enthalpy belongs at the outlet temperature.",
    )
    sheet.mistake(
        "sign of residual",
        lambda: outlet(-1),
        "Your gas warms up. Check the residual terms' signs on the path through the ideal gas.",
    )


def sunshine(sheet: Sheet) -> None:
    """Investigation: a tank in the sun."""
    c = sheet.fluid("fluid", "Fluid", FUEL_GASES)
    T = ZERO_CELSIUS + sheet.number("t", "Temperature of the tank", 35, 65, 0.5, "°C")

    def vapor_pressure(model: type[Cubic]) -> float:
        return saturation(model(c.fluid), T).P

    state = saturation(PengRobinson(c.fluid), T)
    sheet.step(
        rf"Start from chapter 4's straight line, near {c.rough_vapor_pressure(T):.0f} Pa, where "
        r"the cubic has three roots, and repeat $P \leftarrow P\,\phi^L/\phi^V$ until the two "
        "are equal."
    )
    sheet.step(
        f"The phases then have $V^L$ = {1e3 * state.V_liquid:.4g} L/mol and "
        f"$V^V$ = {1e3 * state.V_vapor:.4g} L/mol. They differ, so the solution is not trivial."
    )
    sheet.answer("The vapour pressure", state.P, "Pa", within=0.002 * state.P)
    sheet.discussion = (
        "From a very high pressure the iteration stops at once: there is one root, so the two "
        "phases are the same. "
        "Soave-Redlich-Kwong and Peng-Robinson are within about 2 % of the reference equation, "
        r"because their $\alpha(T)$ was fitted to vapour pressures through $\omega$. "
        "Redlich-Kwong and van der Waals are too high, and more so the colder the tank. That is "
        "the safe side for the wall, but not a reason to use them: a margin should be chosen."
    )

    hint = "That comes from a cubic that knows nothing of ω. The problem asks for Peng-Robinson."
    sheet.mistake("van der Waals", lambda: vapor_pressure(VanDerWaals), hint)
    sheet.mistake("Redlich-Kwong", lambda: vapor_pressure(RedlichKwong), hint)
    sheet.mistake(
        "other cubic",
        lambda: vapor_pressure(SoaveRedlichKwong),
        "That is close, but it is what Soave's equation gives. The problem asks for Peng-Robinson.",
    )
    sheet.pattern(
        "trivial solution",
        lambda found: (
            state.P < found[0] < 100 * c.Pc
            and len(PengRobinson(c.fluid).volume_roots(T, found[0])) == 1
        ),
        "At that pressure the cubic has one root, so your liquid and vapour are the same phase, "
        "and their fugacities are equal trivially. Start lower.",
    )


PROBLEMS = [acentric, twin, density, enthalpy, valve, sunshine]
