from thermolib.course import Sheet

TITLE = "What the analyser says"
KIND = "pencil"
STATEMENT = r"""
The gas that enters an ammonia converter is partly recycled, so it already holds some ammonia, as
well as argon and methane, which are inert. The only reaction is

$$
\mathrm{N_2 + 3H_2 \rightleftharpoons 2NH_3}.
$$

An analyser reads the mole fraction of ammonia at the outlet, where the gas need not be at
equilibrium. What percentage of the nitrogen that enters is converted?
"""
HINT = r"""
Take 100 mol of feed. Write the amount of ammonia, and the total amount, in terms of the extent of
reaction. Their ratio is what the analyser reads.
"""
FORMULAS = "eq-22-extent"


def work(sheet: Sheet) -> None:
    nitrogen = sheet.number("N2", "Nitrogen in 100 mol of feed", 19, 22, 0.5, "mol")
    sheet.number("H2", "Hydrogen in 100 mol of feed", 60, 66, 1, "mol")
    fed = sheet.number("NH3", "Ammonia in 100 mol of feed", 2, 4, 0.2, "mol")
    y = sheet.number("y", "Mole fraction of ammonia at the outlet", 0.13, 0.2, 0.002)

    xi = (100 * y - fed) / (2 + 2 * y)
    sheet.step(
        r"From 100 mol of feed there are "
        rf"${fed:g} + 2\xi$ moles of ammonia. The stoichiometric numbers add up to $\nu = -2$, so "
        r"the total, inerts included, is $100 - 2\xi$. Hence"
    )
    sheet.step(rf"$$\frac{{{fed:g} + 2\xi}}{{100 - 2\xi}} = {y:g}.$$")
    sheet.step(
        rf"Solving, $\xi$ = ({100 * y:g} − {fed:g})/(2 + {2 * y:g}) = {xi:.3f} mol. Each mole of "
        f"reaction uses one of nitrogen, so the conversion is {xi:.3f}/{nitrogen:g} = "
        f"{xi / nitrogen:.4f}. Most of the nitrogen passes through unchanged, which is why the gas "
        "is recycled."
    )
    sheet.answer("The conversion of nitrogen", 100 * xi / nitrogen, "%")

    sheet.mistake(
        "total held at 100 mol",
        100 * (100 * y - fed) / 2 / nitrogen,
        "Four molecules become two. Fewer moles leave than enter.",
    )
    sheet.mistake(
        "ammonia in the feed forgotten",
        100 * 100 * y / (2 + 2 * y) / nitrogen,
        "Not all the ammonia at the outlet was made on this pass.",
    )
    sheet.mistake(
        "ammonia made taken for nitrogen used",
        200 * xi / nitrogen,
        "How many molecules of ammonia does one of nitrogen make?",
    )
