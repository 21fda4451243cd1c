"""A cubic's volumes, in reduced form.

With v = V/b - 1, beta = bP/RT and q = a/bRT, a cubic is beta = 1/v - q/(v² + uv + w), where
u = 2 + sigma + epsilon and w = (1 + sigma)(1 + epsilon). In y = beta v = Z - beta that is
(y - 1)(y² + u beta y + w beta²) + q beta y = 0, and the physical roots are the positive ones.
"""

import numpy as np

from thermolib._inputs import Array
from thermolib._roots import largest_cubic_root
from thermolib.eos import _cubic_floats


def free_volumes(beta: Array, q: Array, u: float, w: float) -> tuple[Array, Array, Array]:
    """The smallest, middle and largest v. Where there is one root, it is all three."""
    y = largest_cubic_root(u * beta - 1, (w * beta - u + q) * beta, -w * beta**2)
    # The formula loses small roots at low pressure. Their sum and product, in units of
    # beta, keep every digit.
    product = w / y
    half_sum = (w * beta - u + q - product * beta) / (2 * y)
    discriminant = half_sum**2 - product
    three = (discriminant > 1e-14 * product) & (half_sum > 0)
    largest = y / beta
    middle = np.where(three, half_sum + np.sqrt(np.abs(discriminant)), largest)
    smallest = np.where(three, product / middle, largest)
    return np.minimum(smallest, largest), middle, np.maximum(middle, largest)


def nearest_free_volume(beta: Array, q: Array, u: float, w: float, v: Array) -> Array:
    """The smallest or the largest root, whichever is on the same side of the middle one as v."""
    if (
        not 0 < beta.size <= 32
        or not beta.shape == q.shape == v.shape
        or not beta.max() + q.max() < 1e6
    ):
        low, middle, high = free_volumes(beta, q, u, w)
        return np.where(v < middle, low, high)
    found = []
    for one_beta, one_q, last in zip(*(a.ravel().tolist() for a in (beta, q, v)), strict=True):
        liquid, between, vapor = _cubic_floats.free_volumes(one_beta, one_q, u, w)
        found.append(liquid if last < between else vapor)
    return np.array(found).reshape(v.shape)
