from thermolib.course import Sheet

TITLE = "The surface of a paint thinner"
KIND = "pencil"
STATEMENT = r"""
A paint thinner is a blend of an acetate ester (1) and a branched alkane (2). Divide both molecules
into the subgroups of the original UNIFAC, whose published surfaces are these.

| Subgroup | CH₃ | CH₂ | CH | CH₃COO |
|:--|--:|--:|--:|--:|
| $Q_k$ | 0.848 | 0.540 | 0.228 | 1.728 |

What is $\Theta_k$, the fraction of the blend's surface, for the group CH₃COO?
"""
HINT = r"""
Take the CH₃COO out of the ester first, and cut up what is left. Then add up the surface in one mole
of the blend.
"""
FORMULAS = "eq-14-sizes eq-14-theta"

# The numbers of CH3, CH2 and CH, apart from the ester group.
ESTERS = {
    "propyl acetate, CH₃COO(CH₂)₂CH₃": (1, 2, 0),
    "butyl acetate, CH₃COO(CH₂)₃CH₃": (1, 3, 0),
    "isobutyl acetate, CH₃COOCH₂CH(CH₃)₂": (2, 1, 1),
    "pentyl acetate, CH₃COO(CH₂)₄CH₃": (1, 4, 0),
}
ALKANES = {
    "2-methylhexane, (CH₃)₂CH(CH₂)₃CH₃": (3, 3, 1),
    "2-methylheptane, (CH₃)₂CH(CH₂)₄CH₃": (3, 4, 1),
    "2,5-dimethylhexane, (CH₃)₂CH(CH₂)₂CH(CH₃)₂": (4, 2, 2),
}
SURFACES = {"CH₃": 0.848, "CH₂": 0.540, "CH": 0.228}
Q_ESTER = 1.728


def work(sheet: Sheet) -> None:
    ester = ESTERS[sheet.give("ester", "Ester", sheet.pick("ester", list(ESTERS)))]
    alkane = ALKANES[sheet.give("alkane", "Alkane", sheet.pick("alkane", list(ALKANES)))]
    x1 = sheet.number("x1", "Mole fraction of the ester, x₁", 0.3, 0.8, 0.01)
    x2 = 1 - x1

    def pieces(counts: tuple[int, ...]) -> str:
        return " + ".join(f"{n} {name}" for n, name in zip(counts, SURFACES, strict=True) if n)

    def terms(counts: tuple[int, ...]) -> list[float]:
        return [n * Q for n, Q in zip(counts, SURFACES.values(), strict=True) if n]

    def written(counts: tuple[int, ...]) -> str:
        return " + ".join(f"{term:.3f}" for term in terms(counts))

    q1, q2 = Q_ESTER + sum(terms(ester)), sum(terms(alkane))
    total = x1 * q1 + x2 * q2
    Theta = x1 * Q_ESTER / total
    sheet.step(
        f"The ester is CH₃COO + {pieces(ester)}. The methyl of the acetate belongs to the ester "
        f"group, and is not counted again. So $q_1$ = 1.728 + {written(ester)} = {q1:.3f}."
    )
    sheet.step(f"The alkane is {pieces(alkane)}, so $q_2$ = {written(alkane)} = {q2:.3f}.")
    sheet.step(
        rf"A mole of the blend has the surface $\sum_i x_iq_i$ = {x1:g} × {q1:.3f} + {x2:g} × "
        f"{q2:.3f} = {total:.4f}. It holds {x1:g} mol of CH₃COO, so "
        rf"$\Theta_k$ = {x1:g} × 1.728/{total:.4f} = {Theta:.4f}."
    )
    sheet.step(
        f"So although {100 * x1:.0f} % of the molecules are ester, {100 * (1 - Theta):.0f} % of "
        "the surface that any group can touch is plain hydrocarbon."
    )
    sheet.answer("The surface fraction of CH₃COO", Theta)

    sheet.mistake(
        "the whole molecule's surface",
        x1 * q1 / total,
        "That is the share of the whole ester molecule. Part of its surface is hydrocarbon.",
    )
    sheet.mistake(
        "groups counted, not weighted",
        x1 / (x1 * (1 + sum(ester)) + x2 * sum(alkane)),
        "That is the group's mole fraction. Groups differ in surface, so weight each by its Q.",
    )
    sheet.mistake(
        "methyl counted twice",
        x1 * Q_ESTER / (total + x1 * SURFACES["CH₃"]),
        "Count the carbon atoms in your ester's groups. CH₃COO already contains a methyl.",
    )
    sheet.mistake(
        "pure ester",
        Q_ESTER / q1,
        "That is the group's share in the pure ester. The alkane has a surface too.",
    )
