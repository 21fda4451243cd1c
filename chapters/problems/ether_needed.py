from thermolib.course import Sheet

TITLE = "How much ether does the stage need?"
KIND = "pencil"
STATEMENT = r"""
One equilibrium stage at 20 °C is to lower the acetic acid in an aqueous feed to a set value. The
feed is acid and water only. The solvent is recycled methyl *tert*-butyl ether, which is dry but
still holds a little acid. Oliveira and others measured these tie lines between raffinate (R) and
extract (E). They are in weight per cent, and the rest is ether.

| Acid in R | Water in R | Acid in E | Water in E |
|--:|--:|--:|--:|
| 8.08 | 87.94 | 4.07 | 2.48 |
| 12.28 | 82.03 | 8.00 | 3.82 |
| 15.95 | 76.47 | 14.05 | 6.33 |
| 18.88 | 71.90 | 18.23 | 8.49 |

(a) Find the stage's tie line, by linear interpolation.

(b) Write the balances of total mass, acid and water.

(c) How many kilograms of recycled solvent are needed? This is the number to enter.

Why could no amount of this solvent bring the raffinate down to 1 % acid?
"""
HINT = r"""
The raffinate's acid picks the tie line, and so fixes both layers. That leaves three unknown masses,
of solvent, raffinate and extract, and you have three balances.
"""

LINES = [(12.28, 82.03, 8.00, 3.82), (15.95, 76.47, 14.05, 6.33)]


def work(sheet: Sheet) -> None:
    F = sheet.number("F", "Mass of feed", 200, 900, 50, "kg")
    feed = sheet.number("w_F", "Weight fraction of acid in the feed", 0.28, 0.35, 0.01)
    dirty = sheet.number("w_S", "Weight fraction of acid in the solvent", 0.012, 0.02, 0.002)
    target = sheet.number("w_R", "Weight fraction of acid in the raffinate", 0.13, 0.15, 0.002)

    part = (100 * target - LINES[0][0]) / (LINES[1][0] - LINES[0][0])
    _, water_R, acid_E, water_E = ((a + part * (b - a)) / 100 for a, b in zip(*LINES, strict=True))

    def layers(dirty: float, water_R: float, acid_E: float, water_E: float) -> tuple[float, float]:
        """The masses of raffinate and extract, from the balances of acid and water."""
        acid, water = F * (feed - dirty), F * (1 - feed)
        in_R, in_E = target - dirty, acid_E - dirty
        determinant = in_E * water_R - in_R * water_E
        return (
            (water * in_E - acid * water_E) / determinant,
            (acid * water_R - water * in_R) / determinant,
        )

    R, E = layers(dirty, water_R, acid_E, water_E)
    S = R + E - F
    sheet.step(
        f"(a) The raffinate lies ({100 * target:g} − 12.28)/(15.95 − 12.28) = {part:.4f} of the "
        "way from the second line to the third. Going as far in the other columns, R has "
        f"{100 * water_R:.2f} % water, and E has {100 * acid_E:.3f} % acid and "
        f"{100 * water_E:.3f} % water."
    )
    sheet.step(
        "(b) Let $S$, $R$ and $E$ be the masses of solvent, raffinate and extract, in kg. The "
        "balances of total mass, acid and water are\n\n"
        rf"$$\begin{{aligned}} {F:g} + S &= R + E, \\ "
        rf"{F * feed:g} + {dirty:g}S &= {target:g}R \\ &\quad + {acid_E:.5f}E, \\ "
        rf"{F * (1 - feed):g} &= {water_R:.4f}R \\ &\quad + {water_E:.5f}E. \end{{aligned}}$$"
    )
    sheet.step(
        f"(c) Put $S = R + E - {F:g}$ into the acid's balance, and it becomes "
        f"${F * (feed - dirty):g} = {target - dirty:g}R + {acid_E - dirty:.5f}E$. Solving this "
        f"with the water's balance gives $R$ = {R:.1f} kg and $E$ = {E:.1f} kg. So $S$ = "
        f"{R:.1f} + {E:.1f} − {F:g} = {S:.1f} kg."
    )
    sheet.step(
        f"The ether's balance is a check: {S * (1 - dirty):.0f} kg go in, and "
        f"{E * (1 - acid_E - water_E):.0f} kg leave in the extract and "
        f"{R * (1 - target - water_R):.0f} kg in the raffinate. The stage takes {S / F:.1f} kg of "
        "solvent for each kilogram of feed, because the acid's distribution coefficient is only "
        f"{acid_E / target:.2f}."
    )
    sheet.answer("The mass of solvent", S, "kg")
    sheet.discussion = (
        "More solvent moves the mixing point towards the solvent's own composition, and never past "
        "it. The most dilute tie line has half as much acid in E as in R, so a raffinate with 1 % "
        "needs an extract with about 0.5 %. This solvent has more than that before it starts. It "
        "must be cleaned better, however many stages there are."
    )

    sheet.mistake(
        "clean solvent",
        sum(layers(0, water_R, acid_E, water_E)) - F,
        "The recycled solvent brings some acid in with it.",
    )
    sheet.mistake(
        "level tie line",
        sum(layers(dirty, water_R, target, water_E)) - F,
        "The layers have equal activities of acid, but not equal fractions. Read the tie line.",
    )
    sheet.mistake(
        "extract for solvent",
        E,
        "That is the extract, which has gained acid and water. How much solvent went in?",
    )
    sheet.mistake(
        "masses taken as constant",
        F * (feed - target) / (acid_E - dirty),
        "The raffinate does not weigh what the feed did, nor the extract what the solvent did.",
    )
