"""Set 5, for chapters 13 and 14."""

from math import exp, log, log10

import numpy as np

from thermolib.activity.nrtl import NRTL
from thermolib.activity.unifac import UNIFAC
from thermolib.activity.uniquac import UNIQUAC
from thermolib.constants import R
from thermolib.course.fluids import BAR, FLUIDS, ZERO_CELSIUS, saturated
from thermolib.course.sheet import Sheet

TITLE = "Activity coefficients"

_SWAPPED = "The order of the indices matters. Check which of your parameters is 12 and which is 21."
_LOGARITHM = "That is ln γ. The problem asks for γ itself."
_OTHER = "That belongs to the other component."


def _vapor_pressure_line(name: str) -> tuple[float, float]:
    """A and B in log10(P/Pa) = A - B/T, through the reference equation at 50 and 80 °C."""
    cold, hot = (log10(BAR * saturated(name, t).P_bar) for t in (50, 80))
    B = (hot - cold) / (1 / 323.15 - 1 / 353.15)
    return cold + B / 323.15, B


def one_sample(sheet: Sheet) -> None:
    """One sample from a still."""
    names = [
        sheet.give("first", "Component 1", sheet.pick("first", ("methanol", "ethanol"))),
        sheet.give("second", "Component 2", "water"),
    ]
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 50, 80, 1, "°C")
    (A, B), (A_water, B_water) = map(_vapor_pressure_line, names)
    A = sheet.give("A", "Constant A of component 1", A, figures=5)
    B = sheet.give("B", "Constant B of component 1", B, "K")
    x1 = sheet.number("x1", "Mole fraction of 1 in the liquid", 0.1, 0.3, 0.01)
    margules = {"methanol": 0.7, "ethanol": 1.5}[names[0]]
    P_sat = 10 ** (A - B / T)
    p1 = x1 * exp(margules * (1 - x1) ** 2) * P_sat
    p2 = (1 - x1) * exp(margules * x1**2) * 10 ** (A_water - B_water / T)
    y1 = sheet.give("y1", "Mole fraction of 1 in the vapour", p1 / (p1 + p2), figures=3)
    P = BAR * sheet.give("P", "Pressure", (p1 + p2) / BAR, "bar", 3)

    gamma = y1 * P / (x1 * P_sat)
    sheet.step(rf"At {T:.2f} K, $P_1^\mathrm{{sat}}$ = {P_sat:.0f} Pa, and $P$ = {P:.0f} Pa.")
    sheet.step(
        r"The modified Raoult's law gives $\gamma_1 = y_1P/(x_1P_1^\mathrm{sat})$. It is above 1: "
        "the alcohol escapes from water more readily than from its own liquid."
    )
    sheet.answer(r"$\gamma_1$", gamma)

    sheet.mistake(
        "ln for log10",
        gamma * P_sat / exp(A - B / T),
        "Look at the base of the logarithm in the vapour-pressure equation.",
    )
    sheet.mistake("K for γ", y1 / x1, "That is the ratio K = y/x. The pressures come into γ too.")
    sheet.mistake("ideal solution", 1, "That assumes Raoult's law, which the sample is to test.")


def partial_molar(sheet: Sheet) -> None:
    """From an excess Gibbs energy to an activity coefficient."""
    i = sheet.number("i", "Your component, i", 1, 2, 1)
    m = sheet.number("m", "Exponent m", 1, 6, 1)
    A, B, x1 = sheet.symbols(A=(0.5, 1.5), B=(2, 4), x1=(0.1, 0.9))
    sheet.points["x2"] = [1 - x for x in sheet.points["x1"]]

    x2 = 1 - x1
    excess = x1 * x2 * (A + B * x1**m)
    slope = excess.diff(x1)
    both = [
        x2**2 * (A + (m + 1) * B * x1**m),
        x1**2 * (A + B * x1 ** (m - 1) * ((m + 1) * x1 - m)),
    ]
    sheet.step(
        r"Differentiate $nG^E/RT$ by $n_i$. For a binary that comes to "
        r"$\ln\gamma_1 = g^E + x_2\,dg^E/dx_1$ and $\ln\gamma_2 = g^E - x_1\,dg^E/dx_1$, where "
        "$g^E$ is $G^E/RT$ with $x_2$ replaced by $1 - x_1$."
    )
    sheet.step(r"As a check, $\ln\gamma_i$ and its slope both vanish as $x_i \to 1$.")
    sheet.answer(rf"$\ln\gamma_{i}$", both[i - 1])

    amount = "You have differentiated by a mole fraction. Write nG/RT in n1 and n2, and use those."
    sheet.mistake("mole fraction for amount", slope if i == 1 else -slope, amount)
    sheet.mistake(
        "other fraction held fixed",
        x2 * (A + (m + 1) * B * x1**m) if i == 1 else x1 * (A + B * x1**m),
        amount,
    )
    sheet.mistake("other component", both[2 - i], _OTHER)
    sheet.mistake(
        "n left out", both[i - 1] - excess, "Multiply by the total amount before you differentiate."
    )


