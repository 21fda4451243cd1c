from math import sqrt

from thermolib.course import Sheet

TITLE = "A solute gathers its solvent"
KIND = "pencil"
STATEMENT = r"""
In a supercritical extraction, a dense gas (1) carries a trace of a heavy solute (2). Describe this
supposed pair by the lattice-hole model, with $z = 10$ and $V_H = 9.75$ cm³/mol. The solute is so
dilute that $\theta_2 = 0$.

Take the non-randomness to first order, $\Gamma_{ij} = 1 + \Delta_{ij}$. What fraction of a solute
molecule's open sides touch the solvent? Would the solvent gather as much if it were a liquid?
"""
HINT = r"""
There are three species, counting the holes, and a contact with a hole has no energy. Find the
solvent's surface fraction, then the averages $\bar u_1$, $\bar u_2$ and $\bar u$. The local
fraction of $j$ around $i$ is $\theta_j\Gamma_{ij}$.
"""
FORMULAS = "eq-9-cells eq-9-q eq-9-theta eq-10-u eq-10-combining eq-10-averages eq-10-delta"


def work(sheet: Sheet) -> None:
    T = sheet.number("T", "Temperature", 350, 390, 5, "K")
    V = 1e-6 * sheet.number("V", "Molar volume of the gas", 100, 150, 5, "cm³/mol")
    r = sheet.number("r1", "Segments in a molecule of solvent, r₁", 3.6, 4.4, 0.1)
    e11 = sheet.number("e11", "ε₁₁ over Boltzmann's constant", 76, 86, 1, "K")
    e22 = sheet.number("e22", "ε₂₂ over Boltzmann's constant", 175, 215, 5, "K")
    correction = sheet.number("lambda12", "Binary parameter λ₁₂", 0.05, 0.09, 0.01)

    rho, q = r * 9.75e-6 / V, 0.8 * r + 0.2
    ratio = 1 + (q / r - 1) * rho
    theta = q / r * rho / ratio
    e12 = sqrt(e11 * e22) * (1 - correction)
    u11, u12 = e11 / T, e12 / T

    def local(theta: float, u12: float) -> float:
        return theta * (1 + (1 - theta) * (u12 - theta * u11))

    delta = local(theta, u12) / theta - 1
    sheet.step(
        rf"The solvent fills $\tilde\rho = r_1V_H/V$ = {r:g} × 9.75/{1e6 * V:g} = {rho:.4f} of the "
        f"cells. From $zq_1 = zr_1 - 2r_1 + 2$, $q_1$ = {q:g} and $q_1/r_1$ = {q / r:.4f}."
    )
    sheet.step(
        f"Then $N_q/N_r$ = 1 − {1 - q / r:.4f} × {rho:.4f} = {ratio:.4f}, and the solvent's "
        rf"surface fraction is $\theta_1$ = {q / r:.4f} × {rho:.4f}/{ratio:.4f} = {theta:.4f}. "
        "Random mixing would stop here."
    )
    sheet.step(
        rf"The combining rule gives $\varepsilon_{{12}}/k_B$ = $\sqrt{{{e11:g} \times {e22:g}}}$ × "
        f"{1 - correction:g} = {e12:.2f} K. At {T:g} K, $u_{{11}}$ = {u11:.4f} and $u_{{12}}$ = "
        f"{u12:.4f}."
    )
    sheet.step(
        "Holes attract nothing and the solute is too rare to meet, so each average has one term: "
        rf"$$\begin{{aligned}}\bar u_1 &= \theta_1u_{{11}} = {theta * u11:.4f}, \\ "
        rf"\bar u_2 &= \theta_1u_{{12}} = {theta * u12:.4f}, \\ "
        rf"\bar u &= \theta_1\bar u_1 = {theta**2 * u11:.4f}.\end{{aligned}}$$"
    )
    sheet.step(
        r"So $\Delta_{12} = u_{12} - \bar u_1 - \bar u_2 + \bar u$ = "
        f"{u12:.4f} − {theta * u11:.4f} − {theta * u12:.4f} + {theta**2 * u11:.4f} = {delta:.4f}."
    )
    sheet.step(
        rf"The local fraction is $\theta_1\Gamma_{{12}}$ = {theta:.4f} × {1 + delta:.4f} = "
        f"{local(theta, u12):.4f}. The solute has {100 * delta:.0f} % more solvent round it than "
        "chance would give, and correspondingly fewer holes."
    )
    sheet.answer("The local fraction of solvent around the solute", local(theta, u12))
    sheet.discussion = (
        "A liquid would gather less. The four terms factorise as "
        r"$\Delta_{12} = \theta_0(u_{12} - \theta_1u_{11})$, and both factors shrink as the "
        "lattice fills. In a liquid there are few holes to push aside, and the solvent is already "
        "held by its own neighbours."
    )

    sheet.mistake(
        "random mixing", theta, "That is the solvent's share of all the surface, wherever it lies."
    )
    sheet.mistake(
        "volume for surface",
        local(rho, u12),
        "Contacts are made by open sides, so use the surface fraction and not the occupied one.",
    )
    sheet.mistake(
        "averages left out",
        theta * (1 + u12),
        "A pair is favoured only so far as its members attract each other more than the crowd.",
    )
    sheet.mistake(
        "binary parameter left out",
        local(theta, sqrt(e11 * e22) / T),
        "The unlike contact is a little weaker than the geometric mean. Where is λ₁₂?",
    )
    sheet.mistake(
        "solvent around solvent",
        local(theta, u11),
        "That is the neighbourhood of a molecule of solvent. The solute attracts more strongly.",
    )
    sheet.mistake(
        "factor for fraction",
        1 + delta,
        "That is the ratio to random mixing. A fraction of the sides cannot exceed 1.",
    )
