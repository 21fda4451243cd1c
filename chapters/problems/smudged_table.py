from math import exp, log

from thermolib.course import Sheet

TITLE = "A second opinion on a misprint"
KIND = "pencil"
STATEMENT = r"""
An invented paper fits NRTL and UNIQUAC to the same solubilities of a fluorocarbon (1) and an oil
(2). Its NRTL has $\alpha = 0.3$, and

$$
\tau_{21} = \tau_{21}^{(0)} + \tau_{21}^{(1)}\,T.
$$

With the printed coefficients NRTL gives absurd results, and you suspect this line. You have no
reason to doubt its $\tau_{12}$, or the two layers that UNIQUAC gives. Both are in the table, at
300 K. Liquid I is so nearly pure that you may take $\gamma_1^\mathrm{I} = 1$.

What $\tau_{21}$ must NRTL have at 300 K, to give the fluorocarbon the same activity in both of
UNIQUAC's layers? Which lost sign or slipped decimal point would explain the printed line?
"""
HINT = r"""
Equal activities give $\gamma_1$ in liquid II. Set NRTL's formula equal to its logarithm, and solve
for the $\tau_{21}$ that stands outside the exponentials. Start from infinite dilution, and bring
$G_{21}$ up to date in each round.
"""
FORMULAS = "eq-15-activities eq-13-nrtl eq-13-nrtl-binary eq-13-dilute"


def ln_gamma(x: float, own: float, other: float) -> float:
    """NRTL for a component at mole fraction x. For component 1, `own` is τ21."""
    G, H = exp(-0.3 * own), exp(-0.3 * other)
    return (1 - x) ** 2 * (own * (G / (x + (1 - x) * G)) ** 2 + other * H / (1 - x + x * H) ** 2)


def minus(value: float, form: str = "g") -> str:
    return format(value, form).replace("-", "−")


def work(sheet: Sheet) -> None:
    intended = sheet.draw("tau21", 3.0, 3.9, 0.01)
    slope = -sheet.draw("slope", 0.015, 0.025, 0.0001)
    constant = round(intended - 300 * slope, 2)
    slip, shown = sheet.pick(
        "slip",
        [
            ("The slope has lost its minus sign", (constant, -slope)),
            ("The slope's decimal point has slipped", (constant, slope / 10)),
            ("The constant's decimal point has slipped", (constant / 10, slope)),
        ],
    )
    c0 = sheet.give("c0", "Constant in τ₂₁, as printed", shown[0])
    c1 = sheet.give("c1", "Slope of τ₂₁, as printed", shown[1], "1/K")
    tau12 = sheet.number("tau12", "NRTL's τ₁₂", 2.0, 2.6, 0.01)
    # Two models never agree exactly, so guessing the slip does not earn the mark.
    witness = intended + sheet.pick("gap", [-0.06, -0.05, 0.05, 0.06])
    rich, lean = 1.0, 0.0
    for _ in range(12):
        K1 = exp(ln_gamma(lean, witness, tau12) - ln_gamma(rich, witness, tau12))
        K2 = exp(ln_gamma(1 - lean, tau12, witness) - ln_gamma(1 - rich, tau12, witness))
        lean = (1 - K2) / (K1 - K2)
        rich = K1 * lean
    rich = sheet.give("x_I", "UNIQUAC's x₁ in liquid I", rich, figures=3)
    x1 = sheet.give("x_II", "UNIQUAC's x₁ in liquid II", lean, figures=3)

    x2, target, G12 = 1 - x1, log(rich / x1), exp(-0.3 * tau12)
    S2 = x2 + x1 * G12
    rest = target / x2**2 - tau12 * G12 / S2**2
    first = tau21 = target - tau12 * G12
    rows = []
    for _ in range(8):
        G21 = exp(-0.3 * tau21)
        S1 = x1 + x2 * G21
        new = rest * (S1 / G21) ** 2
        rows.append(f"| {tau21:.3f} | {G21:.4f} | {S1 / G21:.4f} | {new:.3f} |")
        tau21 = new

    sheet.step(
        r"Equal activities, with $\gamma_1^\mathrm{I} = 1$, make $\gamma_1^\mathrm{II} = "
        rf"x_1^\mathrm{{I}}/x_1^\mathrm{{II}}$. Its logarithm is ln({rich:g}/{x1:g}) = "
        f"{target:.4f}."
    )
    sheet.step(
        r"In liquid II, NRTL says that $\ln\gamma_1/x_2^2$ is the sum of "
        r"$\tau_{21}(G_{21}/S_1)^2$ and $\tau_{12}G_{12}/S_2^2$. The second term is known. With "
        rf"$x_2$ = {x2:.4f}, $G_{{12}}$ = exp(−0.3 × {tau12:g}) = {G12:.4f} and "
        rf"$S_2 = x_2 + x_1G_{{12}}$ = {S2:.4f}, it is {tau12 * G12 / S2**2:.4f}."
    )
    sheet.step(
        f"That leaves {target:.4f}/{x2:.4f}² − {tau12 * G12 / S2**2:.4f} = {rest:.3f} for the "
        rf"first term. So the rule is $\tau_{{21}} = {rest:.3f}\,(S_1/G_{{21}})^2$, where "
        r"$G_{21} = e^{-0.3\tau_{21}}$ and $S_1 = x_1 + x_2G_{21}$."
    )
    sheet.step(
        r"For a first guess take infinite dilution, where $\ln\gamma_1 = \tau_{21} + "
        rf"\tau_{{12}}G_{{12}}$. It gives {target:.4f} − {tau12:g} × {G12:.4f} = {first:.3f}."
    )
    header = [r"| $\tau_{21}$ | $G_{21}$ | $S_1/G_{21}$ | Next |", "|--:|--:|--:|--:|"]
    sheet.step("\n".join(header + rows[:3]))
    sheet.step(
        rf"So UNIQUAC asks for $\tau_{{21}}$ = {tau21:.2f}. The printed line gives "
        f"{minus(c0 + 300 * c1, '.2f')} at 300 K, which is much too far off to be a mere "
        "difference between models."
    )
    sheet.answer(r"$\tau_{21}$ at 300 K", tau21)
    sheet.discussion = (
        rf"{slip}. Read as ${constant:g} - {-slope:g}\,T$, the line gives "
        f"{constant + 300 * slope:.2f}. That is close to what UNIQUAC asks for, and it falls on "
        "warming, as it should if warming makes the liquids mix. The correction is still an "
        "inference, and a report should say so."
    )

    sheet.mistake(
        "infinite dilution",
        first,
        "That is a good first guess, but liquid II is not infinitely dilute. Go round again.",
    )
    sheet.mistake(
        "second term left out",
        target,
        "Even at infinite dilution, both of NRTL's parameters appear in ln γ₁.",
    )
    sheet.mistake(
        "G left out",
        target - tau12,
        "NRTL does not simply add its two τ. Where is G₁₂?",
    )
    sheet.mistake(
        "corrected line",
        constant + 300 * slope,
        "You have found the slip. But enter the value that UNIQUAC's layers ask for.",
    )
    sheet.mistake(
        "printed line",
        c0 + 300 * c1,
        "That is what the printed line gives, and it is the line that is in doubt.",
    )