def trace(sheet: Sheet) -> None:
    """The last trace."""
    tau12 = sheet.number("tau12", "τ12", 0.3, 0.8, 0.01)
    tau21 = sheet.number("tau21", "τ21", 1.4, 2.2, 0.01)
    alpha = sheet.number("alpha", "α", 0.3, 0.47, 0.01)

    ln_gamma = tau21 + tau12 * exp(-alpha * tau12)
    sheet.step(
        r"For small $x_1$, $G^E/RT \to x_1(\tau_{21} + \tau_{12}G_{12})$. It also tends to "
        r"$x_1\ln\gamma_1^\infty$, because $\ln\gamma_2$ vanishes as $x_1^2$."
    )
    sheet.step(
        rf"With $G_{{12}}$ = {exp(-alpha * tau12):.4f}, $\ln\gamma_1^\infty$ = {ln_gamma:.4f}."
    )
    sheet.answer(r"$\gamma_1^\infty$", exp(ln_gamma))

    sheet.mistake("swapped τ indices", exp(tau12 + tau21 * exp(-alpha * tau21)), _SWAPPED)
    sheet.mistake("logarithm for value", ln_gamma, _LOGARITHM)
    sheet.mistake("log10 for ln", 10**ln_gamma, "The logarithm here is the natural one.")
    sheet.mistake(
        "random mixing", exp(tau12 + tau21), "That is the limit α = 0. One factor G survives."
    )


def conventions(sheet: Sheet) -> None:
    """Somebody else's parameters."""
    r = [sheet.number("r1", "r1", 2, 2.6, 0.02), sheet.number("r2", "r2", 4, 5.2, 0.02)]
    q = [sheet.give(f"q{i + 1}", f"q{i + 1}", 0.8 * r[i] + 0.3, figures=3) for i in (0, 1)]
    u12 = sheet.number("du12", "Δu12", -160, -80, 2, "cal/mol")
    u21 = sheet.number("du21", "Δu21", 700, 1000, 5, "cal/mol")
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 40, 70, 1, "°C")
    x1 = sheet.number("x1", "Mole fraction of 1", 0.05, 0.2, 0.01)
    calorie = sheet.give("calorie", "One calorie", 4.184, "J")

    def ln_gamma(RT: float, u12: float = u12, u21: float = u21) -> np.ndarray:
        tau = [[1, exp(-u12 / RT)], [exp(-u21 / RT), 1]]
        return UNIQUAC(r, q, tau).ln_gamma(T, [x1, 1 - x1])

    RT = R * T / calorie
    first, second = ln_gamma(RT)
    sheet.step(
        rf"In the source's units $RT$ = {RT:.1f} cal/mol, so $\tau_{{12}}$ = {exp(-u12 / RT):.4f} "
        rf"and $\tau_{{21}}$ = {exp(-u21 / RT):.4f}. The diagonal of UNIQUAC's $\tau$ is 1."
    )
    sheet.step(rf"With these the model gives $\ln\gamma_1$ = {first:.4f}.")
    sheet.answer(r"$\gamma_1$", exp(first))
    sheet.discussion = (
        "The exchanged energies give the first value in the table below. It is just as plausible, "
        "so only a comparison with a measurement would reveal the slip."
    )

    units = "The energies are in cal/mol. Is their ratio to your RT a pure number?"
    sheet.mistake("swapped τ indices", lambda: exp(ln_gamma(RT, u21, u12)[0]), _SWAPPED)
    sheet.mistake("cal/mol read as K", lambda: exp(ln_gamma(T)[0]), units)
    sheet.mistake(
        "sign of the energy", lambda: exp(ln_gamma(-RT)[0]), "Check the sign inside each τ."
    )
    sheet.mistake("logarithm for value", first, _LOGARITHM)
    sheet.mistake("other component", exp(second), _OTHER)


