from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR

TITLE = "Between methane and octane"
KIND = "pencil"
STATEMENT = r"""
A vessel is full of a compressed liquid for which you have no tables. It happens to be at its
critical pressure. You do have the molar volumes of liquid methane and n-octane, each at the same
$T_r$ and $P_r$ as your liquid. They and all the constants are from reference equations.

| | $T_c$ (K) | $P_c$ (bar) | $\omega$ |
|---|--:|--:|--:|
| methane | 190.6 | 45.99 | 0.011 |
| n-octane | 568.7 | 24.84 | 0.398 |

Use three-parameter corresponding states, with $Z$ linear in $\omega$. How many kilograms does the
vessel hold? Would the method serve for ammonia, whose $\omega$ is 0.256?
"""
HINT = r"""
Only pure numbers carry over from one fluid to another. Turn each stand-in's volume into a $Z$, at
that fluid's own temperature and pressure.
"""
FORMULAS = "eq-4-three-parameter eq-4-volume"

# At Pr = 1, by reduced temperature: methane's and n-octane's volumes in cm³/mol.
VOLUMES = {0.6: (37.96, 171.6), 0.65: (39.24, 178.0), 0.7: (40.69, 185.3), 0.75: (42.39, 193.8)}


def work(sheet: Sheet) -> None:
    fluid = sheet.fluid("fluid", "Liquid", ["propane", "isobutane", "n-butane", "n-pentane"])
    Tr = sheet.give("Tr", "Reduced temperature", sheet.pick("Tr", list(VOLUMES)))
    V1 = sheet.give("V1", "Molar volume of methane", VOLUMES[Tr][0], "cm³/mol")
    V2 = sheet.give("V2", "Molar volume of n-octane", VOLUMES[Tr][1], "cm³/mol")
    space = 1000 * sheet.number("space", "Volume of the vessel", 0.1, 0.9, 0.01, "m³")

    Z1, Z2 = 45.99 * V1 / (10 * R * Tr * 190.6), 24.84 * V2 / (10 * R * Tr * 568.7)
    along = (fluid.omega - 0.011) / (0.398 - 0.011)
    Z = Z1 + along * (Z2 - Z1)
    ideal = 1e6 * R * Tr * fluid.Tc / fluid.Pc

    def mass(V: float) -> float:
        return 1000 * space / V * fluid.molar_mass

    sheet.step(
        f"Methane corresponds at {Tr:g} × 190.6 = {Tr * 190.6:.2f} K and 45.99 bar. With $R$ in "
        f"bar cm³/(mol K), $Z = PV/RT$ = 45.99 × {V1:g}/(83.145 × {Tr * 190.6:.2f}) = {Z1:.5f}."
    )
    sheet.step(
        f"Octane corresponds at {Tr * 568.7:.2f} K and 24.84 bar, so its $Z$ = 24.84 × {V2:g}/"
        f"(83.145 × {Tr * 568.7:.2f}) = {Z2:.5f}."
    )
    sheet.step(
        rf"In $\omega$, {fluid.name} is ({fluid.omega:g} − 0.011)/(0.398 − 0.011) = {along:.4f} of "
        f"the way from methane to octane. So its $Z$ = {Z1:.5f} − {along:.4f} × {Z1 - Z2:.5f} = "
        f"{Z:.5f}."
    )
    sheet.step(
        f"At its own temperature and pressure, $V = ZRT/P$ = {Z:.5f} × 83.145 × "
        f"{Tr * fluid.Tc:.2f}/{fluid.Pc / BAR:g} = {Z * ideal:.2f} cm³/mol."
    )
    sheet.step(
        f"The vessel holds {1000 * space:.0f}/{Z * ideal:.2f} = {1000 * space / (Z * ideal):.0f} "
        f"mol, or {mass(Z * ideal):.1f} kg. That is {mass(Z * ideal) / space:.2f} kg/L, as one "
        "expects of a light hydrocarbon."
    )
    sheet.answer("The mass of liquid", mass(Z * ideal), "kg")
    sheet.discussion = (
        "The method would not serve for ammonia. "
        "Both stand-ins are non-polar, so the line between them describes the effect "
        r"of shape. Ammonia owes its $\omega$ to polarity, and its liquid lies well below the line."
    )

    sheet.mistake(
        "volumes interpolated",
        mass(V1 + along * (V2 - V1)),
        "It is Z that is linear in the acentric factor. Each fluid has its own unit of volume.",
    )
    sheet.mistake(
        "two parameters, from methane",
        mass(Z1 * ideal),
        "Your liquid's molecules are not scaled copies of methane's. Use the acentric factor.",
    )
    sheet.mistake(
        "two parameters, from octane",
        mass(Z2 * ideal),
        "Your liquid's molecules are not scaled copies of octane's. Use both stand-ins.",
    )
    sheet.mistake(
        "slope of the wrong sign",
        mass((Z1 - along * (Z2 - Z1)) * ideal),
        "Your liquid's Z should lie between those of the two stand-ins.",
    )
