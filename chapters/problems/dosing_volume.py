from thermolib.course import Sheet

TITLE = "Two densities and a tangent"
KIND = "pencil"
STATEMENT = r"""
A large tank holds a blend of an invented solvent (1), of 60.00 g/mol, with water (2), of 18.02
g/mol. At the tank's temperature the pure liquids' molar volumes are 75.00 and 18.07 cm³/mol. The
laboratory has measured the densities of just two blends, neither of them the tank's. Pass this
curve through their two excess volumes:

$$
V^E = x_1x_2\,[A_0 + A_1(x_1 - x_2)].
$$

A little pure solvent is now added to the tank, at constant temperature. By how much does the volume
change *on mixing*, per mole added? That is $\bar V_1^E = \bar V_1 - V_1$, in cm³/mol. Keep three
decimal places in the molar volumes.
"""
HINT = r"""
A blend's molar volume is its mean molar mass over its density. Divide each excess volume by
$x_1x_2$, and you have two linear equations for $A_0$ and $A_1$.
"""
FORMULAS = "eq-18-density eq-18-tangent eq-18-two-terms"


def minus(value: float, form: str = ".3f") -> str:
    return format(value, form).replace("-", "−")


def work(sheet: Sheet) -> None:
    made = sheet.draw("A0", -4.6, -3, 0.05), sheet.draw("A1", 0.9, 1.8, 0.05)
    rows, excess = [], []
    for name, x in ("d_weak", 0.25), ("d_strong", 0.75):
        mass, ideal = 60 * x + 18.02 * (1 - x), 75 * x + 18.07 * (1 - x)
        true = ideal + 0.1875 * (made[0] + made[1] * (2 * x - 1))
        d = sheet.give(name, f"Density at x₁ = {x}", 1000 * mass / true, "kg/m³", figures=5)
        V = 1000 * mass / d
        excess.append(V - ideal)
        rows.append(f"| {x} | {mass:.3f} | {V:.4f} | {ideal:.4f} | {minus(V - ideal, '.4f')} |")
    x1 = sheet.number("x1", "Mole fraction of solvent in the tank", 0.08, 0.2, 0.01)

    x2, (weak, strong) = 1 - x1, (VE / 0.1875 for VE in excess)
    A0, A1 = (weak + strong) / 2, strong - weak
    bracket = A0 + A1 * (3 * x1 - x2)
    partial = x2**2 * bracket
    sheet.step(
        "Each blend's molar volume $V$ is its mean molar mass, in g/mol, over its density in "
        "g/cm³. Subtract the ideal volume, $x_1V_1 + x_2V_2$. All the volumes are in cm³/mol."
    )
    sheet.step("\n".join(["| $x_1$ | Mass | $V$ | Ideal | $V^E$ |", "|--:" * 5 + "|", *rows]))
    sheet.step(
        f"Both blends have $x_1x_2$ = 0.1875. Dividing by it, $A_0 - A_1/2$ = {minus(weak)} and "
        f"$A_0 + A_1/2$ = {minus(strong)}. The mean of the two is $A_0$ = {minus(A0)}, and their "
        f"difference is $A_1$ = {A1:.3f} cm³/mol."
    )
    sheet.step(
        r"The tangent at the tank's composition meets the solvent's edge at $\bar V_1^E = "
        rf"x_2^2\,[A_0 + A_1(3x_1 - x_2)]$. That is {x2:.2f}² × [{minus(A0)} + {A1:.3f} × "
        f"({minus(3 * x1 - x2, '.2f')})] = {minus(partial)} cm³/mol."
    )
    sheet.step(
        f"So a mole that filled 75.00 cm³ in the drum adds only {75 + partial:.2f} cm³ to the "
        "tank. The loss is much larger than $V^E$ itself, which is shared among all the moles of "
        "a blend that is mostly water."
    )
    sheet.answer(r"$\bar V_1^E$", partial, "cm^3/mol", within=0.025)

    sheet.mistake(
        "the curve for its tangent",
        x1 * x2 * (A0 + A1 * (x1 - x2)),
        "That is the excess volume of a mole of the blend. What does one more mole of solvent do?",
    )
    sheet.mistake(
        "excess volume per mole of solvent",
        x2 * (A0 + A1 * (x1 - x2)),
        "That charges all the shrinkage so far to the solvent. Use the tangent, and not the chord.",
    )
    sheet.mistake(
        "the other edge",
        x1**2 * (A0 + A1 * (x1 - 3 * x2)),
        "That is water's end of the tangent.",
    )
    sheet.mistake(
        "whole partial molar volume",
        75 + partial,
        "That is the volume that a mole adds. The question asks for the change on mixing.",
    )
    sheet.mistake(
        "infinite dilution",
        A0 - A1,
        "That would hold for a tank of pure water. This one has some solvent in it already.",
    )
