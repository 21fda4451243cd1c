"""Two parameters from each pair of mutual solubilities, then their trend with temperature."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from thermolib._inputs import Array
from thermolib.activity.base import ActivityModel
from thermolib.equilibrium.liquids.at_one_temperature import Liquids
from thermolib.errors import InputError, NoSolutionError, ThermoError, warn
from thermolib.fitting import _deviations, result
from thermolib.fitting._parameters import Parameters, term
from thermolib.fitting._search import Minimum, Objective, Progress, distinct, jacobian
from thermolib.fitting._tables import Measured
from thermolib.fitting.result import Fit
from thermolib.fitting.tie_lines import liquid_systems, unwrapped

_ASSUMED_ERROR = 0.01  # relative, in each solubility, when the data cannot show their own scatter


def fit_mutual_solubility(
    model: ActivityModel | Sequence[ActivityModel],
    data: Any,
    free: Sequence[str] | None = None,
    *,
    terms: Sequence[str] | None = None,
    Nc: ArrayLike | None = None,
    progress: bool = True,
) -> Fit:
    """Solve each pair of a binary's mutual solubilities for two parameters, and correlate them.

    Newton-Raphson makes both components' activities equal in the two liquids. A solution is
    rejected unless the liquids pass the tangent-plane test. The solutions, which are kept in the
    result's ``pointwise``, are then fitted to ``terms`` by linear least squares.

    Args:
        model: A binary model, or a list of them with a list of tables.
        data: A file, DataFrame or dictionary with the columns T, x1_I and x1_II.
        free: The two parameters, named as for ``fit_tie_lines``. By default, tau12 and tau21.
        terms: ["1", "T"] gives c + d T, the default if there are several temperatures;
            ["1", "1/T"] gives c + d/T. See ``fit_tie_lines`` for the rest.
        Nc: Each system's carbon number, if the terms use it.
        progress: Whether to show a line of progress after three seconds.

    Raises:
        NoSolutionError: No parameters make the measured liquids the stable ones.

    Example:
        >>> import thermolib as tl
        >>> data = {"T": 288.15, "x1_I": 0.7992, "x1_II": 0.0707}
        >>> fit = tl.fit_mutual_solubility(tl.NRTL([[0, 0], [0, 0]], alpha=0.3), data)
        >>> {name: round(value, 2) for name, value in fit.parameters.items()}
        {'tau12': 1.17, 'tau21': 2.36}
    """
    import pandas as pd

    models, tables = liquid_systems(model, data)
    if any(one.n_components != 2 for one in models):
        raise InputError("Mutual solubilities belong to a binary. For more, use tl.fit_tie_lines.")
    if not all(lines.whole.any() for lines in tables):
        raise InputError("No row gives both liquids. tl.fit_tie_lines can fit cloud points.")
    if terms is None:
        terms = ["1", "T"] if np.ptp(np.concatenate([t.T[t.whole] for t in tables])) else ["1"]
    trend = Parameters(models, [lines.T[lines.whole] for lines in tables], free, terms, Nc)
    names = [p.name for p in trend.free]
    if len(names) != 2:
        raise InputError(f"Two solubilities fix exactly two parameters, but free gives {names}.")

    shown, solved, failed = Progress(progress), [], []
    for k, lines in enumerate(tables):
        near = None
        for i in sorted(np.flatnonzero(lines.whole), key=lambda i: lines.T[i]):
            shown.stage = f"solubilities at {lines.T[i]:g} K"
            row = _Row(models[k], names, Measured([i], lines.T[[i]], lines.x[[i]]), shown)
            if roots := row.stable_roots(near):
                near = roots[0]
                solved.append((k, lines.T[i], row, roots))
            else:
                failed.append(f"{lines.T[i]:g} K")
    shown.finish()
    no_root = f"No values of {' and '.join(names)} give the measured liquids, stable, at "
    if not solved:
        raise NoSolutionError(
            f"{no_root}{', '.join(failed)}. Check that the two liquids differ; "
            "with NRTL, try a smaller alpha."
        )

    values = np.array([row.values(roots[0]) for *_, row, roots in solved])
    states = [(k, T) for k, T, *_ in solved]
    coefficients, covariance, notes = _correlate(trend, states, values, solved)
    fitted = trend.build(coefficients, final=True)
    residuals, liquids = _deviations.residual_table(fitted, tables)
    parameters = dict(zip(trend.names, np.concatenate(coefficients).tolist(), strict=True))
    fit = Fit(fitted, parameters, covariance, result.rmsd(residuals), residuals, notes=notes)
    pointwise = pd.DataFrame(states, columns=["system", "T"]).join(
        pd.DataFrame(values, None, names)
    )
    fit.pointwise = pointwise if len(models) > 1 else pointwise.drop(columns="system")
    for _, T, row, roots in solved:
        if len(roots) > 1 and fit.unique:
            fit.unique = False
            notes.append(f"At {T:g} K, {row.values(roots[1]).round(3).tolist()} is a solution too.")
    if lone := sum(np.sum(~lines.whole) for lines in tables):
        notes.append(f"The {lone} rows with one liquid count in the RMSD, but were not fitted.")
    if (liquids == 1).any():
        notes.append(f"The fitted model does not split in {np.sum(liquids == 1)} of the rows.")
    if failed:
        notes.append(f"{no_root}{', '.join(failed)}, so those rows were not fitted.")
        warn(notes[-1])
    return unwrapped(fit, model)


class _Row:
    """One pair of solubilities: two equations in two unknowns."""

    def __init__(self, model: Any, names: list[str], line: Measured, progress: Progress) -> None:
        self.line, self.free = line, Parameters([model], [line.T], names, ["1"], None)
        self.gaps = Objective(
            lambda models: _deviations.activity_gaps(models[0], line)[0], 2, self.free, progress
        )

    def values(self, u: Array) -> Array:
        return np.concatenate(self.free.coefficients(u))

    def stable_roots(self, near: Array | None) -> list[Array]:
        """Every stable solution found, the nearest to the previous row's (or to ideal) first."""
        if np.ptp(self.line.x[0, :, 0]) < 1e-6:
            return []
        starts = self.free.scattered(9) if near is None else [near, *self.free.scattered(4)]
        reached = [self._newton(u) for u in starts]
        roots = [found.u for found in distinct([m for m in reached if m.converged], apart=1e-2)]
        target = 0 if near is None else near
        return sorted(filter(self._stable, roots), key=lambda u: np.linalg.norm(u - target))

    def _newton(self, u: Array) -> Minimum:
        for _ in range(40):
            gaps = self.gaps.residuals(u)
            step = np.linalg.lstsq(self.gaps.slopes(u), -gaps)[0]
            if np.abs(step).max() < 1e-7:
                return Minimum(u + step, 0, bool(np.abs(gaps).max() < 1e-5))
            u = np.clip(u + step / max(np.abs(step).max() / 2, 1), self.free.low, self.free.high)
        return Minimum(u, np.inf, False)

    def _stable(self, u: Array) -> bool:
        """Equal activities make a common tangent, but it must also lie below the whole curve."""
        try:
            (model,) = self.free.build(self.free.coefficients(u))
            D, _ = Liquids(model, self.line.T[0]).deepest(self.line.x)
        except ThermoError:
            return False
        return bool(D.min() > -1e-9)

    def shifts(self, u: Array) -> Array:
        """How far the assumed error in each liquid's solubility moves each parameter."""
        (model,) = self.free.build(self.free.coefficients(u))
        x = self.line.x[0]

        def gaps(errors: Array) -> Array:
            moved = x + np.outer(_ASSUMED_ERROR * errors * x.min(axis=1), [1, -1])
            return _deviations.activity_gaps(model, Measured([0], self.line.T, moved[None]))[0]

        du = np.linalg.lstsq(self.gaps.slopes(u), -jacobian(gaps, np.zeros(2)))[0]
        return jacobian(self.values, u) @ du


