from thermolib.course import Sheet

TITLE = "Diluting a warm concentrate"
KIND = "pencil"
STATEMENT = r"""
A warm concentrate of an invented solvent (1) in water (2) is diluted with cold water in an
insulated mixer. The table gives the heats of mixing, per mole of mixture, at 25 °C. Its heat
capacities are those of the mixtures themselves, and water's is 75.3 J/(mol K). Take all three as
constant.

At what temperature, in °C, does the product leave?
"""
HINT = r"""
Take one mole of product, and find how much of it came in as concentrate. Give each of the three
streams an enthalpy, measured from the pure liquids at 25 °C. The concentrate is a mixture already.
"""
FORMULAS = "eq-18-line"


def minus(value: float, form: str = ".1f") -> str:
    return format(value, form).replace("-", "−")


def work(sheet: Sheet) -> None:
    xA = sheet.number("xA", "Concentrate: x₁", 0.5, 0.65, 0.01)
    tA = sheet.number("tA", "Concentrate: temperature", 40, 55, 1, "°C")
    HA = sheet.number("HA", "Concentrate: heat of mixing", -950, -750, 10, "J/mol")
    CA = sheet.number("CA", "Concentrate: heat capacity", 115, 130, 1, "J/(mol K)")
    tB = sheet.number("tB", "Water: temperature", 10, 18, 1, "°C")
    x = sheet.number("x", "Product: x₁", 0.16, 0.24, 0.01)
    HE = sheet.number("H", "Product: heat of mixing", -1150, -950, 10, "J/mol")
    C = sheet.number("C", "Product: heat capacity", 97, 104, 1, "J/(mol K)")

    psi = x / xA
    strong, water = HA + CA * (tA - 25), 75.3 * (tB - 25)
    H = psi * strong + (1 - psi) * water
    t = 25 + (H - HE) / C
    sheet.step(
        r"All the solvent comes in the concentrate, so that feed's share of the moles is $\psi$ = "
        f"{x:g}/{xA:g} = {psi:.4f}."
    )
    sheet.step(
        "Measure each stream from the pure liquids at $T_0$ = 25 °C. Mix them there, and then warm "
        "the mixture: $H = H^E(T_0) + C_P(T - T_0)$."
    )
    sheet.step(
        f"The concentrate has {minus(HA, 'g')} + {CA:g} × {tA - 25:g} = {strong:.0f} J/mol. The "
        f"water has no heat of mixing, and so has 75.3 × ({minus(tB - 25, 'g')}) = {minus(water)} "
        "J/mol."
    )
    sheet.step(
        f"No heat is exchanged, so the product has $H$ = {psi:.4f} × {strong:.0f} − "
        f"{1 - psi:.4f} × {-water:.1f} = {minus(H)} J/mol."
    )
    sheet.step(
        f"At 25 °C it would have {minus(HE, 'g')} J/mol. So $T - T_0$ = ({minus(H)} + {-HE:g})/"
        f"{C:g} = {t - 25:.2f} K, and it leaves at {t:.2f} °C."
    )
    released = psi * HA - HE
    sheet.step(
        f"The dilution itself gives out {-HE:g} − {psi:.4f} × {-HA:g} = {released:.0f} J for each "
        f"mole of product, which is worth {released / C:.1f} K. The rest of the product's heat of "
        "mixing was given out earlier, when the concentrate was made."
    )
    sheet.answer("The product's temperature", t, "°C", within=0.1)

    sheet.mistake(
        "concentrate's heat of mixing left out",
        t - psi * HA / C,
        "The concentrate is not a pure liquid. Some of the heat went when it was made.",
    )
    sheet.mistake(
        "heats subtracted mole for mole",
        t + (1 - psi) * HA / C,
        "Each heat is per mole of its own mixture, and there is less concentrate than product.",
    )
    sheet.mistake(
        "no heat of mixing",
        t - released / C,
        "That only shares out the warmth of the feeds. Diluting gives out heat as well.",
    )
    sheet.mistake(
        "sign of the heats",
        t - 2 * released / C,
        "Does a negative heat of mixing warm an insulated blend, or cool it?",
    )