def gasohol(sheet: Sheet) -> None:
    """Alcohol in petrol."""
    alcohols = {"ethanol": (1, 46.07), "1-propanol": (2, 60.10)}
    alkanes = {"n-heptane": 5, "n-octane": 6, "n-decane": 8}
    alcohol = sheet.give("alcohol", "Component 1", sheet.pick("alcohol", list(alcohols)))
    alkane = sheet.give("alkane", "Component 2", sheet.pick("alkane", list(alkanes)))
    M1 = sheet.give("M1", "Molar mass of 1", alcohols[alcohol][1], "g/mol")
    M2 = sheet.give("M2", "Molar mass of 2", 1e3 * FLUIDS[alkane].molar_mass, "g/mol")
    w1 = sheet.number("w1", "Weight fraction of 1", 0.04, 0.12, 0.002)
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 15, 40, 1, "°C")

    x1 = (w1 / M1) / (w1 / M1 + (1 - w1) / M2)
    middle = alcohols[alcohol][0]

    def ln_gamma(middle: int = middle, table: str = "VLE") -> np.ndarray:
        molecules = [{"CH3": 1, "CH2": middle, "OH": 1}, {"CH3": 2, "CH2": alkanes[alkane]}]
        return UNIFAC(molecules, table=table).ln_gamma(T, [x1, 1 - x1])

    first, second = ln_gamma()
    sheet.step(
        f"The alcohol is CH3 + {middle} CH2 + OH and the alkane 2 CH3 + {alkanes[alkane]} CH2. "
        f"The weight fraction corresponds to $x_1$ = {x1:.4f}."
    )
    sheet.step(
        rf"The VLE table gives $\ln\gamma_1$ = {first:.4f}. It is large because an alcohol "
        "molecule among alkanes has lost its hydrogen bonds."
    )
    sheet.answer(r"$\gamma_1$", exp(first))

    sheet.mistake(
        "one carbon too many",
        lambda: exp(ln_gamma(middle + 1)[0]),
        "Count the carbons in your alcohol's groups. The CH3 holds one too.",
    )
    sheet.mistake(
        "LLE table",
        lambda: exp(ln_gamma(table="LLE")[0]),
        "This is a question about evaporation. Which of UNIFAC's tables was fitted to that?",
    )
    sheet.mistake("logarithm for value", first, _LOGARITHM)
    sheet.mistake("other component", exp(second), _OTHER)


def azeotrope(sheet: Sheet) -> None:
    """Investigation: where distillation stops."""
    from scipy.optimize import brentq

    first = sheet.give("first", "Component 1", "ethanol")
    second = sheet.give("second", "Component 2", sheet.pick("second", ("n-hexane", "n-heptane")))
    T = ZERO_CELSIUS + (t := sheet.number("t", "Temperature", 50, 70, 10, "°C"))
    P1 = sheet.give("P1", "Vapour pressure of 1", saturated(first, t).P_bar, "bar")
    P2 = sheet.give("P2", "Vapour pressure of 2", saturated(second, t).P_bar, "bar")
    tau12 = sheet.number("tau12", "τ12", 1.1, 1.3, 0.01)
    tau21 = sheet.number("tau21", "τ21", 1.7, 1.9, 0.01)
    alpha = sheet.give("alpha", "α", 0.47)

    def crossing(tau12: float, tau21: float, ln_ratio: float) -> float:
        model = NRTL([[0, tau12], [tau21, 0]], alpha)
        return brentq(lambda x: model.ln_gamma(T, [x, 1 - x]) @ [1, -1] - ln_ratio, 0, 1, xtol=1e-7)

    ln_ratio = log(P2 / P1)
    sheet.step(
        r"With $y_i = x_i$, the modified Raoult's law gives $\gamma_iP_i^\mathrm{sat} = P$ for "
        rf"both components, so $\ln\gamma_1 - \ln\gamma_2 = \ln(P_2^\mathrm{{sat}}/"
        rf"P_1^\mathrm{{sat}})$ = {ln_ratio:.4f}."
    )
    sheet.step("The left side falls steadily from $x_1 = 0$ to 1, so bisection finds the one root.")
    sheet.answer("The azeotrope's $x_1$", crossing(tau12, tau21, ln_ratio), within=0.001)
    sheet.discussion = (
        "With the parameters held constant, the azeotrope grows richer in ethanol as the "
        "temperature rises: ethanol has the larger heat of vaporisation, so its vapour pressure "
        "climbs faster. The shift is what lets two columns at different pressures pass an "
        "azeotrope. Real τ fall with temperature, which changes the amount of the shift; and "
        "the reference equations only supply the pure fluids, so they do not test the model."
    )

    sheet.pattern(
        "trivial solution",
        lambda found: min(abs(found[0]), abs(found[0] - 1)) < 1e-3,
        "A pure liquid always has y = x. Divide that solution out, and look between the ends.",
    )
    sheet.mistake("swapped τ indices", lambda: crossing(tau21, tau12, ln_ratio), _SWAPPED)
    sheet.mistake("other component", 1 - sheet.value, _OTHER)
    sheet.mistake(
        "ratio upside down",
        lambda: crossing(tau12, tau21, -ln_ratio),
        "The component with the lower vapour pressure needs the higher activity coefficient.",
    )


PROBLEMS = [one_sample, partial_molar, trace, conventions, gasohol, azeotrope]
