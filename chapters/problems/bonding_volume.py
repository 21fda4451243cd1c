from math import exp, log, pi

from thermolib import R
from thermolib.course import Sheet

TITLE = "The last parameter of a new solvent"
KIND = "pencil"
STATEMENT = r"""
An invented solvent has one donor and one acceptor. Four of its PC-SAFT parameters have been
borrowed from similar molecules. You are to fit the fifth, the bonding volume $\kappa$, to one
vapour pressure.

Take the liquid to have $Z = 0$ at the molar volume given, and its vapour to be ideal. The table
has $I_1$, $I_2$ and $C_1$ at this liquid's packing fraction. One ångström (Å) is $10^{-8}$ cm, and
$N_A = 6.022 \times 10^{23}$ per mole. Carry five figures, since the terms are large and partly
cancel.

(a) Find $\eta$ and $g$, and the terms of $F$ for spheres, chains and dispersion.

(b) What must $F^\mathrm{assoc}$ be, to give the vapour pressure?

(c) Find $X$, the share of the sites that are free.

(d) Find $\kappa$, to within 2 %.

Your model now has the right vapour pressure. Why should you still not trust it for this solvent in
an alkane, and what would you use for that mixture at 1 bar?
"""
HINT = r"""
The vapour pressure fixes the whole of $F$, and association must supply what the other three terms
do not. In (c), $X$ is small, so solve for the $X$ inside the logarithm and substitute repeatedly.
The mass-action equation then gives $\Delta$.
"""
FORMULAS = (
    "eq-21-sum eq-21-diameter eq-21-eta eq-21-contact eq-21-spheres eq-21-chain eq-21-dispersion "
    "eq-21-vapour-pressure eq-21-association eq-21-mass-action eq-21-strength"
)

# m, σ, ε/k, T, and PC-SAFT's V, I1, I2, C1 and vapour pressure (kPa) with κ = 0.02 and a bond of
# 2550 K. The volume hardly depends on the bonds, so it still serves when they are varied.
_LIQUIDS = (
    (2.4, 3.3, 215, 300, 65.5, 1.0167, 1.998, 0.02137, 8.54),
    (2.4, 3.3, 215, 315, 66.6, 1.0124, 1.924, 0.02307, 19.4),
    (2.7, 3.4, 230, 310, 79.6, 1.0146, 2.120, 0.01818, 4.13),
    (2.7, 3.4, 230, 330, 81.3, 1.0090, 2.017, 0.02007, 12.53),
    (3.0, 3.6, 250, 330, 104.3, 1.0128, 2.208, 0.01602, 2.44),
    (3.0, 3.6, 250, 350, 106.3, 1.0076, 2.107, 0.01754, 7.24),
)


def _next(X: float, assoc: float) -> float:
    return exp((assoc - 1 + X) / 2)


def _free(assoc: float) -> float:
    X = 0.0
    for _ in range(12):
        X = _next(X, assoc)
    return X


