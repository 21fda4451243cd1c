from thermolib.course import Sheet

TITLE = "Steam, but no water"
KIND = "pencil"
STATEMENT = r"""
Steam (2), of 18.02 g/mol, is blown through decane (1), of 142.28 g/mol, to distil it from a trace
of tar. A jacket holds the still so hot that no water condenses in it: the only liquid is the
decane. The vapour is an ideal gas, and leaves saturated with decane. The vapour pressures in the
table are from Antoine's equation, with the constants of Poling and others.

How many kilograms of steam come over with each kilogram of decane? Why were you free to choose both
the temperature and the pressure?
"""
HINT = r"""
Only a component that is present as a pure liquid must exert its vapour pressure. The two partial
pressures still add up to the total.
"""
FORMULAS = "eq-1-phase-rule"


def work(sheet: Sheet) -> None:
    T = sheet.number("T", "Temperature of the still", 385, 410, 1, "K")
    P = sheet.number("P", "Pressure in the still", 80, 120, 1, "kPa")
    oil, water = 4.06853 - 1495.170 / (T - 79.292), 5.11564 - 1687.537 / (T - 42.980)
    P1 = sheet.give("P1", "Vapour pressure of decane", 100 * 10**oil, "kPa")
    P2 = sheet.give("P2", "Vapour pressure of water", 100 * 10**water, "kPa")

    def ratio(steam: float) -> float:
        return 18.02 * steam / (142.28 * P1)

    sheet.step(
        f"Liquid decane is present, so its partial pressure is its vapour pressure, {P1:g} kPa. "
        f"The steam makes up the rest: {P:g} − {P1:g} = {P - P1:.2f} kPa. That is below water's "
        f"vapour pressure of {P2:g} kPa, so it is true that none condenses."
    )
    sheet.step(
        "The moles come over in the ratio of the partial pressures. So $m_2/m_1$ = "
        f"(18.02 × {P - P1:.2f})/(142.28 × {P1:g}) = {ratio(P - P1):.4g}."
    )
    sheet.step(
        "With liquid water in the still, at one atmosphere, decane takes 1.35 kg. Running hot and "
        "dry saves steam, if the oil can stand the heat."
    )
    sheet.answer("The steam for each kilogram of decane", ratio(P - P1), "kg")
    sheet.discussion = (
        "Two components in two phases have $F = 2 - 2 + 2 = 2$. A layer of water would be a third "
        "phase, and would leave only one degree of freedom. The pressure would then fix the "
        "temperature, at the point where the two vapour pressures add up to it."
    )

    sheet.mistake(
        "water at its vapour pressure",
        ratio(P2),
        "There is no liquid water here. Do your two partial pressures add up to the total?",
    )
    sheet.mistake(
        "total for partial pressure",
        ratio(P),
        "Part of the pressure in the still is the decane's.",
    )
    sheet.mistake("moles for mass", (P - P1) / P1, "That is the ratio of the moles.")
