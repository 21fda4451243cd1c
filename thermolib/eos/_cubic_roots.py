"""A cubic's volumes, in reduced form: for arrays, and in plain floats for one state.

With v = V/b - 1, beta = bP/RT and q = a/bRT, a cubic is beta = 1/v - q/(v² + uv + w), where
u = 2 + sigma + epsilon and w = (1 + sigma)(1 + epsilon). In y = beta v = Z - beta that is
(y - 1)(y² + u beta y + w beta²) + q beta y = 0, and the physical roots are the positive ones.

NumPy takes as long over one number as over a hundred, so the floats are some twenty times quicker.
"""

import math

import numpy as np

from thermolib._inputs import Array
from thermolib._roots import largest_cubic_root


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
        liquid, between, vapor = of_one_state(one_beta, one_q, u, w)
        found.append(liquid if last < between else vapor)
    return np.array(found).reshape(v.shape)


def of_one_state(beta: float, q: float, u: float, w: float) -> tuple[float, float, float]:
    """``free_volumes``, in floats."""
    c2, c1, c0 = u * beta - 1, (w * beta - u + q) * beta, -w * beta * beta
    shift = c2 / 3
    p, r = shift * shift - c1 / 3, shift * (c1 / 2 - shift * shift) - c0 / 2  # t³ = 3pt + 2r
    discriminant = r * r - p * p * p
    if abs(p) + abs(r) < 1e-15:
        t = 0.0
    elif discriminant > 0:
        cube = math.cbrt(r + math.copysign(math.sqrt(discriminant), r))
        t = cube + p / cube
    else:
        t = 2 * math.sqrt(p) * math.cos(math.atan2(math.sqrt(-discriminant), r) / 3)
    y = t - shift
    if (slope := (3 * y + 2 * c2) * y + c1) > 1e-7:
        y -= (((y + c2) * y + c1) * y + c0) / slope
    product, largest = w / y, y / beta
    half_sum = (w * beta - u + q - product * beta) / (2 * y)
    discriminant = half_sum * half_sum - product
    if half_sum <= 0 or discriminant <= 1e-14 * product:
        return largest, largest, largest
    middle = half_sum + math.sqrt(discriminant)
    return min(product / middle, largest), middle, max(middle, largest)


def attraction(v: float, u: float, w: float) -> float:
    """I, the integral of 1/(v² + uv + w) from v to infinity."""
    gap = math.sqrt(abs(u * u - 4 * w))  # sigma - epsilon
    return math.log1p(gap / (v + (u - gap) / 2)) / gap if gap else 1 / (v + u / 2)


def gibbs(v: float, beta: float, q: float, u: float, w: float) -> float:
    """G/RT of a root, but for terms that all the roots share."""
    return beta * v - math.log(v) - q * attraction(v, u, w)


def saturated(q: float, u: float, w: float, v_critical: float) -> tuple[float, float, float] | None:
    """beta and the two v at saturation, by Newton's method in ln beta. None if that fails."""
    half_sum = (q - u) / 2
    if half_sum > math.sqrt(w):  # a liquid exists at zero pressure: start from its fugacity
        beta = math.exp(gibbs(w / (half_sum + math.sqrt(half_sum**2 - w)), 0, q, u, w) - 1)
    else:
        beta = 1 / v_critical - q / ((v_critical + u) * v_critical + w)
    for _ in range(12 if beta > 1e-100 else 0):
        liquid, _, vapor = of_one_state(beta, q, u, w)
        if liquid == vapor:
            break
        excess = gibbs(liquid, beta, q, u, w) - gibbs(vapor, beta, q, u, w)
        step = excess / (beta * (vapor - liquid))
        if abs(step) < 1e-12:
            return beta, liquid, vapor
        beta *= math.exp(step)
    return None
