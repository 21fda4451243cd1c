from math import exp, log

from thermolib import R
from thermolib.course import Sheet
from thermolib.course.fluids import BAR, ZERO_CELSIUS

TITLE = "Ethanol, and the ether that comes with it"
KIND = "pencil"
STATEMENT = r"""
Ethylene (E) and steam (W) pass over a catalyst. The gas that leaves is at equilibrium, and also
holds ethanol (A) and diethyl ether (D). Three reactions are proposed:

1. C₂H₄ + H₂O ⇌ C₂H₅OH
2. 2 C₂H₅OH ⇌ (C₂H₅)₂O + H₂O
3. C₂H₄ + C₂H₅OH ⇌ (C₂H₅)₂O

These data, for ideal gases at 298.15 K and 1 bar, are the CRC Handbook's. The formation properties
are in kJ/mol, and $C_P^\circ$ is in J/(mol K).

| | $\Delta H_f^\circ$ | $\Delta G_f^\circ$ | $C_P^\circ$ |
|---|--:|--:|--:|
| E | 52.4 | 68.4 | 42.9 |
| W | −241.8 | −228.6 | 33.6 |
| A | −234.8 | −167.9 | 65.6 |

The fugacity coefficients, and $K_y$ for reaction 2, are supposed values at the reactor's
conditions. Take them as fixed.

(a) How many reactions are independent? How many degrees of freedom has the gas, for any feed?

(b) Find $K$ for reaction 1, holding $\Delta C_P^\circ$ at its value at 298.15 K. Then find its
$K_y$.

(c) How many moles of ethanol leave, for each 100 mol of ethylene fed? It helps to guess
$y_\mathrm{E}$, find the ratios of ethanol and of ether to steam, and balance the oxygen atoms.

The plant returns all its ether to the reactor's inlet. Why does it then make no more, on balance?
"""
HINT = r"""
Reaction 1 gives $n_\mathrm{A}/n_\mathrm{W}$ from $y_\mathrm{E}$, and reaction 2 then gives
$n_\mathrm{D}/n_\mathrm{W}$. Steam, ethanol and ether have one oxygen atom each, so their amounts
add up to the steam fed. Start from the feed's $y_\mathrm{E}$, and improve it by a carbon balance.
"""
FORMULAS = (
    "eq-22-count eq-22-phase-rule eq-22-formation eq-22-constant eq-22-temperature "
    "eq-22-constant-cp eq-22-gas"
)


