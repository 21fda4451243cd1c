from math import exp, log

from thermolib.course import Sheet

TITLE = "A square well from two facts"
KIND = "pencil"
STATEMENT = r"""
You need a gas's second virial coefficient in a cold heat exchanger. You have only its Boyle
temperature and its $B$ at one other temperature, both from its reference equation.

Model the molecules by a square well with $\lambda = 1.5$, and fit its $\varepsilon/k_B$ and $b$ to
those two facts. What is $B$ in the exchanger, in cm³/mol?
"""
HINT = r"""
At the Boyle temperature $B = 0$, whatever $b$ may be. So that fact gives the depth of the well on
its own.
"""
FORMULAS = "eq-2-square-well"

# The Boyle temperature, and another temperature with its B in cm³/mol.
GASES = {
    "argon": (408.5, 280, -19.53),
    "nitrogen": (326.3, 220, -26.75),
    "methane": (508.7, 350, -26.61),
    "oxygen": (405.5, 280, -20.00),
    "krypton": (571.2, 390, -24.40),
}


def work(sheet: Sheet) -> None:
    gas = sheet.give("gas", "Gas", sheet.pick("gas", list(GASES)))
    boyle = sheet.give("boyle", "Boyle temperature", GASES[gas][0], "K")
    T1 = sheet.give("T1", "Temperature of the known B", GASES[gas][1], "K")
    B1 = sheet.give("B1", "The known B", GASES[gas][2], "cm³/mol")
    cold = round(boyle * sheet.draw("cold", 0.36, 0.52, 0.005))
    T2 = sheet.give("T2", "Temperature in the exchanger", cold, "K")

    def bracket(T: float, width: float = 2.375) -> float:
        return 1 - width * (exp(boyle * log(1 + 1 / width) / T) - 1)

    depth = boyle * log(1 + 1 / 2.375)
    b = B1 / bracket(T1)
    sheet.step(
        r"The well's volume is $\lambda^3 - 1$ = 2.375 times the core's. At the Boyle temperature "
        r"the two cancel, so $e^{\varepsilon/k_BT}$ = 1 + 1/2.375 = 1.42105, and "
        rf"$\varepsilon/k_B$ = {boyle:g} K × ln 1.42105 = {depth:.2f} K."
    )
    sheet.step(
        rf"At {T1:g} K, $e^{{\varepsilon/k_BT}} - 1$ = {exp(depth / T1) - 1:.4f}, so $B/b$ = "
        f"1 − 2.375 × {exp(depth / T1) - 1:.4f} = ${bracket(T1):.4f}$. The known $B$ then gives "
        f"$b$ = {-B1:g}/{-bracket(T1):.4f} = {b:.2f} cm³/mol."
    )
    sheet.step(
        rf"At {T2:g} K, $e^{{\varepsilon/k_BT}} - 1$ = {exp(depth / T2) - 1:.4f}, so $B$ = "
        f"{b:.2f} × (1 − 2.375 × {exp(depth / T2) - 1:.4f}) = ${b * bracket(T2):.1f}$ cm³/mol."
    )
    sheet.step(
        "The core adds the same $b$ at every temperature. But colder molecules linger longer in "
        "the well, so $B$ grows more negative, and ever faster. So far from the two facts, the "
        "square well overdoes this: the reference equation's $B$ is up to a tenth nearer zero."
    )
    sheet.answer("The second virial coefficient", b * bracket(T2), "cm^3/mol")

    sheet.mistake(
        "straight line in T",
        B1 * (boyle - T2) / (boyle - T1),
        "B is far from linear in temperature. Use the square well's formula.",
    )
    sheet.mistake(
        "exponential made linear",
        B1 * (1 - boyle / T2) / (1 - boyle / T1),
        "B is linear in 1/T only if the well is shallow beside kT. Keep the exponential.",
    )
    sheet.mistake(
        "λ not cubed",
        B1 * bracket(T2, 0.5) / bracket(T1, 0.5),
        "The well is a spherical shell. How does its volume depend on λ?",
    )
    sheet.mistake(
        "core left out at the end",
        b * (bracket(T2) - 1),
        "That is the well's part alone. The core adds to B at every temperature.",
    )
