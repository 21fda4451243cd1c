"""A cubic at one state, in plain floats and in the reduced form of ``_cubic_roots``.

NumPy takes as long over one number as over a hundred, so this is some ten times quicker.
"""

import math
from operator import mul


def free_volumes(beta: float, q: float, u: float, w: float) -> tuple[float, float, float]:
    """The smallest, middle and largest v. Where there is one root, it is all three."""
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


def root(phase: str, *cubic: float) -> float:
    """The v of the "liquid", of the "vapor", or of whichever is "stable"."""
    liquid, _, vapor = free_volumes(*cubic)
    if phase == "stable" and liquid < vapor:
        return liquid if gibbs(liquid, *cubic) <= gibbs(vapor, *cubic) else vapor
    return liquid if phase == "liquid" else vapor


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
        liquid, _, vapor = free_volumes(beta, q, u, w)
        if liquid == vapor:
            break
        excess = gibbs(liquid, beta, q, u, w) - gibbs(vapor, beta, q, u, w)
        step = excess / (beta * (vapor - liquid))
        if abs(step) < 1e-12:
            return beta, liquid, vapor
        beta *= math.exp(step)
    return None


class Mixture:
    """A mixture at one temperature, from its matrix of a_ij/RT and its list of b_i."""

    def __init__(self, a: list[list[float]], b: list[float], u: float, w: float) -> None:
        self.a, self.b, self.u, self.w = a, b, u, w

    def phase(self, x: list[float], density: float, s: float) -> tuple[list[float], float, float]:
        """ln φ, s = ln v and Z, on the root nearest to the s given. ``density`` is P/RT."""
        a_with_all, b = [sum(map(mul, row, x)) for row in self.a], sum(map(mul, self.b, x))
        beta, q = b * density, sum(map(mul, a_with_all, x)) / b
        liquid, middle, vapor = free_volumes(beta, q, self.u, self.w)
        v = liquid if s < math.log(middle) else vapor
        Z, I, ln_y = beta * (1 + v), attraction(v, self.u, self.w), math.log(beta * v)
        by_size, by_attraction = (Z - 1 + q * I) / b, 2 * I / b
        pairs = zip(self.b, a_with_all, strict=True)
        return [by_size * b_i - by_attraction * a_i - ln_y for b_i, a_i in pairs], math.log(v), Z

    def boundary(self, z: list[float], guess: list[float]) -> list[float]:
        """Improve a bubble or dew point (each ln K, both s, ln(P/RT)) by substitution."""
        *ln_K, s_feed, s_new, ln_density = guess
        new = [z_i * math.exp(k) for z_i, k in zip(z, ln_K, strict=True)]
        for _ in range(10):
            in_feed, s_feed, Z_feed = self.phase(z, math.exp(ln_density), s_feed)
            in_new, s_new, Z_new = self.phase(new, math.exp(ln_density), s_new)
            if abs(Z_new - Z_feed) < 0.2:
                break
            ln_K, last = [f - n for f, n in zip(in_feed, in_new, strict=True)], new
            total = sum(new := [z_i * math.exp(k) for z_i, k in zip(z, ln_K, strict=True)])
            new, step = [each / total for each in new], math.log(total) / (Z_new - Z_feed)
            if abs(step) + math.dist(new, last) < 3e-6:
                return [*ln_K, s_feed, s_new, ln_density]
            ln_density += max(min(step, 0.5), -0.5)
        return guess