def work(sheet: Sheet) -> None:
    T = ZERO_CELSIUS + sheet.number("t", "Temperature", 275, 300, 1, "°C")
    P = BAR * sheet.number("P", "Pressure", 60, 76, 2, "bar")
    steam = sheet.number("steam", "Steam fed with 100 mol of ethylene", 50, 80, 2, "mol")
    phi_E = sheet.number("phi_E", "Fugacity coefficient of ethylene", 0.98, 1.0, 0.01)
    phi_W = sheet.number("phi_W", "Fugacity coefficient of steam", 0.86, 0.9, 0.01)
    phi_A = sheet.number("phi_A", "Fugacity coefficient of ethanol", 0.7, 0.76, 0.01)
    K2 = sheet.number("Ky2", "Ky of reaction 2", 4, 7, 0.2)

    ln_K0 = 7700 / (R * 298.15)
    line = 45400 / R * (1 / T - 1 / 298.15)
    bracket = log(T / 298.15) + 298.15 / T - 1
    correction = -10.9 / R * bracket
    K, K_phi = exp(ln_K0 + line + correction), phi_A / (phi_E * phi_W)
    K1 = K * P / BAR / K_phi

    def rounds(K1: float, K2: float) -> list[tuple[float, float, float, float]]:
        """Each round's y of ethylene, and its moles of ethanol, ether and ethylene."""
        ethylene, found = 100.0, []
        for _ in range(4):
            y = ethylene / (ethylene + steam)
            ratio = K1 * y
            water = steam / (1 + ratio + K2 * ratio**2)
            ethanol, ether = ratio * water, K2 * ratio**2 * water
            ethylene = 100 - ethanol - 2 * ether
            found.append((y, ethanol, ether, ethylene))
        return found

    def made(K1: float, K2: float = K2) -> float:
        return rounds(K1, K2)[-1][1]

    found = rounds(K1, K2)
    sheet.step(
        "(a) Every species is built from two units, C₂H₄ and H₂O, so only two of the three element "
        "balances are independent, and $r = 4 - 2 = 2$. Indeed reaction 3 is the sum of the other "
        "two. With one phase, $F = 2 - 1 + 4 - 2 = 3$: temperature, pressure and the feed's ratio."
    )
    sheet.step(
        r"(b) For reaction 1, $\Delta H_0^\circ$ = −45.4 kJ/mol, $\Delta G_0^\circ$ = −7.7 kJ/mol "
        r"and $\Delta C_P^\circ$ = −10.9 J/(mol K). So $\ln K_0$ = 7700/(8.3145 × 298.15) = "
        f"{ln_K0:.4f}."
    )
    sheet.step(
        f"The straight line adds (45400/8.3145) × (1/{T:.2f} − 1/298.15) = −{-line:.4f}. The heat "
        r"capacities add $\Delta C_P^\circ/R$ times $\ln(T/T_0) + T_0/T - 1$, or −1.3110 × "
        rf"{bracket:.4f} = −{-correction:.4f}. So $\ln K$ = −{-log(K):.4f}, and $K$ = {K:.4g}."
    )
    sheet.step(
        rf"Next $K_\phi$ = {phi_A:g}/({phi_E:g} × {phi_W:g}) = {K_phi:.4f}. With $\nu = -1$, "
        rf"$K_y = K(P/P^\circ)/K_\phi$ = {K:.4g} × {P / BAR:g}/{K_phi:.4f} = {K1:.4f}."
    )
    sheet.step(
        rf"(c) Let $u = n_\mathrm{{A}}/n_\mathrm{{W}}$. Reaction 1 says that "
        rf"$u = {K1:.4f}\,y_\mathrm{{E}}$, and reaction 2 that "
        rf"$n_\mathrm{{D}}/n_\mathrm{{W}} = {K2:g}u^2$. The balances of oxygen and of carbon are"
    )
    sheet.step(
        rf"$$\begin{{aligned}} n_\mathrm{{W}} &= {steam:g}/(1 + u + {K2:g}u^2), \\ "
        r"n_\mathrm{E} &= 100 - n_\mathrm{A} - 2n_\mathrm{D}. \end{aligned}$$"
    )
    u = K1 * found[0][0]
    sheet.step(
        rf"The next guess is then $y_\mathrm{{E}} = n_\mathrm{{E}}/(n_\mathrm{{E}} + {steam:g})$. "
        rf"The feed's {found[0][0]:.4f} gives $u$ = {u:.5f} and $n_\mathrm{{W}}$ = "
        f"{found[0][1] / u:.2f} mol, from which the first row follows. Amounts are in moles."
    )
    sheet.step(
        r"| $y_\mathrm{E}$ | $n_\mathrm{A}$ | $n_\mathrm{D}$ | $n_\mathrm{E}$ |"
        "\n|--:|--:|--:|--:|\n"
        + "\n".join(f"| {y:.4f} | {A:.3f} | {D:.3f} | {E:.2f} |" for y, A, D, E in found)
    )
    sheet.step(
        f"Only {made(K1):.1f} % of the ethylene leaves as ethanol, even at this pressure, so the "
        "rest must be recycled."
    )
    sheet.answer("The ethanol that leaves", made(K1), "mol")
    sheet.discussion = (
        "Equilibrium fixes how much ether leaves, and not how much is made. If the feed already "
        "brings that much, the extent of reaction 2 is zero, and all the ethylene that reacts "
        "becomes ethanol."
    )

    sheet.mistake(
        "heat capacities neglected",
        made(K1 / exp(correction)),
        "Over hundreds of kelvins the heat of reaction changes. Add the heat capacities' term.",
    )
    sheet.mistake(
        "ideal gas",
        made(K1 * K_phi),
        "K is a ratio of fugacities. At this pressure the fugacity coefficients matter.",
    )
    sheet.mistake(
        "fugacity coefficients upside down",
        made(K1 * K_phi**2),
        "Ethanol has the smallest fugacity coefficient. Should that give more of it, or less?",
    )
    sheet.mistake(
        "ether ignored",
        made(K1, 0),
        "Reaction 2 takes some of the oxygen and some of the ethylene. Both balances need it.",
    )
    sheet.mistake(
        "extent taken for amount",
        made(K1) + 2 * found[-1][2],
        "That is all the ethanol that reaction 1 makes. Some of it goes on to become ether.",
    )
