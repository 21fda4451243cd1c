"""Whether a liquid is stable, and the liquids that it forms if it is not."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib._results import Result
from thermolib.activity.base import ActivityModel
from thermolib.equilibrium.liquids.at_one_temperature import Liquids, checked_temperature, expanded
from thermolib.equilibrium.phases.surface import TRACE
from thermolib.equilibrium.stability.tangent_plane import TOLERANCE
from thermolib.errors import InputError


@dataclass(frozen=True, repr=False, eq=False)
class LiquidStability(Result):
    """The verdict of the tangent-plane test.

    Attributes:
        stable: Whether the feed stays one liquid.
        distance: The least tangent-plane distance D, in units of RT: zero if stable.
        trial: The composition at which D is least: the feed itself if stable.
    """

    stable: bool
    distance: float
    trial: Array


@dataclass(frozen=True, repr=False, eq=False)
class LiquidSplit(Result):
    """Liquids in equilibrium, the richest in the first component first.

    Attributes:
        compositions: Mole fractions, with a row for each liquid and a column for each component.
        fractions: Each liquid's share of the feed's moles.
    """

    compositions: Array
    fractions: Array


def liquid_stability(liquid: ActivityModel, T: float, z: ArrayLike) -> LiquidStability:
    """Test whether a liquid of composition z is stable at temperature T (K).

    It is stable if no trial composition x makes the tangent-plane distance negative:
    D(x) = sum_i x_i [ln(x_i gamma_i(x)) - ln(z_i gamma_i(z))].

    Example:
        >>> import thermolib as tl
        >>> liquid = tl.NRTL([[0, 2], [2, 0]], 0.2)
        >>> tl.liquid_stability(liquid, 300, [0.1, 0.9]).stable
        False
        >>> tl.liquid_stability(liquid, 300, [0.01, 0.99]).stable
        True
    """
    liquids, z = _checked(liquid, T, z)
    (D,), (trial,) = liquids.deepest(z[None, None, z > 0])
    if D < -TOLERANCE:
        return LiquidStability(False, float(D), expanded(trial, z > 0))
    return LiquidStability(True, 0.0, z)


def liquid_split(liquid: ActivityModel, T: float, z: ArrayLike) -> LiquidSplit:
    """Find the liquids, however many, that a feed of composition z forms at temperature T (K).

    No guess is needed. Whenever the tangent-plane test finds a liquid that would lower the Gibbs
    energy, it is added, and Newton's method makes x_i gamma_i equal in all liquids. Only a result
    that passes the test is returned. A stable feed comes back as one liquid.

    Example:
        >>> import thermolib as tl
        >>> split = tl.liquid_split(tl.NRTL([[0, 2], [2, 0]], 0.2), 300, [0.3, 0.7])
        >>> split.compositions.round(3).tolist(), split.fractions.round(3).tolist()
        ([[0.951, 0.049], [0.049, 0.951]], [0.278, 0.722])
    """
    liquids, z = _checked(liquid, T, z)
    x, psi = liquids.split(z[z > 0])
    order = np.lexsort(-x.T[::-1])
    return LiquidSplit(expanded(x[order], z > 0), psi[order])


def _checked(liquid: ActivityModel, T: ArrayLike, z: ArrayLike) -> tuple[Liquids, Array]:
    kelvin = _inputs.single("T", checked_temperature(liquid, T))
    z = _inputs.fractions(z, liquid.n_components, "z")
    if z.ndim > 1:
        raise InputError(
            f"z must be one feed, but it has shape {z.shape}. Feeds differ in how many liquids "
            "they form, so loop over them."
        )
    return Liquids(liquid, kelvin, z > TRACE), np.where(z > TRACE, z, 0.0)
