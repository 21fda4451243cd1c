from thermolib.course import Sheet

TITLE = "Three streams from a vent"
KIND = "pencil"
STATEMENT = r"""
Nitrogen sweeps an invented solvent (1) and water (2) out of a dryer. The mixture is cooled and sent
to a separator, from which a gas and two liquids leave in equilibrium. Liquid I is the solvent
layer, and liquid II the water layer. The table gives their compositions at the separator's
temperature.

Take the gas as ideal, and the nitrogen as insoluble. In each layer, take the activity coefficient
of the *main* component as 1.

(a) How many degrees of freedom has the separator? Find the composition of its gas.

(b) Find the flow of gas, and the solvent and water that it carries away.

(c) What is the flow of liquid I, in kmol/h?

If the feed brought more water, why would no more solvent be lost with the gas?
"""
HINT = r"""
Each component has one partial pressure over both layers, so find it from the layer in which you
know its activity coefficient. All the nitrogen leaves in the gas. Whatever else does not leave
there is divided between the layers by the lever rule.
"""
FORMULAS = "eq-1-phase-rule eq-19-three eq-15-lever"


def work(sheet: Sheet) -> None:
    inert = sheet.number("n_N2", "Feed of nitrogen", 50, 62, 1, "kmol/h")
    n1 = sheet.number("n1", "Feed of solvent", 14, 19, 0.5, "kmol/h")
    n2 = sheet.number("n2", "Feed of water", 25, 40, 1, "kmol/h")
    P = sheet.number("P", "Pressure", 105, 120, 1, "kPa")
    P1 = sheet.number("P1", "Vapour pressure of the solvent", 12, 15, 0.1, "kPa")
    P2 = sheet.number("P2", "Vapour pressure of water", 10, 15, 0.1, "kPa")
    rich = sheet.number("x_I", "x₁ in liquid I", 0.86, 0.92, 0.005)
    lean = sheet.number("x_II", "x₁ in liquid II", 0.003, 0.008, 0.001)

    def layer(solvent: float, water: float) -> float:
        """The flow of liquid I, given the flows that stay in the gas."""
        return (n1 - solvent - lean * (n1 + n2 - solvent - water)) / (rich - lean)

    y1, y2 = rich * P1 / P, (1 - lean) * P2 / P
    gas = inert / (1 - y1 - y2)
    lost, damp = gas * y1, gas * y2
    liquid = n1 + n2 - lost - damp
    z = (n1 - lost) / liquid
    sheet.step(
        "(a) Three components in three phases have $F = 2 - 3 + 3 = 2$. The temperature and the "
        "pressure use both, so the feed has no say in any of the compositions."
    )
    sheet.step(
        r"Either layer gives the same $y_iP = x_i\gamma_iP_i^\mathrm{sat}$, so use the one in "
        rf"which $\gamma_i = 1$. From liquid I, $y_1$ = {rich:g} × {P1:g}/{P:g} = {y1:.5f}. From "
        f"liquid II, $y_2$ = {1 - lean:.3f} × {P2:g}/{P:g} = {y2:.5f}. Nitrogen is the other "
        f"{1 - y1 - y2:.5f}."
    )
    sheet.step(
        f"(b) All the nitrogen is in the gas, whose flow is therefore {inert:g}/"
        f"{1 - y1 - y2:.5f} = {gas:.2f} kmol/h. Multiply by $y_1$ and $y_2$: it carries "
        f"{lost:.3f} kmol/h of solvent and {damp:.3f} of water."
    )
    sheet.step(
        f"(c) That leaves {n1 - lost:.3f} kmol/h of solvent and {n2 - damp:.3f} of water to "
        f"condense, or {liquid:.3f} in all. The solvent's mole fraction in the two liquids "
        f"together is {z:.4f}. It lies between the layers, so both do form."
    )
    sheet.step(
        f"By the lever rule, liquid I's share is ({z:.4f} − {lean:g})/({rich:g} − {lean:g}) = "
        f"{(z - lean) / (rich - lean):.4f}. Of {liquid:.3f} kmol/h, that is "
        f"{layer(lost, damp):.2f} kmol/h."
    )
    sheet.step(
        f"The gas takes {100 * lost / n1:.0f} % of the solvent with it. To recover more, cool it "
        "further, raise the pressure, or use less nitrogen."
    )
    sheet.answer("The flow of liquid I", layer(lost, damp), "kmol/h")
    sheet.discussion = (
        "While both layers are present, the temperature and pressure fix the gas's composition, "
        "and the nitrogen fixes its flow. More water only makes more of liquid II, which does "
        "dissolve a little more solvent."
    )

    pure = inert / (P - P1 - P2)
    sheet.mistake(
        "layers taken as pure",
        n1 - pure * P1,
        "The solvent layer holds some water, which adds to its flow and lowers its activity.",
    )
    sheet.mistake(
        "nitrogen for the whole gas",
        layer(inert * y1, inert * y2),
        "The gas is more than its nitrogen. Of what total are y₁ and y₂ fractions?",
    )
    sheet.mistake(
        "everything condenses",
        layer(0, 0),
        "The gas leaves saturated with both the solvent and water.",
    )
    sheet.mistake(
        "solvent for the whole layer",
        rich * layer(lost, damp),
        "That is the solvent in liquid I. The layer holds water too.",
    )
    sheet.mistake(
        "the other layer",
        liquid - layer(lost, damp),
        "That is the flow of the water layer. Check the arms of the lever.",
    )
