from thermolib.course import Sheet

TITLE = "The motor for a cold store"
KIND = "pencil"
STATEMENT = r"""
A cold store is cooled by propane. Saturated vapour leaves the evaporator, and an insulated
compressor raises it to the pressure of the condenser. Saturated liquid leaves the condenser, and
returns to the evaporator through a valve. The enthalpies are from propane's reference equation.

Sketch the cycle on a pressure-enthalpy diagram. What power does the compressor take, in kW?
"""
HINT = r"""
On the diagram the valve is a vertical line, so you know the enthalpy with which the propane
*enters* the evaporator. That and the duty give the flow. You will not need every datum.
"""
FORMULAS = "eq-6-first-law eq-6-efficiency eq-6-wet"

# From CoolProp's reference equation: P (bar), and H (kJ/kg) of the saturated liquid and vapour.
# Each evaporator's list holds H at its vapour's entropy, at each condenser's pressure in turn.
EVAPORATORS = [
    (1.68, 128.0, 540.4, [627.8, 633.7, 639.5, 645.0]),
    (2.03, 139.6, 546.3, [624.6, 630.5, 636.2, 641.7]),
    (2.45, 151.4, 552.1, [621.7, 627.6, 633.2, 638.7]),
    (2.92, 163.3, 557.9, [619.2, 625.0, 630.6, 636.1]),
    (3.45, 175.3, 563.7, [617.0, 622.8, 628.3, 633.7]),
]
CONDENSERS = [
    (10.79, 278.8, 605.5),
    (12.18, 292.8, 610.0),
    (13.69, 307.1, 614.2),
    (15.34, 321.8, 618.1),
]


def work(sheet: Sheet) -> None:
    low, HL, H1, isentrope = sheet.pick("evaporator", EVAPORATORS)
    (high, H3, HV), H2s = sheet.pick("condenser", list(zip(CONDENSERS, isentrope, strict=True)))
    duty = sheet.number("duty", "Heat taken from the store", 40, 160, 5, "kW")
    eta = sheet.number("eta", "Isentropic efficiency", 0.65, 0.85, 0.01)
    sheet.give("HL", f"H of saturated liquid in the evaporator, at {low} bar", HL, "kJ/kg")
    sheet.give("H1", "H of saturated vapour there", H1, "kJ/kg")
    sheet.give("H3", f"H of saturated liquid in the condenser, at {high} bar", H3, "kJ/kg")
    sheet.give("HV", "H of saturated vapour there", HV, "kJ/kg")
    sheet.give("H2s", f"H at {high} bar and the entropy of the evaporator's vapour", H2s, "kJ/kg")

    taken, perfect = H1 - H3, H2s - H1
    flow, W = float(f"{duty / taken:.5g}"), round(perfect / eta, 2)
    sheet.step(
        f"The valve keeps the enthalpy at {H3:.1f} kJ/kg. At {low} bar that lies inside the dome, "
        rf"and by the lever rule $\psi$ = ({H3:.1f} − {HL:.1f})/({H1:.1f} − {HL:.1f}) = "
        f"{(H3 - HL) / (H1 - HL):.2f} of the propane has boiled before it does any cooling."
    )
    sheet.step(
        rf"In the evaporator $Q = \Delta H$ = {H1:.1f} − {H3:.1f} = {taken:.1f} kJ/kg. So the flow "
        f"is {duty:g}/{taken:.1f} = {flow:g} kg/s."
    )
    sheet.step(
        r"A perfect compressor would follow a line of constant entropy, and take $\Delta H_S$ = "
        rf"{H2s:.1f} − {H1:.1f} = {perfect:.1f} kJ/kg. The real one takes more: $W = \Delta H_S/"
        rf"\eta$ = {perfect:.1f}/{eta:g} = {W:.2f} kJ/kg."
    )
    sheet.step(
        f"The power is {flow:g} × {W:.2f} = {flow * W:.2f} kW. Each kilowatt of it removes "
        f"{taken / W:.1f} kW of heat, which is usual for a cold store."
    )
    sheet.answer("The compressor's power", flow * W, "kW")

    sheet.mistake(
        "all liquid after the valve",
        duty / (H1 - HL) * W,
        "You gave the evaporator the whole heat of vaporisation. Is the stream that leaves the "
        "valve all liquid?",
    )
    sheet.mistake(
        "perfect compressor", flow * perfect, "That is the power of a reversible compressor."
    )
    sheet.mistake(
        "efficiency the wrong way",
        flow * perfect * eta,
        "That is the rule for a turbine. Does friction make a compressor take more work, or less?",
    )
    sheet.mistake(
        "saturated outlet",
        flow * (HV - H1) / eta,
        "A perfect compressor follows a line of constant entropy, and not the edge of the dome.",
    )
