from math import exp, log

from thermolib import R
from thermolib.course import Sheet

TITLE = "How cold may the chiller run?"
KIND = "pencil"
STATEMENT = r"""
Para-xylene (1) boils too close to meta-xylene (2) to be distilled from it, so it is frozen out. The
feed also holds other aromatics, which you may suppose to stay liquid. The liquid is ideal, each
solid is pure, and the heats of fusion are constant. These data are the CRC Handbook's.

| | $T_m$ (K) | $\Delta H^\mathrm{fus}$ (J/mol) |
|---|--:|--:|
| Para | 286.45 | 17120 |
| Meta | 225.30 | 11600 |

The feed is cooled until meta-xylene is just about to crystallise too. How many moles of para-xylene
have then crystallised, from 100 mol of feed?
"""
HINT = r"""
At the end the liquid is saturated with both solids. Guess its $x_1$ (zero will do), and find $x_2$
from a balance, since only para-xylene has left. That $x_2$ fixes the temperature, and the
temperature gives a better $x_1$.
"""
FORMULAS = "eq-20-solubility"

_PARA, _META = 17120 / R, 11600 / R


def _freezes(x2: float) -> float:
    return 1 / (1 / 225.30 - log(x2) / _META)


def _soluble(T: float) -> float:
    return exp(-_PARA * (1 / T - 1 / 286.45))


def work(sheet: Sheet) -> None:
    para = sheet.number("para", "Para-xylene in 100 mol of feed", 17, 25, 0.2, "mol")
    meta = sheet.number("meta", "Meta-xylene in 100 mol of feed", 44, 54, 0.5, "mol")

    rest = 100 - para
    share = meta / rest

    def crop(x1: float) -> float:
        return para - rest * x1 / (1 - x1)

    x1, rows = 0.0, []
    for number in range(1, 5):
        x2 = share * (1 - x1)
        T = _freezes(x2)
        rows.append(f"| {number} | {x2:.4f} | {T:.2f} | {_soluble(T):.5f} |")
        x1 = _soluble(T)

    sheet.step(
        f"The {rest:g} mol that are not para-xylene all stay liquid, and meta-xylene is "
        f"{meta:g}/{rest:g} = {share:.4f} of them. So $x_2 = {share:.4f}(1 - x_1)$."
    )
    sheet.step(
        r"Each solid is in equilibrium with the liquid when its mole fraction is its ideal "
        r"solubility. The values of $\Delta H^\mathrm{fus}/R$ are "
        f"{_PARA:.1f} K and {_META:.1f} K. For meta-xylene we solve for the temperature, and for "
        "para-xylene for the mole fraction:"
    )
    sheet.step(rf"$$\frac1T = \frac1{{225.30}} - \frac{{\ln x_2}}{{{_META:.1f}}},$$")
    sheet.step(rf"$$\ln x_1 = -{_PARA:.1f}\left(\frac1T - \frac1{{286.45}}\right).$$")
    sheet.step(
        "Start from $x_1 = 0$. Each round finds $x_2$ from the last $x_1$, then $T$, and then a "
        "new $x_1$.\n\n| Round | $x_2$ | $T$ (K) | New $x_1$ |\n|--:|--:|--:|--:|\n"
        + "\n".join(rows)
    )
    sheet.step(
        f"The liquid keeps {rest:g} × {x1:.5f}/{1 - x1:.5f} = {para - crop(x1):.3f} mol of "
        f"para-xylene, so the crystals are {para:g} − {para - crop(x1):.3f} = {crop(x1):.2f} mol."
    )
    sheet.step(
        f"That is only {100 * crop(x1) / para:.0f} % of the para-xylene. A colder chiller would "
        "bring down more, but it would no longer be pure."
    )
    sheet.answer("The para-xylene crystallised", crop(x1), "mol")

    sheet.mistake(
        "stopped at meta-xylene's melting point",
        crop(_soluble(225.30)),
        "Meta-xylene is diluted too, so it does not freeze at its own melting point.",
    )
    sheet.mistake(
        "meta-xylene left at its feed fraction",
        crop(_soluble(_freezes(meta / 100))),
        "As para-xylene leaves, the liquid grows richer in meta-xylene, which then freezes sooner.",
    )
    sheet.mistake(
        "liquid still 100 mol",
        para - 100 * x1,
        "The mole fraction is that of the liquid that is left, which is less than the feed.",
    )
    binary = 0.1
    for _ in range(8):
        binary = _soluble(_freezes(1 - binary))
    sheet.mistake(
        "binary eutectic",
        crop(binary),
        "The two mole fractions do not add up to 1 here. The other aromatics dilute both.",
    )
