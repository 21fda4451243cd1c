from math import lgamma, log

from thermolib.course import Sheet

TITLE = "Chains on a catalyst"
KIND = "pencil"
STATEMENT = r"""
Molecules of three segments lie flat on a patch of a catalyst. Model the patch as a square lattice
with joined edges, so that $z = 4$. One molecule can lie on the empty lattice in $\delta = 6$ ways
per cell: two straight and four bent.

Use Guggenheim's count, with true factorials, since the patch is small. Give every arrangement the
energy of random mixing by surfaces, $U = -\tfrac12zq_1N_1\theta\varepsilon$.

What is $\ln Q$, the logarithm of the partition function? Would Flory's count give more
arrangements, or fewer?
"""
HINT = r"""
Start with the bookkeeping: $N_0$, $q_1$, $N_q$ and $\theta$. Then take the logarithm of each
factorial as you go, so that your calculator does not overflow.
"""
FORMULAS = "eq-9-cells eq-9-q eq-9-theta eq-9-w-guggenheim eq-9-partition"


def work(sheet: Sheet) -> None:
    Nr = sheet.give("Nr", "Number of cells", sheet.pick("Nr", [56, 60, 63, 64]))
    N1 = sheet.give("N1", "Number of molecules", sheet.pick("N1", range(13, 18)))
    T = sheet.number("T", "Temperature", 300, 400, 10, "K")
    epsilon = sheet.number("epsilon", "Contact energy over Boltzmann's constant", 90, 160, 5, "K")

    N0, Nq = Nr - 3 * N1, Nr - N1
    theta, u = 2 * N1 / Nq, epsilon / T
    cells, holes, chains, sides = (lgamma(N + 1) for N in (Nr, N0, N1, Nq))
    scattered, shapes, bonds = cells - holes - chains, N1 * log(6), 2 * (sides - cells)
    ln_W, contacts = scattered + shapes + bonds, 4 * N1 * theta
    ln_Q = ln_W + u * contacts
    flory = scattered + shapes - 2 * N1 * log(Nr)

    sheet.step(
        f"The holes number $N_0$ = {Nr} − 3 × {N1} = {N0}. A molecule has 12 sides, of which its "
        f"two bonds hide four, so $zq_1 = 8$ and $q_1 = 2$. Then $N_q = N_0 + q_1N_1$ = {Nq}, and "
        rf"$\theta$ = {2 * N1}/{Nq} = {theta:.4f}."
    )
    sheet.step(
        r"With $z/2 = 2$, Guggenheim's count is $$\begin{aligned}\ln W = {} & "
        r"\ln\frac{N_r!}{N_0!\,N_1!} + N_1\ln\delta \\ & + 2\ln\frac{N_q!}{N_r!}.\end{aligned}$$ "
        f"The logarithms of {Nr}!, {N0}!, {N1}! and {Nq}! are {cells:.3f}, {holes:.3f}, "
        f"{chains:.3f} and {sides:.3f}."
    )
    sheet.step(rf"So $\ln W$ = {scattered:.2f} + {shapes:.2f} − {-bonds:.2f} = {ln_W:.2f}.")
    sheet.step(
        rf"The contacts number $\tfrac12zq_1N_1\theta$ = 4 × {N1} × {theta:.4f} = {contacts:.2f}. "
        f"Each lowers the energy, so $-U/k_BT$ = {contacts:.2f} × {epsilon:g}/{T:g} = "
        f"{u * contacts:.2f}."
    )
    sheet.step(
        rf"Then $\ln Q = \ln W - U/k_BT$ = {ln_W:.2f} + {u * contacts:.2f} = {ln_Q:.2f}. This is "
        "$-A/k_BT$, so arrangements and contacts both lower the Helmholtz energy."
    )
    sheet.answer("The logarithm of the partition function", ln_Q)
    sheet.discussion = (
        rf"Flory finds fewer, with $\ln W$ = {flory:.2f}. He forgets that no bond leads into an "
        "empty cell, and so underrates the chance that the next cell along a chain is empty."
    )

    sheet.mistake(
        "Flory's count",
        flory + u * contacts,
        "That divides by the number of cells for every bond. Guggenheim counts open sides.",
    )
    stirling = [N * log(N) - N for N in (Nr, N0, N1, Nq)]
    sheet.mistake(
        "Stirling's approximation",
        2 * stirling[3] - sum(stirling[:3]) + shapes + u * contacts,
        "Stirling's approximation is meant for huge numbers. This patch needs true factorials.",
    )
    sheet.mistake(
        "energy's sign",
        ln_W - u * contacts,
        "Contacts make U negative. Should they raise an arrangement's weight or lower it?",
    )
    sheet.mistake(
        "molecules told apart",
        ln_Q + chains,
        "Swapping two identical molecules does not make a new arrangement.",
    )
    sheet.mistake(
        "hidden sides make contacts",
        ln_W + u * 6 * N1 * 3 * N1 / Nr,
        "A side that a bond hides can make no contact. Use surfaces, not volumes, in the energy.",
    )
    sheet.mistake(
        "energy left out", ln_W, "That counts the arrangements, but does not weight them."
    )
