from math import sqrt

from thermolib.course import Sheet

TITLE = "A varnish in a cold warehouse"
KIND = "pencil"
STATEMENT = r"""
A varnish is a polymer (2) dissolved in a solvent (1), and it must not turn cloudy in storage.
Suppose that a handbook gives the pair's theta temperature $\Theta$, and Flory's parameter at one
warmer temperature. Assume that $r_1\chi = A + B/T$, that all the chains have the same length, and
that the ratio of sizes is the ratio of molar volumes.

By Flory-Huggins theory, how many kelvin below $\Theta$ can the varnish be cooled, before any
concentration of it can split? Why might a real batch cloud sooner?
"""
HINT = r"""
The theta temperature is a second point on the line of $r_1\chi$ against $1/T$: what is $r_1\chi$
there? Then find the value at which chains of your size begin to split, which gives the UCST.
"""
FORMULAS = "eq-12-critical eq-12-chi eq-12-theta"


def work(sheet: Sheet) -> None:
    M1 = sheet.number("M1", "Molar mass of the solvent", 84, 114, 2, "g/mol")
    d1 = sheet.number("d1", "Density of the solvent", 720, 800, 10, "kg/m³")
    M2 = sheet.number("M2", "Molar mass of the polymer", 40_000, 160_000, 5000, "g/mol")
    d2 = sheet.number("d2", "Density of the polymer", 1050, 1200, 10, "kg/m³")
    theta = sheet.number("theta", "Theta temperature", 285, 300, 1, "K")
    warm = sheet.number("T", "The warmer temperature", 335, 350, 5, "K")
    chi = sheet.number("chi", "Flory's parameter r₁χ at that temperature", 0.35, 0.39, 0.01)

    B = (0.5 - chi) / (1 / theta - 1 / warm)
    A = 0.5 - B / theta
    m = (M2 / d2) / (M1 / d1)

    def critical(m: float) -> float:
        return (1 + 1 / sqrt(m)) ** 2 / 2

    def margin(r1_chi: float) -> float:
        return theta - B / (r1_chi - A)

    needed = critical(m)
    drop = margin(needed)
    sheet.step(
        r"At the theta temperature $r_1\chi = 1/2$. With the handbook's value that makes two "
        f"points on a line, so $B$ = (0.5 − {chi:g})/(1/{theta:g} − 1/{warm:g}) = {B:.2f} K and "
        f"$A$ = 0.5 − {B:.2f}/{theta:g} = −{-A:.5f}."
    )
    sheet.step(
        f"The molar volumes are {M1:g}/{d1 / 1000:g} = {1000 * M1 / d1:.2f} cm³/mol and "
        f"{M2:.0f}/{d2 / 1000:g} = {1000 * M2 / d2:.0f} cm³/mol. Their ratio is $m$ = {m:.1f}."
    )
    sheet.step(
        r"Such chains begin to split at $r_1\chi_c = \frac12(1 + 1/\sqrt{m})^2$ = "
        f"½ × {1 + 1 / sqrt(m):.5f}² = {needed:.5f}."
    )
    sheet.step(
        rf"That is reached at the UCST, $B/(r_1\chi_c - A)$ = {B:.2f}/{needed - A:.5f} = "
        rf"{theta - drop:.2f} K, which is {drop:.2f} K below $\Theta$. Only an endless chain "
        r"splits at $\Theta$ itself. A shorter one has more entropy of mixing to lose, and holds "
        "out longer."
    )
    sheet.answer("The margin below Θ", drop, "K", within=0.15)
    sheet.discussion = (
        "A real polymer is a blend of lengths. Its longest chains have the highest UCST, and come "
        r"out first. Only above $\Theta$ is every length safe from this split."
    )

    sheet.mistake(
        "masses for volumes",
        margin(critical(M2 / M1)),
        "The chain's size is a ratio of molar volumes. The two densities are not the same.",
    )
    sheet.mistake(
        "square left out",
        margin((1 + 1 / sqrt(m)) / 2),
        "Look again at the critical value of Flory's parameter: its bracket has a power.",
    )
    sheet.mistake(
        "constant left out",
        theta - theta / (2 * needed),
        "That takes Flory's parameter as proportional to 1/T. Use both points, to find A and B.",
    )
    sheet.mistake(
        "the UCST itself",
        theta - drop,
        "That is the UCST. The question asks how far it lies below the theta temperature.",
    )
