from math import exp, log, sqrt

from thermolib import R
from thermolib.course import Sheet

TITLE = "A vapour pressure from a density"
KIND = "pencil"
STATEMENT = r"""
Of a supposed new solvent you know only the liquid's molar volume, and $r_1$ from the size of its
molecule. Estimate its vapour pressure by the lattice-hole equation, with $z = 10$ and
$V_H = 9.75$ cm³/mol. The pressure is so low that you may put $PV_H/RT = 0$ for the liquid, and take
the vapour as ideal. Keep five decimals, since large terms nearly cancel.

(a) Find $\tilde\rho$, $\theta$ and the effective energy $\varepsilon_M/k_BT$.

(b) Fit $u = \varepsilon/k_BT$ to it.

(c) Find the liquid's fugacity, and so the vapour pressure, in kPa. For a pure fluid,
$\bar u_1 = \theta u$ and

$$
c_1 = \tfrac12u^2\theta(1 - \theta)(1 - 2\theta).
$$

Why is it better to fit to a measured vapour pressure as well, if you can get one?
"""
HINT = r"""
At zero pressure the contacts' pull just balances the two logarithms, which gives
$\varepsilon_M/k_BT$ with no iteration. That is a quadratic in $u$, and you want the root close
to $\varepsilon_M/k_BT$ itself.
"""
FORMULAS = "eq-9-cells eq-9-q eq-9-theta eq-10-pressure eq-10-pure-energy eq-10-mu eq-10-fugacity"


def work(sheet: Sheet) -> None:
    T = sheet.number("T", "Temperature", 290, 330, 5, "K")
    r = sheet.number("r1", "Segments in a molecule, r₁", 9.5, 11.5, 0.1)
    volume = r * 9.75 / sheet.draw("rho", 0.816, 0.86, 0.002)
    V = 1e-6 * sheet.give("V", "Molar volume of the liquid", volume, "cm³/mol")

    q = 0.8 * r + 0.2

    def state(V: float) -> tuple[float, float, float, float, float]:
        rho = r * 9.75e-6 / V
        ratio = 1 + (q / r - 1) * rho
        theta = q / r * rho / ratio
        u_M = (5 * log(ratio) - log(1 - rho)) / (5 * theta**2)
        return rho, ratio, theta, u_M, 2 * u_M / (1 + sqrt(1 + 4 * bend(theta) * u_M))

    def bend(theta: float) -> float:
        return (1 - theta) * (1 - 3 * theta) / 2

    def clustering(theta: float, u: float) -> float:
        return u**2 * theta * (1 - theta) * (1 - 2 * theta) / 2

    def terms(rho: float, ratio: float, theta: float, u_M: float, u: float) -> list[float]:
        contacts = -10 * q * (theta * u + clustering(theta, u))
        return [-r * log(1 - rho), contacts, (r - 1) * (log(ratio) - theta**2 * u_M)]

    rho, ratio, theta, u_M, u = state(V)
    room, contacts, bonds = terms(rho, ratio, theta, u_M, u)
    mu, c, ideal = room + contacts + bonds, clustering(theta, u), R * T / V / 1000
    f = ideal * exp(mu)

    sheet.step(
        rf"(a) $\tilde\rho = r_1V_H/V$ = {r:g} × 9.75/{1e6 * V:g} = {rho:.5f}. From "
        f"$zq_1 = zr_1 - 2r_1 + 2$, $q_1$ = {q:g} and $q_1/r_1$ = {q / r:.5f}. So $N_q/N_r$ = "
        rf"1 − {1 - q / r:.5f} × {rho:.5f} = {ratio:.5f}, and $\theta$ = {q / r:.5f} × "
        f"{rho:.5f}/{ratio:.5f} = {theta:.5f}."
    )
    sheet.step(
        "At zero pressure the pull of the contacts equals the push of the count: "
        r"$$\begin{aligned}5\theta^2\frac{\varepsilon_M}{k_BT} &= "
        r"5\ln\frac{N_q}{N_r} - \ln(1 - \tilde\rho) \\ "
        rf"&= {5 * log(ratio):.5f} + {-log(1 - rho):.5f}.\end{{aligned}}$$ "
        rf"Dividing by $5\theta^2$ = {5 * theta**2:.5f} gives $\varepsilon_M/k_BT$ = {u_M:.5f}."
    )
    sheet.step(
        r"(b) That equals $u + \tfrac12(1 - \theta)(1 - 3\theta)u^2$, so "
        f"$$u - {-bend(theta):.5f}u^2 = {u_M:.5f}.$$ The smaller root is $u$ = {u:.5f}; the other "
        rf"is far beyond the reach of an expansion in $u$. So $\varepsilon/k_B$ = {u * T:.1f} K, "
        "much like a hydrocarbon's."
    )
    sheet.step(
        rf"(c) Now $\bar u_1 = \theta u$ = {theta * u:.5f} and $c_1 = {c:.5f}$. The residual "
        "chemical potential over $RT$ has three terms."
    )
    sheet.step(
        rf"Making room costs $-r_1\ln(1 - \tilde\rho)$ = {r:g} × {-log(1 - rho):.5f} = {room:.3f}."
    )
    sheet.step(
        rf"The contacts repay $zq_1(\bar u_1 + c_1)$ = {10 * q:g} × {theta * u + c:.5f} = "
        f"{-contacts:.3f}."
    )
    sheet.step(
        r"The bonds correct both, by $r_1 - 1$ times $\ln(N_q/N_r) - \theta^2\varepsilon_M/k_BT$. "
        f"That is ${r - 1:g}({log(ratio):.5f} - {theta**2 * u_M:.5f})$ = ${bonds:.3f}$."
    )
    sheet.step(
        rf"So $\mu_1^\mathrm{{res}}/RT = {mu:.3f}$. With $RT/V$ = 8314.5 × {T:g}/{1e6 * V:g} = "
        f"{ideal:.0f} kPa, the fugacity is {ideal:.0f} × $e^{{{mu:.3f}}}$ = {f:.3g} kPa. An ideal "
        "vapour has that fugacity when it has that pressure, so this is the vapour pressure."
    )
    sheet.answer("The vapour pressure", f, "kPa", within=float(f"{0.015 * f:.2g}"))
    moved = ideal / 1.01 * exp(sum(terms(*state(1.01 * V))))
    sheet.discussion = (
        "The vapour pressure is the exponential of a small difference between large terms. Repeat "
        f"the work with a volume just 1 % larger, and it rises by {100 * (moved / f - 1):.0f} %. "
        "An error in $r_1$ does as much harm. Two data can fix both $r_1$ and the energy."
    )

    sheet.mistake(
        "effective energy for u",
        ideal * exp(sum(terms(rho, ratio, theta, u_M, u_M))),
        "The effective energy already includes the clustering. The contacts' term needs u itself.",
    )
    sheet.mistake(
        "clustering term left out",
        f * exp(10 * q * c),
        "The term c₁ looks small, but it is multiplied by every open side of the molecule.",
    )
    sheet.mistake(
        "clustering term's sign",
        f * exp(20 * q * c),
        "Check the sign of c₁. In a liquid θ is more than a half.",
    )
    sheet.mistake(
        "bonds left out",
        f * exp(-bonds),
        "Room and contacts are only two of the three terms. The third corrects for the bonds.",
    )
