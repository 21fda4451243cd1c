from thermolib.course import Sheet

TITLE = "Mending a simulator's density"
KIND = "pencil"
STATEMENT = r"""
Your simulator's cubic gives a new solvent the right vapour pressure, but too light a liquid. You
have one true density, of the cold liquid. All the numbers are for a supposed case.

Fit a volume translation $c$ to the cold liquid. What density does the translated equation give
for the hot liquid, in kg/m³? Must you now fit the vapour pressure again?
"""
HINT = r"""
A translation takes the same amount from every molar *volume*. Turn the densities into volumes
before you compare them.
"""
FORMULAS = "eq-7-translation"


def work(sheet: Sheet) -> None:
    M = sheet.draw("M", 58, 90, 1)  # It cancels, so no slip can be made with it.
    sheet.give("M", "Molar mass", M, "g/mol")
    true = sheet.number("true", "True density of the cold liquid", 780, 980, 5, "kg/m³")
    cold = round(true * sheet.draw("shortfall", 0.8, 0.84, 0.005))
    hot = round(cold * sheet.draw("expansion", 0.76, 0.81, 0.005))
    sheet.give("cold", "The cubic's density for the cold liquid", cold, "kg/m³")
    sheet.give("hot", "The cubic's density for the hot liquid", hot, "kg/m³")

    V_true, V_cold, V_hot = (round(1000 * M / density, 2) for density in (true, cold, hot))
    c = V_cold - V_true
    density = 1000 * M / (V_hot - c)
    sheet.step(
        "A molar volume is the molar mass over the density, and 1000 kg/m³ is 1 g/cm³. The cold "
        f"liquid really takes {M:g}/{true / 1000:g} = {V_true:.2f} cm³/mol, and the cubic gives it "
        f"{M:g}/{cold / 1000:g} = {V_cold:.2f} cm³/mol."
    )
    sheet.step(
        rf"Since $V = V^\mathrm{{cubic}} - c$, we need $c$ = {V_cold:.2f} − {V_true:.2f} = "
        f"{c:.2f} cm³/mol."
    )
    sheet.step(
        f"The cubic's hot liquid takes {M:g}/{hot / 1000:g} = {V_hot:.2f} cm³/mol. The same shift "
        f"leaves {V_hot:.2f} − {c:.2f} = {V_hot - c:.2f} cm³/mol, so the density is "
        f"1000 × {M:g}/{V_hot - c:.2f} = {density:.1f} kg/m³."
    )
    sheet.step(
        f"The shift raised the cold density by {100 * (true / cold - 1):.0f} %, but the hot one by "
        f"only {100 * (density / hot - 1):.0f} %. A cubic's error usually grows on heating, so "
        "expect this answer to be still too low. It is best to fit $c$ near where you will use it."
    )
    sheet.answer("The hot liquid's density", density, "kg/m^3")
    sheet.discussion = (
        "The vapour pressure needs no new fit. Sliding an isotherm along the volume axis changes "
        "neither of Maxwell's areas, so they balance at the same pressure."
    )

    sheet.mistake(
        "density shifted",
        hot + true - cold,
        "You added the same amount to both densities. What is it that a translation shifts?",
    )
    sheet.mistake(
        "density scaled",
        hot * true / cold,
        "You corrected both states by the same factor. A translation subtracts a constant.",
    )
    sheet.mistake(
        "shift the wrong way",
        1000 * M / (V_hot + c),
        "The cubic's liquid was too light already. Should its volume grow or shrink?",
    )
