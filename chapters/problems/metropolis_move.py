from math import exp

from thermolib.course import Sheet

TITLE = "Will the move be accepted?"
KIND = "pencil"
STATEMENT = r"""
You are checking a colleague's Monte Carlo program, which simulates single segments and holes by
the Metropolis algorithm, on a lattice with $z = 12$. It proposes to move a segment from the surface
of a droplet to a distant hole. The table says how many other segments it touches now, and how many
it would touch there.

With what probability, between 0 and 1, should the program accept the move?
"""
HINT = r"""
Only the change in energy matters. Each contact makes an arrangement more likely by one Boltzmann
factor, so count how many the move loses on balance.
"""
FORMULAS = "eq-10-u"


def work(sheet: Sheet) -> None:
    T = sheet.number("T", "Temperature", 200, 280, 5, "K")
    epsilon = sheet.number("epsilon", "Contact energy over Boltzmann's constant", 115, 160, 1, "K")
    old = sheet.give("old", "Contacts before the move", sheet.pick("old", [5, 6, 7]))
    new = sheet.give("new", "Contacts after the move", sheet.pick("new", [1, 2]))

    u, n = epsilon / T, old - new
    chance = exp(-n * u)
    sheet.step(
        rf"Each contact is worth $u = \varepsilon/k_BT$ = {epsilon:g}/{T:g} = {u:.4f}. The move "
        f"loses $n$ = {old} − {new} = {n} of them, and so raises $U/k_BT$ by {n * u:.3f}."
    )
    sheet.step(
        f"A move that loses contacts is accepted with probability $e^{{-nu}}$ = "
        f"$e^{{-{n * u:.3f}}}$ = {chance:.3g}."
    )
    sheet.step(
        "The reverse move is always accepted. So the traffic balances when the present arrangement "
        f"is visited {1 / chance:.3g} times as often as the proposed one, which is the ratio of "
        "their Boltzmann factors."
    )
    sheet.answer("The probability of acceptance", chance)

    sheet.mistake(
        "new contacts forgotten",
        exp(-old * u),
        "The segment breaks its old contacts, but it also makes some where it lands.",
    )
    sheet.mistake(
        "contacts halved",
        exp(-n * u / 2),
        "We halve when adding over all segments, so as not to count a contact from both ends. "
        "Here each has been counted only once.",
    )
    sheet.mistake("one contact", exp(-u), "Every contact that is lost brings its own factor.")
    sheet.mistake(
        "exponent's sign",
        1 / chance,
        "A probability cannot exceed 1. Does the energy rise or fall?",
    )
