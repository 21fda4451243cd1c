from math import sqrt

from thermolib.course import Sheet
from thermolib.course.fluids import BAR

TITLE = "Which cubic for the stocktaking?"
KIND = "pencil"
STATEMENT = r"""
A tank holds a boiling liquid under its own vapour, and you must report its contents. You know the
liquid's volume in just one colder state. That volume and the tank's pressure are from the fluid's
reference equation.

| | $u$ | $w$ | $\Omega$ | $\Psi$ |
|---|--:|--:|--:|--:|
| SRK | 1 | 0 | 0.08664 | 0.42748 |
| PR | 2 | −1 | 0.07780 | 0.45724 |

(a) Which of SRK and Peng-Robinson gives the better volume for the cold liquid? Two rounds of the
liquid rule will show, if you start from the known $Z$.

(b) By the better equation, find the vapour's $Z$ in the tank, to four decimals. Then find the
liquid's, from the sum and the product of the cubic's roots.

(c) By that equation, what mass does the tank hold, liquid and vapour together, in kg?

Why would the cold *vapour's* volume have been a poor test in (a)?
"""
HINT = r"""
If an equation is right, its liquid rule hardly moves the true $Z$. In (b), the three roots add up
to $-c_2$ and multiply to $-c_0$. Take out the vapour's, and the other two solve a quadratic.
"""
FORMULAS = "eq-5-alpha eq-5-m eq-5-beta-q eq-5-denominator eq-5-vapour eq-5-liquid eq-5-srk eq-5-pr"

R = 0.083145  # bar L/(mol K)
# u, w, Ω, Ψ and the coefficients of m.
CUBICS = {
    "SRK": (1, 0, 0.08664, 0.42748, (0.480, 1.574, -0.176)),
    "PR": (2, -1, 0.07780, 0.45724, (0.37464, 1.54226, -0.26992)),
}
# From CoolProp's reference equations: a cold T (K), the liquid's volume there at 2 bar (cm³/mol),
# and some boiling points (K, bar).
STATES = {
    "argon": (90, 28.97, [(104, 4.392), (106, 5.071), (108, 5.823)]),
    "nitrogen": (77, 34.67, [(86, 2.517), (88, 3.025), (90, 3.605)]),
    "methane": (112, 38.02, [(130, 3.673), (133, 4.38), (136, 5.182)]),
    "n-hexane": (298, 131.5, [(360, 1.733), (370, 2.27), (380, 2.927)]),
    "n-heptane": (298, 147.4, [(390, 1.692), (400, 2.182), (410, 2.776)]),
}


def kept(x: float) -> float:
    """To the five figures that the working prints."""
    return float(f"{x:.5g}")


