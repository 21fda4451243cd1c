from math import exp, log, sqrt

from thermolib.course import Sheet

TITLE = "An energy from a picture"
KIND = "pencil"
STATEMENT = r"""
Suppose that a microscope shows atoms adsorbed on a crystal face, in equilibrium. The sites form a
square lattice, with $z = 4$, and each holds one atom (1) or is a hole (0). Your software counts the
sites, the atoms, and the pairs of atoms that are neighbours. Neglect the picture's edges.

By the quasichemical approximation in full, what is the contact energy $\varepsilon/k_B$, in K?
Would the first-order expansion, $\Gamma_{11} = 1 + \theta_0^2u$, have done?
"""
HINT = r"""
Compare the contacts with the number that chance would give, and you have $\Gamma_{11}$. The
balances then give the other two factors, one after the other, with no quadratic to solve.
"""
FORMULAS = "eq-10-u eq-10-pairs eq-10-balance eq-10-quasichemical"


def work(sheet: Sheet) -> None:
    T = sheet.number("T", "Temperature", 200, 320, 5, "K")
    sites = sheet.give("sites", "Number of sites", 10000)
    atoms = sheet.give("atoms", "Number of atoms", sheet.pick("atoms", range(800, 1501, 50)))
    theta, theta0 = atoms / sites, 1 - atoms / sites
    hidden = 2 / (1 + sqrt(1 + 4 * theta * theta0 * (exp(sheet.draw("u", 0.7, 1.1, 0.01)) - 1)))
    N11 = sheet.give("N11", "Pairs of neighbouring atoms", round(2 * atoms * (1 - theta0 * hidden)))

    random = 2 * sites * theta**2
    G11 = N11 / random
    G01 = (1 - theta * G11) / theta0
    G00 = (1 - theta * G01) / theta0
    ratio = G00 * G11 / G01**2
    u, expanded = log(ratio), (G11 - 1) / theta0**2
    sheet.step(
        rf"Single segments have $\theta = \tilde\rho$ = {theta:g}, so $\theta_0$ = {theta0:g}. "
        f"There are 4 × {sites}/2 = {2 * sites} pairs of sites, and chance would make "
        rf"{2 * sites} × {theta:g}² = {random:g} of them contacts. So $\Gamma_{{11}}$ = "
        f"{N11}/{random:g} = {G11:.4f}."
    )
    sheet.step(
        r"Every side of an atom faces something: $\theta_0\Gamma_{01} + \theta\Gamma_{11} = 1$. "
        rf"So $\Gamma_{{01}}$ = (1 − {theta:g} × {G11:.4f})/{theta0:g} = {G01:.4f}."
    )
    sheet.step(
        r"So does every side of a hole: $\theta_0\Gamma_{00} + \theta\Gamma_{01} = 1$. "
        rf"So $\Gamma_{{00}}$ = (1 − {theta:g} × {G01:.4f})/{theta0:g} = {G00:.4f}."
    )
    sheet.step(
        r"The exchange of partners makes one contact, so $$\begin{aligned}e^u &= "
        r"\frac{\Gamma_{00}\Gamma_{11}}{\Gamma_{01}^2} \\ "
        rf"&= \frac{{{G00:.4f} \times {G11:.4f}}}{{{G01:.4f}^2}} = {ratio:.3f}.\end{{aligned}}$$"
    )
    sheet.step(
        rf"Then $u$ = {u:.4f}, and $\varepsilon/k_B = uT$ = {u * T:.1f} K. It is positive because "
        "the atoms touch more often than chance would have them."
    )
    sheet.answer("The contact energy over Boltzmann's constant", u * T, "K")
    sheet.discussion = (
        f"The expansion gives $u$ = {expanded:.3f}, which is {100 * (expanded / u - 1):.0f} % too "
        "high. It is meant for a small $u$, such as a hydrocarbon's 0.3. On a thinly filled "
        "lattice it replaces $e^u$ by $1 + u$, which is poor when $u$ is near 1."
    )

    sheet.mistake(
        "expansion used",
        expanded * T,
        "That is the first-order expansion, and this attraction is too strong for it.",
    )
    sheet.mistake(
        "dilute limit",
        log(G11) * T,
        "Γ₁₁ is the whole Boltzmann factor only on an almost empty lattice. Find the other two Γ.",
    )
    sheet.mistake(
        "numbers of pairs for factors",
        log(ratio / 4) * T,
        "Would your ratio be 1 with no attraction? An unlike pair can lie either way round.",
    )
    sheet.mistake(
        "unlike factor not squared",
        log(ratio * G01) * T,
        "How many atom-hole pairs does one exchange use up?",
    )