def _correlate(
    trend: Parameters, states: list[tuple[int, float]], values: Array, solved: list
) -> tuple[list[Array], Array, list[str]]:
    """Linear least squares for each parameter's coefficients, and their joint covariance."""
    from scipy.linalg import block_diag

    bases, inverses = [], []
    for p in trend.free:
        basis = np.array([[term(name, T, trend.Nc[k]) for name in p.terms] for k, T in states])
        size = np.abs(basis).max(axis=0)
        if np.linalg.matrix_rank(basis / size, tol=1e-10) < len(p.terms):
            raise NoSolutionError(f"Too few rows could be solved for {p.terms}. Use fewer terms.")
        bases.append(basis)
        inverses.append(np.linalg.pinv(basis / size) / size[:, None])
    coefficients = [inverse @ column for inverse, column in zip(inverses, values.T, strict=True)]
    inverse, count = block_diag(*inverses), len(states)
    if (spare := count - max(trend.sizes)) > 0:
        scatter = values.T - [basis @ c for basis, c in zip(bases, coefficients, strict=True)]
        of_values, notes = np.kron(scatter @ scatter.T / spare, np.eye(count)), []
    else:
        shifts = np.array([row.shifts(roots[0]) for *_, row, roots in solved])
        of_values = np.einsum("kia,kja,kl->ikjl", shifts, shifts, np.eye(count))
        of_values = of_values.reshape(2 * count, 2 * count)
        notes = [
            "The data are matched exactly, so they cannot show their own scatter. The "
            f"uncertainties assume an error of {_ASSUMED_ERROR:.0%} in each solubility."
        ]
    return coefficients, inverse @ of_values @ inverse.T, notes
