from math import exp, log

from thermolib.course import Sheet

TITLE = "A film on a balance"
KIND = "pencil"
STATEMENT = r"""
To choose a lining for a solvent tank, you hang a film of a supposed polymer (2) from a balance, in
the vapour of the solvent (1). The film gains weight until it is in equilibrium. Its chains are so
long that $r_1/r_2 = 0$. Volumes add, and the vapour is an ideal gas.

What is the Flory-Huggins parameter per molecule of solvent, $r_1\chi$? If it stays the same, would
the liquid solvent dissolve the lining?
"""
HINT = r"""
The two pressures give the solvent's activity, and the two weighings give its volume fraction.
That leaves one unknown in the Flory-Huggins activity.
"""
FORMULAS = "eq-9-activity"


def work(sheet: Sheet) -> None:
    dry = sheet.number("m_dry", "Mass of the dry film", 80, 120, 1, "mg")
    swollen = round(dry * sheet.draw("gain", 1.06, 1.12, 0.005), 1)
    wet = sheet.give("m_wet", "Mass of the film at equilibrium", swollen, "mg")
    d1 = sheet.number("d1", "Density of the liquid solvent", 0.7, 0.88, 0.01, "g/cm³")
    d2 = sheet.number("d2", "Density of the polymer", 1.05, 1.25, 0.01, "g/cm³")
    P_sat = sheet.number("P_sat", "Vapour pressure of the solvent", 10, 25, 0.5, "kPa")
    V1, V2 = (wet - dry) / d1, dry / d2
    Phi1, Phi2 = V1 / (V1 + V2), V2 / (V1 + V2)
    hidden = Phi1 * exp(Phi2 + sheet.draw("chi", 0.6, 1.1, 0.01) * Phi2**2)
    P = sheet.give("P", "Pressure of the vapour", hidden * P_sat, "kPa", figures=3)

    ln_a = log(P / P_sat)

    def parameter(Phi: float) -> float:
        return (ln_a - log(Phi) - (1 - Phi)) / (1 - Phi) ** 2

    chi = parameter(Phi1)
    sheet.step(
        rf"The solvent's activity is $\hat a_1 = P/P_1^\mathrm{{sat}}$ = {P:g}/{P_sat:g} = "
        rf"{P / P_sat:.4f}, so $\ln\hat a_1 = {ln_a:.4f}$."
    )
    sheet.step(
        f"The film has gained {wet - dry:.1f} mg of solvent, which fills {wet - dry:.1f}/{d1:g} = "
        f"{V1:.3f} mm³. The polymer fills {dry:g}/{d2:g} = {V2:.3f} mm³. So "
        rf"$\Phi_1$ = {V1:.3f}/{V1 + V2:.3f} = {Phi1:.5f} and $\Phi_2$ = {Phi2:.5f}."
    )
    sheet.step(
        r"For endless chains, $$\ln\hat a_1 = \ln\Phi_1 + \Phi_2 + r_1\chi\,\Phi_2^2.$$ "
        f"The first two terms are the entropy's, and come to ${log(Phi1):.4f} + {Phi2:.4f}$ = "
        f"${log(Phi1) + Phi2:.4f}$."
    )
    sheet.step(
        f"The energy must supply the rest, ${ln_a:.4f} + {-log(Phi1) - Phi2:.4f}$ = "
        rf"{chi * Phi2**2:.4f}. So $r_1\chi$ = {chi * Phi2**2:.4f}/{Phi2:.5f}² = {chi:.3f}. "
        "It is positive: the film took up less than entropy alone would have drawn in."
    )
    sheet.answer("Flory's parameter per molecule of solvent", chi)
    sheet.discussion = (
        r"The lining would swell a good deal, but not dissolve. With $r_1\chi$ above 1/2 the "
        "activity reaches 1 before the polymer is dilute, and the film takes up no more solvent."
    )

    sheet.mistake(
        "weight fractions",
        parameter(1 - dry / wet),
        "The lattice counts cells, so it needs fractions of the volume and not of the mass.",
    )
    sheet.mistake(
        "size term left out",
        chi + 1 / Phi2,
        "When r₁/r₂ goes to zero, the term that holds it does not vanish.",
    )
    sheet.mistake(
        "fraction not squared",
        chi * Phi2,
        "Check the power of the polymer's volume fraction in the energy term.",
    )
    sheet.mistake(
        "solvent over polymer",
        parameter(V1 / V2),
        "A volume fraction is a share of the whole swollen film, not of the dry polymer.",
    )