def work(sheet: Sheet) -> None:
    fluid = sheet.fluid("fluid", "Fluid", list(STATES))
    T_cold, V_cold, boiling = STATES[fluid.name]
    T, P = sheet.pick("state", boiling)
    sheet.give("T_cold", "Temperature of the cold liquid", T_cold, "K")
    sheet.give("V_cold", "Its molar volume, at 2 bar", V_cold, "cm³/mol")
    sheet.give("T", "Temperature in the tank", T, "K")
    sheet.give("P", "Pressure in the tank", 100 * P, "kPa")
    size = sheet.number("size", "Volume of the tank", 4, 20, 0.5, "m³")
    share = sheet.number("share", "Share of that volume that is liquid", 0.08, 0.18, 0.01)

    def groups(name: str, T: float, P: float) -> tuple[float, float, str]:
        _, _, Omega, Psi, slopes = CUBICS[name]
        Tr, Pr = kept(T / fluid.Tc), kept(P * BAR / fluid.Pc)
        m = kept(sum(c * fluid.omega**i for i, c in enumerate(slopes)))
        alpha = kept((1 + m * (1 - sqrt(Tr))) ** 2)
        beta, q = kept(Omega * Pr / Tr), kept(Psi * alpha / (Omega * Tr))
        return beta, q, rf"$m$ = {m:g}, $\alpha$ = {alpha:g}, $\beta$ = {beta:g} and $q$ = {q:g}"

    def D(name: str, Z: float, beta: float) -> float:
        u, w, *_ = CUBICS[name]
        return Z**2 + u * beta * Z + w * beta**2

    def roots(name: str) -> tuple[list[float], float, float, float]:
        """The vapour's rounds, the sum and the product of all three roots, and the liquid's Z."""
        (u, w, *_), (beta, q, _), Z = CUBICS[name], groups(name, T, P), [1.0]
        for _ in range(4):
            Z.append(kept(1 + beta - q * beta * (Z[-1] - beta) / D(name, Z[-1], beta)))
        total, product = kept(1 - (u - 1) * beta), kept(beta**2 * (q + w * (1 + beta)))
        s, p = total - Z[-1], kept(product / Z[-1])
        return Z[1:], total, product, kept((s - sqrt(s**2 - 4 * p)) / 2)

    ideal = kept(R * T / P)

    def mass(ZL: float, ZV: float) -> float:
        return 1000 * size * (share / ZL + (1 - share) / ZV) / ideal * fluid.molar_mass

    known, cold = kept(2 * V_cold / 1000 / (R * T_cold)), {}
    for name in CUBICS:
        (beta, q, _), Z = groups(name, T_cold, 2), [known]
        for _ in range(2):
            Z.append(kept(beta + D(name, Z[-1], beta) * (1 + beta - Z[-1]) / (q * beta)))
        cold[name] = Z
    best, worse = sorted(CUBICS, key=lambda name: abs(cold[name][-1] - known))
    sheet.step(
        f"(a) The cold liquid has $Z = PV/RT$ = 2 × {V_cold / 1000:g}/(0.083145 × {T_cold}) = "
        f"{known:g}, at $T_r$ = {T_cold / fluid.Tc:.5g} and $P_r$ = {2 * BAR / fluid.Pc:.5g}. "
        r"For each equation, $\omega$ gives $m$, and then $\alpha = [1 + m(1 - \sqrt{T_r})]^2$, "
        r"$\beta = \Omega P_r/T_r$ and $q = \Psi\alpha/\Omega T_r$."
    )
    sheet.step(" ".join(f"{name} has {groups(name, T_cold, 2)[2]}." for name in CUBICS))
    sheet.step(
        r"The liquid rule is $Z = \beta + D(1 + \beta - Z)/q\beta$, with "
        r"$D = Z^2 + u\beta Z + w\beta^2$."
        "\n\n| Round | SRK | PR |\n|--:|--:|--:|\n"
        + "\n".join(f"| {i} | {cold['SRK'][i]:#.5g} | {cold['PR'][i]:#.5g} |" for i in range(3))
    )
    drift = {name: 100 * abs(Z[-1] / known - 1) for name, Z in cold.items()}
    sheet.step(
        f"{worse} has already moved {drift[worse]:.1f} % from the true value, and {best} only "
        f"{drift[best]:.1f} %. So we use {best}."
    )

    vapor, total, product, ZL = roots(best)
    ZV = vapor[-1]
    s, p = total - ZV, kept(product / ZV)
    sheet.step(
        f"(b) In the tank, at {P:g} bar, "
        f"$T_r$ = {T / fluid.Tc:.5g} and $P_r$ = {P * BAR / fluid.Pc:.5g}, so "
        rf"{groups(best, T, P)[2]}. The vapour rule is $Z = 1 + \beta - q\beta(Z - \beta)/D$, "
        "from $Z = 1$.\n\n| Round | $Z$ |\n|--:|--:|\n"
        + "\n".join(f"| {i} | {Z:.5f} |" for i, Z in enumerate(vapor, 1))
    )
    sheet.step(
        (
            rf"SRK's roots add up to 1, and multiply to $q\beta^2$ = {product:g}. "
            if best == "SRK"
            else rf"PR's roots add up to $1 - \beta$ = {total:g}, and multiply to "
            rf"$\beta^2(q - 1 - \beta)$ = {product:g}. "
        )
        + f"So the other two have the sum $s$ = {total:g} − {ZV:g} = {s:.5f} and the product "
        f"$p$ = {product:g}/{ZV:g} = {p:g}. The liquid's is the smaller, "
        rf"$Z = (s - \sqrt{{s^2 - 4p}})/2$ = {ZL:g}."
    )
    VL, VV, litres = kept(ZL * ideal), kept(ZV * ideal), 1000 * size
    nL, nV = share * litres / VL, (1 - share) * litres / VV
    sheet.step(
        f"(c) Multiply by $RT/P$ = {ideal:g} L/mol. The liquid takes {VL:g} L/mol, and the vapour "
        f"{VV:g} L/mol. So there are {share * litres:g}/{VL:g} = {nL:.0f} mol of liquid and "
        f"{(1 - share) * litres:g}/{VV:g} = {nV:.0f} mol of vapour."
    )
    answer = mass(ZL, ZV)
    sheet.step(
        f"At {fluid.molar_mass:g} kg/mol they weigh {answer:.0f} kg. The vapour is thin, but in a "
        f"tank so nearly empty it is {100 * nV / (nL + nV):.0f} % of the stock."
    )
    sheet.answer("The mass in the tank", answer, "kg", within=float(f"{0.01 * answer:.1g}"))
    sheet.discussion = (
        "A thin vapour's volume is mostly the ideal gas's, so every cubic gets it nearly right. A "
        "liquid's is set by the covolume, and so by the shape. SRK's shape suits small, round "
        "molecules, and Peng-Robinson's suits the hydrocarbons of petrol."
    )

    other = roots(worse)
    sheet.mistake(
        "the worse equation",
        mass(other[3], other[0][-1]),
        "That is the other equation's answer. Neither wins for every liquid: look again at (a).",
    )
    sheet.mistake(
        "vapour left out",
        nL * fluid.molar_mass,
        "That is the liquid alone. Most of the tank is filled with something else.",
    )
    sheet.mistake(
        "middle root",
        mass(s - ZL, ZV),
        "The quadratic has two roots, and one of them is no phase at all.",
    )
    sheet.mistake(
        "share of the moles",
        litres / (share * VL + (1 - share) * VV) * fluid.molar_mass,
        "The table gives the liquid's share of the space, and not of the moles.",
    )
