from math import sqrt

from thermolib.course import Sheet

TITLE = "Checking a simulator's parameters"
KIND = "pencil"
STATEMENT = r"""
Before trusting a simulator's parameters for a ternary, you measure two tie lines, A and B. You
then let the simulator split the midpoint of each. Suppose that the results are as given, each as
the mole fractions $(x_1, x_2)$.

What is the RMSD in mole fraction, over all three components of every liquid?
"""
HINT = r"""
Each liquid has a third mole fraction, which is not listed. Since the fractions sum to one, a
liquid's three residuals sum to zero.
"""
FORMULAS = "eq-composition-objective eq-rmsd"

# Each liquid's mole fractions, roughly, and the simulator's errors in them, all in thousandths.
# Liquid II's error in x1 is not free: the calculated tie line must pass through the feed.
LIQUIDS = {
    "A, liquid I": ((120, 840), (6, 14), (-3, 2)),
    "A, liquid II": ((50, 20), None, (-5, -1)),
    "B, liquid I": ((280, 640), (12, 24), (-5, 3)),
    "B, liquid II": ((140, 40), None, (-8, -2)),
}


def work(sheet: Sheet) -> None:
    residuals = {}
    for number, (name, (rough, first, second)) in enumerate(LIQUIDS.items()):
        x1, x2 = (x + sheet.draw(f"x{i}_{number}", -4, 4, 1) for i, x in enumerate(rough))
        d2 = sheet.draw(f"d2_{number}", *second, 1)
        if first:
            d1 = sheet.draw(f"d1_{number}", *first, 1)
            measured_I, calculated_I = (x1, x2), (x1 + d1, x2 + d2)
        else:
            z1, z2 = (measured_I[0] + x1) / 2, (measured_I[1] + x2) / 2
            slope = (calculated_I[0] - z1) / (calculated_I[1] - z2)
            d1 = round(z1 + slope * (x2 + d2 - z2) - x1)
        for source, a, b in ("measured", x1, x2), ("calculated", x1 + d1, x2 + d2):
            shown = f"({a / 1000:.3f}, {b / 1000:.3f})"
            sheet.give(f"{source}{number}", f"{name}, {source}", shown)
        residuals[name] = (d1, d2, -d1 - d2)

    squares = {name: sum(d**2 for d in row) for name, row in residuals.items()}
    total = sum(squares.values())
    O_x = total / 1e6
    rmsd = sqrt(O_x / 12)
    sheet.step(
        "Here are the residuals, calculated less measured, in thousandths. The third in each row "
        "makes the row sum to zero.\n\n| | $x_1$ | $x_2$ | $x_3$ | Squares |\n"
        "|:--|--:|--:|--:|--:|\n"
        + "\n".join(
            f"| {name} | ${a:g}$ | ${b:g}$ | ${c:g}$ | {squares[name]:g} |"
            for name, (a, b, c) in residuals.items()
        )
    )
    sheet.step(
        rf"So $O_x = {total:g} \times 10^{{-6}}$. With $N = 3$ components and $M = 2$ tie lines "
        rf"it has $2NM = 12$ terms, and the RMSD is $\sqrt{{{O_x:.6f}/12}}$ = {rmsd:.5f}."
    )
    sheet.step(
        "That is the size of a typical entry, as it should be. But look at the signs too. The "
        "simulator puts too much of component 1 in liquid I both times, and too little in liquid "
        "II. Its tie lines tilt wrongly, which the RMSD alone would not tell you."
    )
    sheet.answer("The RMSD", rmsd)

    listed = sum(a**2 + b**2 for a, b, _ in residuals.values()) / 1e6
    sheet.mistake(
        "third residuals left out",
        sqrt(listed / 12),
        "The third component has residuals too, although its mole fractions are not listed.",
    )
    sheet.mistake(
        "one liquid counted",
        sqrt(O_x / 6),
        "Count the terms in your sum. Each tie line has two ends.",
    )
    sheet.mistake(
        "root before mean",
        sqrt(O_x) / 12,
        "Take the mean of the squares first, and the square root last.",
    )