def work(sheet: Sheet) -> None:
    m, sigma, epsilon, T, V, I1, I2, C1, typical = sheet.pick("liquid", _LIQUIDS)
    m = sheet.give("m", "Number of segments m", m)
    sigma = sheet.give("sigma", "Diameter of a segment σ", sigma, "Å")
    epsilon = sheet.give("epsilon", "Depth ε, over Boltzmann's constant", epsilon, "K")
    bond = sheet.number("bond", "Energy of a bond, over Boltzmann's constant", 2400, 2800, 25, "K")
    T = sheet.give("T", "Temperature", T, "K")
    V = sheet.give("V", "Molar volume of the liquid", V, "cm³/mol")
    P = sheet.give("P", "Vapour pressure", typical * sheet.draw("P", 0.7, 1.1, 0.02), "kPa", 3)
    I1 = sheet.give("I1", "Integral I₁", I1, figures=5)
    I2 = sheet.give("I2", "Integral I₂", I2)
    C1 = sheet.give("C1", "Compressibility C₁", C1)

    u0 = epsilon / T
    d = sigma * (1 - 0.12 * exp(-3 * u0))
    hard, soft = 0.6022 * d**3, 0.6022 * sigma**3
    eta = pi / 6 * hard * m / V
    g = (1 - eta / 2) / (1 - eta) ** 3
    sphere = (4 * eta - 3 * eta**2) / (1 - eta) ** 2
    chain = -(m - 1) * log(g)
    front, first, second = pi * soft * m**2 / V, 2 * I1 * u0, m * C1 * I2 * u0**2
    disp = -front * (first + second)
    others, ideal = sum(round(term, 3) for term in (m * sphere, chain, disp)), 1000 * R * T / V
    F = round(1 + log(P / ideal), 3)
    assoc, boltzmann = F - others, exp(bond / T) - 1

    def fitted(assoc: float) -> float:
        X = _free(assoc)
        return V * (1 - X) / X**2 / (soft * g * boltzmann)

    X, kappa = _free(assoc), fitted(assoc)
    Delta = V * (1 - X) / X**2
    sheet.step(
        f"(a) With $u_0$ = {epsilon}/{T} = {u0:.5f}, the hard diameter is "
        rf"$d = \sigma(1 - 0.12e^{{-3u_0}})$ = {d:.5f} Å. So $N_Ad^3$ = {hard:.4f} cm³/mol, while "
        rf"$N_A\sigma^3$ = {soft:.4f} cm³/mol."
    )
    sheet.step(
        rf"Then $\eta$ = (π/6) × {hard:.4f} × {m:g}/{V:g} = {eta:.5f}, and "
        rf"$g = (1 - \eta/2)/(1 - \eta)^3$ = {g:.4f}."
    )
    sheet.step(
        rf"Spheres: $F^\mathrm{{hs}} = (4\eta - 3\eta^2)/(1 - \eta)^2$ = {sphere:.4f}, and {m:g} "
        f"times that is {m * sphere:.3f}. Chains: −{m - 1:g} ln {g:.4f} = −{-chain:.3f}."
    )
    sheet.step(
        rf"Dispersion: $\pi N_A\sigma^3m^2/V$ = {front:.4f}, and $2I_1u_0 + mC_1I_2u_0^2$ = "
        f"{first:.4f} + {second:.4f}. Their product, with its minus sign, is −{-disp:.3f}. The "
        f"three terms add up to −{-others:.3f}."
    )
    sheet.step(
        r"(b) Since $P^\mathrm{sat} = (RT/V)e^{F - 1}$, with $RT/V$ = "
        f"{ideal:.0f} kPa, we need $F$ = 1 + ln({P:g}/{ideal:.0f}) = −{-F:.3f}. So "
        rf"$F^\mathrm{{assoc}}$ = −{-F:.3f} + {-others:.3f} = −{-assoc:.3f}."
    )
    trial, rows = 0.0, []
    for number in range(1, 5):
        rows.append(f"| {number} | {trial:.5f} | {_next(trial, assoc):.5f} |")
        trial = _next(trial, assoc)
    sheet.step(
        r"(c) Rearrange $F^\mathrm{assoc} = 2\ln X - X + 1$ as "
        rf"$X = \exp[(X - {1 - assoc:.3f})/2]$, and start from zero."
        "\n\n| Round | $X$ | Next $X$ |\n|--:|--:|--:|\n" + "\n".join(rows)
    )
    sheet.step(
        rf"(d) By mass action $\Delta = V(1 - X)/X^2$ = {V:g} × {1 - X:.4f}/{X:.4f}² = "
        rf"{Delta:.0f} cm³/mol. The factor $e^{{\varepsilon^{{AB}}/k_BT}} - 1$ is {boltzmann:.1f}. "
        rf"Divide by that, by $g$ and by $N_A\sigma^3$: $\kappa$ = {Delta:.0f}/({boltzmann:.1f} × "
        f"{g:.4f} × {soft:.3f}) = {kappa:.3g}."
    )
    sheet.step(
        "That is plausible. A partner must sit in a small part of a segment's own volume, and the "
        "published values for ethanol and 1-butanol are 0.032 and 0.0067."
    )
    sheet.answer("The bonding volume κ", kappa, within=0.02 * kappa)
    sheet.discussion = (
        r"A vapour pressure fixes only the sum of the terms. Any error in the borrowed "
        r"$\varepsilon$ has gone into $\kappa$, and an alkane takes away the bonds while leaving "
        "the dispersion, so the mixture exposes it. At 1 bar, start with modified UNIFAC, or fit "
        "NRTL if there are measurements. PC-SAFT, with a fitted $k_{12}$, earns its keep when you "
        "also need high pressures or densities."
    )

    sheet.mistake(
        "contact value left out of the strength",
        kappa * g,
        "Crowding brings more acceptors to a donor's door. One factor of Δ says so.",
    )
    sheet.mistake(
        "the 1 left out of the vapour pressure",
        fitted(assoc - 1),
        "The exponent in the vapour pressure is F + Z − 1, and only Z is zero.",
    )
    sheet.mistake(
        "a joint for every segment",
        fitted(assoc + log(g)),
        "How many joints does it take to make a chain of m segments?",
    )
    sheet.mistake(
        "second term of dispersion dropped",
        fitted(assoc - front * second),
        "The second term of the dispersion looks small, but it ends up in an exponent.",
    )
