from math import exp, log, sqrt

from thermolib import R
from thermolib.course import Sheet

TITLE = "A binary parameter from a trace"
KIND = "pencil"
STATEMENT = r"""
A tank of boiling propane (2) holds a trace of carbon dioxide (1). Suppose that samples of the two
phases give the K-value in the table. You are to fit $k_{12}$ to it, for the SRK equation with the
van der Waals mixing rules.

The table gives SRK's constants at the tank's temperature, and its saturated state for pure
propane. For SRK, $\beta = bP/RT$, $q = a/bRT$ and $I = \ln(1 + \beta/Z)$. Take $R$ = 0.083145
L bar/(mol K).

(a) Find $\beta$ and $q$, and each phase's $I$.

(b) Predict $K_1$ with $k_{12} = 0$.

(c) What $k_{12}$ gives the samples' K-value? Give four decimals.

Carbon dioxide's critical temperature is 304 K. Why is Raoult's law no help here, and how does the
P-x-y diagram end on the side that is rich in carbon dioxide?
"""
HINT = r"""
A trace does not change $a$, $b$ or $Z$ in either phase, and it meets only propane, so
$\sum_j x_ja_{1j} = a_{12}$. Write $\ln\hat\phi_1^L - \ln\hat\phi_1^V$, and you will find that it is
linear in $k_{12}$.
"""
FORMULAS = "eq-8-mixing eq-8-kij eq-8-cubic-fugacity eq-8-equilibrium"

# By SRK, for each T in K: propane's vapour pressure in bar and its two Z; a1 and a2 in L² bar/mol².
STATES = {
    310: (12.88, 0.05146, 0.7883, 3.646, 10.70),
    315: (14.48, 0.05835, 0.7690, 3.597, 10.59),
    320: (16.21, 0.06608, 0.7486, 3.549, 10.49),
    325: (18.08, 0.07478, 0.7267, 3.501, 10.38),
    330: (20.11, 0.08460, 0.7033, 3.454, 10.28),
}


def work(sheet: Sheet) -> None:
    T = sheet.give("T", "Temperature", sheet.pick("T", list(STATES)), "K")
    P, ZL, ZV, a1, a2 = STATES[T]
    sheet.give("P", "Vapour pressure of propane", P, "bar")
    sheet.give("ZL", "Z of the liquid", ZL)
    sheet.give("ZV", "Z of the vapour", ZV)
    sheet.give("a1", "a₁", a1, "L² bar/mol²")
    sheet.give("a2", "a₂", a2, "L² bar/mol²")
    b1 = sheet.give("b1", "b₁", 0.02970, "L/mol")
    b2 = sheet.give("b2", "b₂", 0.06268, "L/mol")

    RT = R * T / 100
    beta, q = b2 * P / RT, a2 / (b2 * RT)
    IL, IV = log(1 + beta / ZL), log(1 + beta / ZV)
    size, pull = b1 / b2, 2 * sqrt(a1 / a2)

    def ln_phi(Z: float, bracket: float) -> float:
        return size * (Z - 1) - log(Z - beta) - q * log(1 + beta / Z) * bracket

    def ln_K(bracket: float) -> float:
        return ln_phi(ZL, bracket) - ln_phi(ZV, bracket)

    bracket = pull - size
    plain, slope = ln_K(bracket), q * (IL - IV) * pull
    hidden = sheet.draw("k12", 0.08, 0.18, 0.001)
    K = sheet.give("K", "K-value of carbon dioxide", exp(plain + slope * hidden), figures=3)
    k12 = (log(K) - plain) / slope

    sheet.step(
        f"(a) Both phases are all but pure propane, so $a = a_2$ and $b = b_2$. With $RT$ = "
        rf"{RT:.3f} L bar/mol, $\beta$ = {b2:g} × {P:g}/{RT:.3f} = {beta:.6f} and $q$ = "
        f"{a2:g}/({b2:g} × {RT:.3f}) = {q:.4f}. Then $I = \\ln(1 + \\beta/Z)$ is {IL:.5f} in the "
        f"liquid and {IV:.5f} in the vapour."
    )
    sheet.step(
        r"(b) The trace meets only propane, so $\sum_j x_ja_{1j} = a_{12}$, and "
        r"$$\begin{aligned}\ln\hat\phi_1 = {} & \frac{b_1}{b_2}(Z - 1) - \ln(Z - \beta) \\ "
        r"& - qI\left(\frac{2a_{12}}{a_2} - \frac{b_1}{b_2}\right).\end{aligned}$$ "
        f"Here $b_1/b_2$ = {size:.5f}. With $k_{{12}} = 0$, $2a_{{12}}/a_2$ is "
        rf"$2\sqrt{{a_1/a_2}}$ = {pull:.5f}, so the last bracket is {bracket:.5f}."
    )
    lines = {
        "First term": lambda Z: size * (Z - 1),
        "Second": lambda Z: -log(Z - beta),
        "Third": lambda Z: -q * log(1 + beta / Z) * bracket,
        r"$\ln\hat\phi_1$": lambda Z: ln_phi(Z, bracket),
    }
    sheet.step(
        "| | Liquid | Vapour |\n|---|--:|--:|\n"
        + "\n".join(f"| {name} | ${f(ZL):.4f}$ | ${f(ZV):.4f}$ |" for name, f in lines.items())
    )
    sheet.step(
        rf"So $\ln K_1 = \ln\hat\phi_1^L - \ln\hat\phi_1^V$ = {plain:.4f}, and $K_1$ = "
        f"{exp(plain):.2f}. The samples gave {K:g}: the geometric mean holds the carbon dioxide "
        "in the liquid too tightly."
    )
    sheet.step(
        f"(c) A binary parameter lowers the bracket by {pull:.5f} $k_{{12}}$, and changes nothing "
        r"else. So $\ln K_1$ rises by $k_{12}$ times "
        rf"$$\begin{{aligned}}& q\,(I^L - I^V) \times {pull:.5f} \\ "
        rf"&= {q:.4f} \times {IL - IV:.5f} \times {pull:.5f} \\ &= {slope:.4f}.\end{{aligned}}$$"
    )
    sheet.step(
        rf"It must reach $\ln {K:g}$ = {log(K):.4f}, so $k_{{12}}$ = ({log(K):.4f} − "
        f"{plain:.4f})/{slope:.4f} = {k12:.4f}. It is positive, as it should be for a pair whose "
        "unlike attraction is weak."
    )
    sheet.answer("The binary parameter", k12, within=0.001)
    sheet.discussion = (
        "Above its critical temperature carbon dioxide has no vapour pressure to put in Raoult's "
        "law. For the same reason the bubble and dew curves cannot reach its side of the diagram. "
        "They join each other before they get there, at a mixture critical point."
    )

    sheet.mistake(
        "vapour taken as ideal",
        (log(K) - ln_phi(ZL, bracket)) / (q * IL * pull),
        "A K-value is a ratio of two fugacity coefficients. The vapour is not ideal, and the "
        "binary parameter acts in it too.",
    )
    sheet.mistake(
        "factor of 2 left out",
        (log(K) - ln_K(pull / 2 - size)) / (slope / 2),
        "The newcomer can be either member of a pair. Check the factor on the sum in the bracket.",
    )
    sheet.mistake(
        "K-value upside down",
        (-log(K) - plain) / slope,
        "K is y/x, and equal fugacities put the liquid's coefficient on top.",
    )
    sheet.mistake("1 − k for k", 1 - k12, "That is the factor that multiplies the geometric mean.")
