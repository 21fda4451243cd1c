from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR, ZERO_CELSIUS

TITLE = "How fast does the gauge climb?"
KIND = "pencil"
STATEMENT = r"""
The cooling has failed on a tank that holds a liquefied gas and its vapour, and the contents are
slowly warming. The table gives their saturated state, from the fluid's reference equation.

Use the Clapeyron equation, with no approximation. How fast is the pressure rising, in bar per hour?
"""
HINT = r"""
While both phases are there, the pressure is the vapour pressure. Find its slope in Pa/K, with
everything in SI, and then bring in the rate of warming.
"""
FORMULAS = "eq-clapeyron"

# From CoolProp's reference equations: t (°C), P (bar), the heat of vaporisation (kJ/mol), and the
# liquid's and the vapour's volumes (cm³/mol).
STATES = [
    ("carbon dioxide", -20, 19.70, 12.43, 42.66, 851.3),
    ("carbon dioxide", -15, 22.91, 11.92, 43.66, 724.7),
    ("carbon dioxide", -10, 26.49, 11.38, 44.77, 618.2),
    ("carbon dioxide", -5, 30.46, 10.80, 46.03, 528.0),
    ("carbon dioxide", 5, 39.69, 9.461, 49.12, 384.0),
    ("ethane", -20, 14.22, 10.95, 67.99, 1162.0),
    ("ethane", -15, 16.30, 10.54, 69.49, 1004.0),
    ("ethane", -10, 18.59, 10.10, 71.14, 869.7),
    ("ethane", -5, 21.11, 9.623, 73.00, 753.4),
    ("ethane", 5, 26.88, 8.515, 77.55, 563.6),
]


def work(sheet: Sheet) -> None:
    name, t, P, heat, VL, VV = sheet.pick("state", STATES)
    sheet.give("fluid", "Fluid", name)
    T = ZERO_CELSIUS + sheet.give("t", "Temperature", t, "°C")
    P = BAR * sheet.give("P", "Vapour pressure", P, "bar")
    heat = 1000 * sheet.give("dH", "Heat of vaporisation", heat, "kJ/mol")
    VL = 1e-6 * sheet.give("VL", "Volume of the liquid", VL, "cm³/mol")
    VV = 1e-6 * sheet.give("VV", "Volume of the vapour", VV, "cm³/mol")
    rate = sheet.number("rate", "Rate of warming", 0.3, 0.9, 0.02, "K/h")

    slope = heat / (T * (VV - VL))
    rise = rate * slope / BAR
    sheet.step(
        "The two phases stay in equilibrium, so the pressure follows the saturation curve:\n\n"
        r"$$\frac{dP^\mathrm{sat}}{dT} = \frac{\Delta H^\mathrm{vap}}{T\,(V^V - V^L)}.$$"
    )
    sheet.step(
        f"The change of volume is {1e6 * VV:g} − {1e6 * VL:g} = {1e6 * (VV - VL):g} cm³/mol. In "
        f"SI the slope is {heat:g}/({T:.2f} × {1e6 * (VV - VL):g} × 10⁻⁶) = {slope:.0f} Pa/K."
    )
    sheet.step(f"So the pressure rises by {slope / BAR:.4f} × {rate:g} = {rise:.4f} bar an hour.")
    sheet.step(
        f"A sealed ideal gas at this pressure would gain only $P/T$ = {P / BAR / T:.3f} bar/K. The "
        "tank gains far more, because warming also drives molecules from the liquid to the vapour."
    )
    sheet.answer("The rate of rise", rise, "bar/hour")

    sheet.mistake(
        "Clausius-Clapeyron",
        rate * heat * P / (R * T**2) / BAR,
        "That takes the vapour for an ideal gas, which at this pressure it is not. Use the volumes "
        "in the table.",
    )
    sheet.mistake(
        "liquid's volume left out",
        rise * (VV - VL) / VV,
        "At this pressure the liquid's volume is not negligible beside the vapour's.",
    )
    sheet.mistake("per kelvin", slope / BAR, "That is the rise for each kelvin, not for each hour.")
