from math import log

from scipy.optimize import brentq

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR

TITLE = "Hot oil in a fuel injector"
KIND = "pencil"
STATEMENT = r"""
An injector meters fuel by volume, so its designer needs the density at full pressure. Let one
straight alkane stand for the fuel. The table gives its size and contact energy at the working
temperature, added up from the groups of Yoo, Yoo and Lee.

Use the lattice-hole equation of state, with $z = 10$, $q_1 = 0.8\,r_1 + 0.2$ and
$V_H = 9.75$ cm³/mol. In it $p = PV_H/RT$ and $u = \varepsilon/k_BT$. Start from the occupied
fractions $\tilde\rho = 0.83$ and 0.87, and make two secant steps.

What is the liquid's density, in kg/m³?
"""
HINT = r"""
Turn the pressure into $p$, and look for the $\tilde\rho$ at which the equation gives that value.
A molecule then has $r_1/\tilde\rho$ cells to itself, counting its share of the holes.
"""
FORMULAS = "eq-11-pressure"

# Ends and middles at each temperature: their sizes, then the three energies ε/kB.
_GROUPS = {
    400: (2.6476, 1.5004, 77.22, 101.50, 116.74),
    425: (2.6382, 1.4855, 75.34, 104.00, 117.41),
    450: (2.6262, 1.4688, 72.88, 106.91, 117.98),
}


def work(sheet: Sheet) -> None:
    n = round(sheet.number("n", "Carbon atoms", 10, 16, 1))
    M = sheet.give("M", "Molar mass", 14.027 * n + 2.016, "g/mol") / 1000
    T = sheet.give("T", "Temperature", sheet.pick("T", list(_GROUPS)), "K")
    P = BAR * sheet.number("P", "Pressure", 500, 800, 10, "bar")
    end, middle, EE, EM, MM = _GROUPS[T]
    r = sheet.give("r", "Size r₁, in cells", 2 * end + (n - 2) * middle)
    s = 2 * end / r
    energy = s**2 * EE + 2 * s * (1 - s) * EM + (1 - s) ** 2 * MM
    energy = sheet.give("epsilon", "Contact energy ε/kB", energy, "K")

    q, u, wanted = 0.8 * r + 0.2, energy / T, P * 9.75e-6 / (R * T)

    def trial(rho: float) -> tuple[float, ...]:
        k = 1 - (1 - q / r) * rho
        theta = q / r * rho / k
        u_M = u * (1 + u / 2 * (1 - theta) * (1 - 3 * theta))
        return rho, k, theta, u_M, 5 * log(k) - log(1 - rho) - 5 * theta**2 * u_M

    def density(rho: float) -> float:
        return M * rho / (r * 9.75e-6)

    def solved(p: float) -> float:
        return density(brentq(lambda rho: trial(rho)[-1] - p, 0.55, 0.999))

    def random_gap(rho: float) -> float:
        _, _, theta, u_M, p = trial(rho)
        return p + 5 * theta**2 * (u_M - u) - wanted

    rows = [trial(0.83), trial(0.87)]
    for _ in range(2):
        (a, *_, p_a), (b, *_, p_b) = rows[-2:]
        if a != b:
            rows.append(trial(round(b + (wanted - p_b) * (b - a) / (p_b - p_a), 4)))
    _, k, theta, u_M, p = rows[0]
    rho = rows[-1][0]
    V = 9.75 * r / rho

    sheet.step(
        f"First the constants: $q_1$ = 0.8 × {r:g} + 0.2 = {q:.3f}, so $q_1/r_1$ = {q / r:.5f}, "
        f"and $u$ = {energy:g}/{T} = {u:.5f}. The pressure to be matched is "
        f"$p$ = {P / 1e6:g} MPa × 9.75 cm³/mol/(8.3145 × {T} J/mol) = {wanted:.4f}."
    )
    sheet.step(
        rf"At $\tilde\rho$ = 0.83, $k$ = 1 − {1 - q / r:.5f} × 0.83 = {k:.5f} and $\theta$ = "
        f"{q / r:.5f} × 0.83/{k:.5f} = {theta:.5f}, which make $u_M$ = {u_M:.5f}. Then "
        r"$p = 5\ln k - \ln(1-\tilde\rho) - 5\theta^2u_M$ "
        f"= −{-5 * log(k):.4f} + {-log(0.17):.4f} − {5 * theta**2 * u_M:.4f} = {p:.4f}."
    )
    sheet.step(
        f"The same at 0.87 gives {rows[1][-1]:.4f}. The straight line through the two reaches our "
        f"$p$ at 0.83 + 0.04 × ({wanted:.4f} − {p:.4f})/({rows[1][-1]:.4f} − {p:.4f}) = "
        f"{rows[2][0]:.4f}. Repeat with the last two trials."
    )
    sheet.step(
        "| $\\tilde\\rho$ | $\\theta$ | $u_M$ | $p$ |\n|--:|--:|--:|--:|\n"
        + "\n".join(f"| {x[0]:.4f} | {x[2]:.4f} | {x[3]:.4f} | {x[4]:.4f} |" for x in rows)
    )
    sheet.step(
        rf"So $V = r_1V_H/\tilde\rho$ = {r:g} × 9.75/{rho:.4f} = {V:.2f} cm³/mol, and the density "
        f"is {1000 * M:g}/{V:.2f} = {density(rho) / 1000:.4f} g/cm³. Only {100 * (1 - rho):.0f} % "
        "of the cells are still empty. Expect the real liquid to be a little less dense: the "
        "groups are too soft under pressure."
    )
    sheet.answer("The density", density(rho), "kg/m^3")

    sheet.mistake(
        "pressure taken as zero",
        lambda: solved(0),
        "That is the density in an open tank. Hundreds of bar squeeze out many of the holes.",
    )
    sheet.mistake(
        "random mixing",
        lambda: density(brentq(random_gap, 0.55, 0.999)),
        "The attraction in the equation of state needs the effective energy, and not u itself.",
    )
    sheet.mistake(
        "holes left out",
        density(1),
        "That is the density with every cell full. The liquid's volume includes its holes.",
    )
    sheet.mistake(
        "surface for size",
        density(rho) * r / q,
        "The number of cells that a molecule fills is r. The parameter q measures its surface.",
    )
