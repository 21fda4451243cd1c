from thermolib.course import Sheet

TITLE = "An overfilled cylinder"
KIND = "pencil"
STATEMENT = r"""
A rigid cylinder has been overfilled with propane (44.10 g/mol) at 20 °C, and is left in a hot van.
Propane's reference equation gives a critical volume of 0.200 L/mol, and these saturated states,
with volumes in L/mol. Interpolate linearly between them.

| $t$ (°C) | $P^\mathrm{sat}$ (bar) | $V^L$ | $V^V$ |
|--:|--:|--:|--:|
| 20 | 8.365 | 0.08818 | 2.439 |
| 30 | 10.79 | 0.09103 | 1.880 |
| 40 | 13.69 | 0.09433 | 1.462 |

For the compressed liquid take $\alpha_P = 3.45\times10^{-3}$ per kelvin and
$\kappa_T = 7.4\times10^{-4}$ per bar, both constant.

(a) What share of the space is vapour at 20 °C?

(b) Does the level rise or fall on warming? At what temperature and pressure does one phase vanish?

(c) What is the pressure at the van's temperature, in bar?

Why does the pressure depend on the amount of propane in (c), when it did not in (a)?
"""
HINT = r"""
The overall molar volume never changes, so the state moves straight up the $P$–$V$ diagram. Find
where it leaves the dome, and treat the warming before and after that point separately.
"""
FORMULAS = "eq-1-lever eq-1-liquid eq-1-phase-rule"

SLOPE = 3.45e-3 / 7.4e-4  # bar per kelvin


def work(sheet: Sheet) -> None:
    size = sheet.draw("size", 20, 60, 2)
    load = size * 0.04410 / sheet.draw("V", 0.0918, 0.0938, 0.0001)
    space = sheet.give("space", "Volume of the cylinder", size, "L")
    mass = sheet.give("m", "Mass of propane", load, "kg")
    t = sheet.number("t", "Temperature in the van", 43, 50, 1, "°C")

    V = space * 0.04410 / mass
    psi = (V - 0.08818) / (2.439 - 0.08818)
    along = (V - 0.09103) / (0.09433 - 0.09103)
    t_full, P_full = 30 + 10 * along, 10.79 + 2.90 * along
    rise = SLOPE * (t - t_full)
    sheet.step(
        f"(a) The overall molar volume is $V$ = {space:g} L × 0.04410 kg/mol ÷ {mass:g} kg = "
        rf"{V:.6f} L/mol. By the lever rule, $\psi$ = ({V:.6f} − 0.08818)/(2.439 − 0.08818) = "
        f"{psi:.6f}."
    )
    sheet.step(
        rf"The vapour's share of the space is $\psi V^V/V$ = {psi:.6f} × 2.439/{V:.6f} = "
        f"{psi * 2.439 / V:.3f}."
    )
    sheet.step(
        "(b) $V$ is less than $V_c$, so the state leaves the dome on its liquid side. The level "
        "rises, and the vapour vanishes when $V^L$ has grown to equal $V$."
    )
    sheet.step(
        f"That is ({V:.6f} − 0.09103)/0.00330 = {along:.3f} of the way from 30 °C to 40 °C: at "
        f"{t_full:.2f} °C, and 10.79 + {along:.3f} × 2.90 = {P_full:.2f} bar."
    )
    sheet.step(
        r"(c) From there on the liquid is trapped at constant volume, and gains "
        rf"$\alpha_P/\kappa_T$ = 0.00345/0.00074 = {SLOPE:.3f} bar for each kelvin. So $P$ = "
        f"{P_full:.2f} + {SLOPE:.3f} × ({t:g} − {t_full:.2f}) = {P_full + rise:.1f} bar."
    )
    sheet.step(
        f"The first {t_full - 20:.0f} degrees added {P_full - 8.365:.0f} bar, and the last "
        f"{t - t_full:.0f} added {rise:.0f} bar. The vapour space was the cylinder's protection."
    )
    sheet.answer("The final pressure", P_full + rise, "bar", within=0.6)
    sheet.discussion = (
        "With two phases, $F = 2 - 2 + 1 = 1$, so the temperature alone fixes the pressure. With "
        "one phase, $F = 2$, and it takes the molar volume as well. On the $P$–$T$ diagram the "
        "state follows the vapour-pressure curve, and then turns steeply up into the liquid."
    )

    sheet.mistake(
        "trapped from the start",
        8.365 + SLOPE * (t - 20),
        "While there is a vapour space the liquid can swell into it. When does it become trapped?",
    )
    sheet.mistake(
        "rise for pressure",
        rise,
        "That is what the trapped liquid gains. What was its pressure when it became trapped?",
    )
    sheet.mistake(
        "starting pressure kept",
        8.365 + rise,
        "The vapour pressure rose while the cylinder warmed to the point of being full.",
    )
    sheet.mistake(
        "vapour pressure throughout",
        13.69 + 0.29 * (t - 40),
        "The pressure is the vapour pressure only while both phases are there. Are they?",
    )
