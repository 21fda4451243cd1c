"""How far a model is from measured tie lines, in activity and in composition."""

from itertools import combinations
from typing import Any

import numpy as np

from thermolib._inputs import Array
from thermolib.activity.base import ActivityModel
from thermolib.equilibrium.liquids import binary
from thermolib.equilibrium.liquids.at_one_temperature import Liquids, equal_activities, expanded
from thermolib.equilibrium.phases.surface import TRACE
from thermolib.fitting._tables import Measured

_EDGE = 1 / (1 + np.exp(np.linspace(-6, 6, 81)))


def temperatures(lines: Measured) -> Any:
    """One number if the data are isothermal, which is quicker."""
    return lines.T if np.ptp(lines.T) else float(lines.T[0])


def activity_gaps(model: ActivityModel, lines: Measured) -> Array:
    """ln(x_i γ_i) in liquid I minus that in liquid II, for whole tie lines. Zero if x_i is."""
    T = temperatures(lines)
    x = np.maximum(lines.x, TRACE)
    ln_a = np.log(x) + model._at(T[:, None] if np.ndim(T) else T)(x)
    return np.where((lines.x > 0).all(axis=1), ln_a[:, 0] - ln_a[:, 1], 0)


def completed(lines: Measured) -> Measured:
    """Tie lines for starting a fit: a cloud point's partner is read off the other branch."""
    if lines.whole.all():
        return lines
    T, x1 = np.repeat(lines.T, 2), lines.x[..., 0].ravel()
    T, x1 = T[~np.isnan(x1)], x1[~np.isnan(x1)]
    if np.isnan(lines.x[:, 1]).all() or np.isnan(lines.x[:, 0]).all():
        # The branches meet at whichever end of the range is nearer the middle in composition.
        ends = x1[[T.argmin(), T.argmax()]]
        first = x1 > ends[np.abs(ends - np.median(x1)).argmin()]
    else:
        first = np.tile([True, False], len(lines.T))[~np.isnan(lines.x[..., 0].ravel())]
    if first.all() or not first.any():
        return Measured([], lines.T[:0], lines.x[:0])
    branches = [(np.sort(T[side]), x1[side][T[side].argsort()]) for side in (first, ~first)]
    at = np.unique(np.clip(T, max(t[0] for t, _ in branches), min(t[-1] for t, _ in branches)))
    ends = np.column_stack([np.interp(at, *branch) for branch in branches])
    return Measured(list(at), at, np.stack([ends, 1 - ends], axis=-1))


def calculated(model: ActivityModel, lines: Measured) -> Array:
    """The model's tie line through the middle of each measured one, not tested for stability."""
    if not lines.whole.all():
        return _binary(model, lines)
    z = lines.x.mean(axis=1)
    guess = np.maximum(lines.x, 1e-4 * z[:, None])
    x, _, split = equal_activities(model, temperatures(lines), z, guess, iterations=12)
    if model.n_components == 2 and not split.all():
        return _binary(model, lines)
    return np.where(split[:, None, None], x, z[:, None])


def stable(model: ActivityModel, lines: Measured) -> tuple[Array, Array]:
    """The same with every tie line made stable, and the number of liquids that each row forms."""
    x = (_binary if model.n_components == 2 else calculated)(model, lines)
    liquids = 1 + (np.ptp(x, axis=1).max(axis=1) > 0)
    if model.n_components == 2:
        return x, liquids
    z = lines.x.mean(axis=1)
    surfaces: dict[Any, Liquids] = {}
    for k, present in enumerate(z > 0):
        key = (lines.T[k], present.tobytes())
        if key not in surfaces:
            surfaces[key] = Liquids(model, lines.T[k], present)
        if surfaces[key].deepest(x[k][None, :, present])[0][0] < -1e-7:
            found = expanded(surfaces[key].split(z[k, present])[0], present)
            nearest = np.abs(lines.x[k][:, None] - found).sum(axis=-1).argmin(axis=1)
            x[k], liquids[k] = found[nearest], len(found)
    return x, liquids


def _binary(model: ActivityModel, lines: Measured) -> Array:
    """A binary's tie line depends on T alone. Without one, both ends are where it would open."""
    T, row = np.unique(lines.T, return_inverse=True)
    which, ties = binary.coexisting(model, T)
    closed = np.setdiff1d(np.arange(len(T)), which)
    if closed.size:
        point, _ = binary.least_stable(model, T[closed])
        which, ties = np.append(which, closed), np.vstack([ties, np.stack([point, point], axis=1)])
    # Liquid I may be either end, and a model may have two gaps: take the nearest reading.
    which, ties = np.tile(which, 2), np.vstack([ties, ties[:, ::-1]])
    x = np.empty_like(lines.x)
    for k, measured in enumerate(lines.x):
        choices = ties[which == row[k]]
        x[k] = choices[np.nansum((choices - measured) ** 2, axis=(1, 2)).argmin()]
    return x


def least_curvatures(model: ActivityModel, T: Array, pairs: list[tuple[int, int]]) -> Array:
    """For each pair, the least d ln(a)/d ln(x) along its edge: negative if that binary splits."""
    x = np.zeros((len(pairs), len(_EDGE), model.n_components))
    for edge, (i, j) in zip(x, pairs, strict=True):
        edge[:, i], edge[:, j] = _EDGE, 1 - _EDGE
    first = [i for i, _ in pairs]
    ln_gamma = np.array([model._at(t)(x)[range(len(pairs)), :, first] for t in {T.min(), T.max()}])
    return 1 + (np.diff(ln_gamma) / np.diff(np.log(_EDGE))).min(axis=(0, 2))


def split_pairs(model: ActivityModel, T: Array) -> list[tuple[int, int]]:
    """The pairs of components, counted from 1, that the model makes partly miscible."""
    pairs = list(combinations(range(model.n_components), 2))
    curvatures = least_curvatures(model, T, pairs)
    return [(i + 1, j + 1) for (i, j), c in zip(pairs, curvatures, strict=True) if c < 0]


def residual_table(models: list[ActivityModel], tables: list[Measured]) -> tuple[Any, Array]:
    """Calculated minus measured mole fractions, and the number of liquids in each row."""
    import pandas as pd

    frames, counts = [], []
    for model, lines in zip(models, tables, strict=True):
        x, liquids = stable(model, lines)
        names = [f"x{i + 1}_{side}" for side in ("I", "II") for i in range(model.n_components)]
        frames.append(pd.DataFrame((x - lines.x).reshape(len(x), -1), lines.rows, names))
        counts.append(liquids)
    several = pd.concat(frames, keys=range(len(frames)), names=["system", "row"])
    return several if len(frames) > 1 else frames[0], np.concatenate(counts)
