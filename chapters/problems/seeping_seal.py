from math import exp

from thermolib.course import Sheet
from thermolib.course.fluids import ZERO_CELSIUS, saturated

TITLE = "What seeps through a seal"
KIND = "pencil"
STATEMENT = r"""
Suppose that a fluid seeps through a polymer seal, into the open air, at a rate proportional to its
fugacity inside. The seal was tested on the vapour at 1 bar, which you may take as ideal. In service
it holds the compressed liquid, at the same temperature.

The saturated state is from the fluid's reference equation. Take the liquid as incompressible. Let
the saturated vapour obey $Z = 1 + BP/RT$, with the $B$ that its volume implies.

How fast is the fluid lost in service, in mg per day?
"""
HINT = r"""
You need the liquid's fugacity. At saturation it equals the vapour's, and for this vapour
$\ln\phi$ and $Z - 1$ are the same thing. Then compress the liquid.
"""
FORMULAS = "eq-fugacity eq-7-virial eq-7-liquid"

R = 0.083145  # bar L/(mol K)


def work(sheet: Sheet) -> None:
    name = sheet.give("fluid", "Fluid", sheet.pick("fluid", ["n-butane", "isobutane"]))
    t = sheet.pick("t", [30, 40, 50, 60])
    state = saturated(name, t)
    T = ZERO_CELSIUS + sheet.give("t", "Temperature", t, "°C")
    # The working stays in bar and litres, so there is no conversion to forget.
    (Psat, VL, VV), P = state, sheet.draw("P", 50, 120, 5)
    sheet.give("Psat", "Vapour pressure", Psat, "bar")
    sheet.give("VL", "Volume of the saturated liquid", VL, "L/mol")
    sheet.give("VV", "Volume of the saturated vapour", VV, "L/mol")
    sheet.give("P", "Absolute pressure in service", P, "bar")
    test = sheet.number("test", "Loss in the test", 4, 16, 0.5, "mg/day")

    Z = round(Psat * VV / (R * T), 4)
    phi, exponent = round(exp(Z - 1), 4), round(VL * (P - Psat) / (R * T), 4)
    boiling, poynting = round(phi * Psat, 4), round(exp(exponent), 4)
    f = boiling * poynting
    sheet.step(
        f"With $R$ = 0.083145 bar L/(mol K), the saturated vapour has $Z = PV/RT$ = {Psat:g} × "
        f"{VV:g}/(0.083145 × {T:.2f}) = {Z:.4f}."
    )
    sheet.step(
        rf"By the virial equation $\ln\phi = BP/RT = Z - 1$, so $\phi^\mathrm{{sat}}$ = "
        f"exp(−{1 - Z:.4f}) = {phi:.4f}. Both saturated phases have $f$ = {phi:.4f} × {Psat:g} = "
        f"{boiling:.4f} bar."
    )
    sheet.step(
        r"Now compress the liquid. The Poynting factor's exponent is $V^L(P - P^\mathrm{sat})/RT$ "
        f"= {VL:g} × {P - Psat:g}/(0.083145 × {T:.2f}) = {exponent:.4f}. So the factor is "
        f"{poynting:.4f}, and $f^L$ = {boiling:.4f} × {poynting:.4f} = {f:.3f} bar."
    )
    sheet.step(
        f"In the test the fugacity was 1 bar, so the loss is now {test:g} × {f:.3f} = "
        f"{test * f:.1f} mg a day. The pressure is {P:g} times that of the test, but a liquid's "
        "tendency to escape stays of the order of its vapour pressure."
    )
    sheet.answer("The loss in service", test * f, "mg/day")

    sheet.mistake(
        "pressure for fugacity",
        test * P,
        "Fugacity is near the pressure only in a gas. For a liquid, start from saturation.",
    )
    sheet.mistake(
        "Poynting factor left out",
        test * boiling,
        "That is for the saturated liquid. Pressure raises a liquid's fugacity slowly, but here "
        "there is a lot of it.",
    )
    sheet.mistake(
        "ideal saturated vapour",
        test * Psat * poynting,
        "The saturated vapour is not ideal, so its fugacity is not quite the vapour pressure.",
    )
    sheet.mistake(
        "coefficient times the service pressure",
        test * phi * P * poynting,
        "A fugacity coefficient found at saturation belongs with the pressure at saturation.",
    )
