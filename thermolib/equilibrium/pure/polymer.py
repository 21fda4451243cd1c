"""A solvent's activity in a polymer solution, by weight fraction."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array, Values
from thermolib._results import Result, measured_in
from thermolib.eos.base import EquationOfState, check_eos
from thermolib.equilibrium.pure.fluid import saturation, spinodals
from thermolib.errors import InputError, MissingParameterError, NoSolutionError


@dataclass(frozen=True, repr=False, eq=False)
class SolventActivity(Result):
    """The solvent's activity, its ratio to the weight fraction, and the state they belong to."""

    activity: Values
    coefficient: Values
    x: Array
    P: Values = measured_in("Pa")


def solvent_activity(
    eos: EquationOfState, T: ArrayLike, w: ArrayLike, P: ArrayLike | None = None
) -> SolventActivity:
    """The activity of component 1 in a liquid of weight fractions w.

    The activity is the solvent's fugacity over that of the pure liquid solvent at the same T
    and P. Divided by the mole fraction it would vanish for a long polymer; divided by the weight
    fraction it stays of order one, even at infinite dilution, w = [0, 1]. The liquid is taken as
    one phase: an activity above 1, or one that falls as solvent is added, means it would split.

    Args:
        eos: A mixture model with ``molar_masses``, the solvent first.
        T: Temperature in K, below the solvent's critical temperature.
        w: Weight fractions, along the last axis.
        P: Pressure in Pa. By default, the solvent's vapour pressure.

    Returns:
        ``.activity``, ``.coefficient`` (activity over w1), the mole fractions ``.x``, and ``.P``.

    >>> from thermolib import LatticeHole
    >>> eos = LatticeHole.from_groups([{"CH3": 2, "CH2": 5}, {"CH3": 2, "CH2": 1873}])
    >>> round(solvent_activity(eos, 382, [0.1, 0.9]).coefficient, 2)
    2.94
    """
    check_eos(eos)
    masses = getattr(eos, "molar_masses", None)
    if masses is None:
        raise MissingParameterError(
            "Weight fractions need the model's molar_masses. Give them to LatticeHole or "
            "SanchezLacombe, or give from_groups the masses of your own groups."
        )
    if masses[0] > 2:
        raise InputError(
            f"The first component, of {masses[0]:g} kg/mol, is too heavy to be the solvent. "
            "List the solvent first, and give molar masses in kg/mol."
        )
    T, w = _inputs.temperature(T), _inputs.fractions(w, eos.n_components, "w")
    pure = np.eye(eos.n_components)[0]
    P = np.asarray(saturation(eos, T, x=pure).P) if P is None else _inputs.pressure(P)
    _inputs.common_shape(T=T.shape, P=P.shape, w=w.shape[:-1])
    moles = (w / masses).sum(axis=-1)
    x = w / masses / moles[..., None]

    # Where there is no liquid root, the smallest root is a gas and would pass unnoticed.
    loosest = spinodals(eos, T, x=pure).V_liquid / eos.covolume(T, pure)
    for liquid in (pure, x):
        with np.errstate(all="ignore"):
            limit = eos._spinodals(T, liquid)[0]
        limit = np.where(np.isnan(limit), loosest * eos.covolume(T, liquid), limit)
        if np.any(eos.volume(T, P, liquid, "liquid") > limit):
            raise NoSolutionError("There is no liquid at so low a pressure: raise P.")

    ln_gamma = (eos.ln_phi(T, P, x, "liquid") - eos.ln_phi(T, P, pure, "liquid"))[..., 0]
    coefficient = np.exp(ln_gamma) / (masses[0] * moles)
    return SolventActivity(
        _inputs.unwrap(coefficient * w[..., 0]), _inputs.unwrap(coefficient), x, _inputs.unwrap(P)
    )
