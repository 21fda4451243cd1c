from math import sqrt

from thermolib.course import Sheet

TITLE = "The tie lines that were left out"
KIND = "pencil"
STATEMENT = r"""
A paper, which we have invented, scores two models on the same measured tie lines of a fluorocarbon
with a hydrocarbon. Each score is a root mean square deviation (RMSD) in mole fraction. UNIFAC's is
the lower, and the authors recommend it.

But a footnote says that UNIFAC's score leaves out the tie lines nearest the critical point. You
work out its RMSD on those alone. What is UNIFAC's RMSD on all the tie lines? Does the paper's
conclusion stand?
"""
HINT = r"""
An RMSD is the root of a mean of squares, and every tie line adds the same number of squares. Go
back to the sums of squares, which can be added.
"""
FORMULAS = "eq-rmsd"


def work(sheet: Sheet) -> None:
    total = round(sheet.number("M", "Tie lines measured", 8, 14, 1))
    out = round(sheet.number("out", "Tie lines left out of UNIFAC's score", 2, 3, 1))
    nrtl = sheet.number("nrtl", "NRTL's RMSD, on all of them", 0.011, 0.014, 0.001)
    printed = sheet.number("printed", "UNIFAC's RMSD, as printed", 0.008, 0.0105, 0.0005)
    top = sheet.number("top", "UNIFAC's RMSD, on those left out", 0.035, 0.055, 0.001)

    kept = total - out
    low, high = kept * printed**2, out * top**2
    rmsd = sqrt((low + high) / total)
    sheet.step(
        r"Squares add, and their roots do not. For a set of $M$ tie lines, the sum of squares is "
        r"in proportion to $M \times \mathrm{RMSD}^2$."
    )
    sheet.step(
        f"The {kept} that were kept give {kept} × {printed:g}² = {low:.6f}. The {out} that were "
        f"left out give {out} × {top:g}² = {high:.6f}."
    )
    sheet.step(
        f"The mean over all {total} is {low + high:.6f}/{total} = {rmsd**2:.7f}, and its square "
        f"root is {rmsd:.4g}."
    )
    sheet.step(
        f"That is {rmsd / printed:.1f} times the printed score. The few tie lines at the top "
        f"supply {100 * high / (low + high):.0f} % of the sum of squares."
    )
    sheet.answer("UNIFAC's RMSD on all the tie lines", rmsd)
    sheet.discussion = (
        "The conclusion does not stand. "
        f"On the same points NRTL scores {nrtl:g}, and is the better. Nor does "
        "the paper show that UNIFAC wins away from the critical point, since it gives no score for "
        "NRTL on those tie lines alone."
    )

    sheet.mistake(
        "RMSDs averaged",
        (kept * printed + out * top) / total,
        "You have averaged the deviations themselves. It is their squares that are averaged.",
    )
    sheet.mistake(
        "sets weighted equally",
        sqrt((printed**2 + top**2) / 2),
        "The two sets do not hold the same number of tie lines.",
    )
    sheet.mistake(
        "divided by those kept",
        sqrt((low + high) / kept),
        "Over how many tie lines is the new mean taken?",
    )
    sheet.mistake("no square root", rmsd**2, "That is the mean square. One step remains.")
