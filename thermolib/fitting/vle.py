"""Fit an activity model, or a cubic equation's k12, to binary vapour-liquid equilibria."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from thermolib import _inputs
from thermolib._inputs import Array
from thermolib.activity.base import ActivityModel
from thermolib.data.vapor_pressures import vapor_pressures
from thermolib.eos.base import EquationOfState
from thermolib.equilibrium.phases.models import EosPhases
from thermolib.equilibrium.tracing.coexistence import BUBBLE, LN_K, LN_P, LN_T, Coexistence
from thermolib.equilibrium.vapor_liquid.bubble_dew import bubble_point
from thermolib.errors import ConvergenceError, InputError, NoSolutionError, warn
from thermolib.fitting import _deviations, _tables, result
from thermolib.fitting._parameters import Parameters
from thermolib.fitting._search import Objective, Progress, distinct
from thermolib.fitting.result import Fit

_NO_BUBBLE = 0.3  # what a residual counts for while an equation of state has no bubble point


def fit_vle(
    model: ActivityModel | EquationOfState,
    data: Any,
    free: Sequence[str] | None = None,
    *,
    P_sat: Any = None,
    terms: Sequence[str] = ("1",),
    progress: bool = True,
) -> Fit:
    """Fit a binary's bubble points, whether isothermal, isobaric or neither.

    At each measured T and x1 the residuals are P calculated / P measured - 1, in the column "P",
    and y1 calculated - y1 measured where y1 is given. The sum of all their squares is minimised.

    Args:
        model: An activity model, used with the modified Raoult's law, or a cubic equation.
        data: A file, DataFrame or dictionary with the columns T, P, x1 and, if measured, y1.
        free: As for ``fit_tie_lines``, or "k12". By default, the model's energy parameters.
        P_sat: For an activity model, each component's vapour pressure: a fluid's name, a function
            of T, or a number in Pa.
        terms: How an activity model's parameters vary with T, as for ``fit_tie_lines``.
        progress: Whether to show a line of progress after three seconds.

    Example:
        >>> import thermolib as tl
        >>> x, P_sat = np.array([[0.2, 0.8], [0.5, 0.5], [0.8, 0.2]]), [30e3, 10e3]
        >>> P = tl.raoult_bubble_pressure(tl.Margules([[0, 1.2], [0.7, 0]]), P_sat, 320, x).P
        >>> fit = tl.fit_vle(tl.Margules(0), {"T": 320, "P": P, "x1": x[:, 0]}, P_sat=P_sat)
        >>> {name: round(value, 4) for name, value in fit.parameters.items()}
        {'A12': 1.2, 'A21': 0.7}
    """
    if not isinstance(model, ActivityModel | EquationOfState) or model.n_components != 2:
        raise InputError(
            "The first argument must be an activity model or an equation of state for two "
            f"components, but it is {_inputs.described(model)}."
        )
    if isinstance(model, ActivityModel) == (P_sat is None):
        raise InputError(
            "An activity model needs P_sat, the two vapour pressures, as in P_sat=['ethanol', "
            "'water']. An equation of state has its own, and takes none."
        )
    frame = _tables.as_frame(data)
    # A pure component says nothing about a mixture's parameters.
    x1 = _tables.compositions(frame, "x{}", 2)[:, 0]
    usable = (x1 > 0) & (x1 < 1)
    if not usable.any():
        raise InputError("No row gives the liquid composition x1 of a mixture. Add some.")
    points = _BubblePoints(model, frame[usable], P_sat)
    parameters = Parameters([model], [points.T], free, terms, None)
    result.require_enough(points.distinct_equations, parameters)

    shown = Progress(progress)
    objective = Objective(points.residuals, points.equations, parameters, shown)
    shown.stage = "bubble points"
    starts = parameters.scattered(1 if P_sat is None else 6)
    minima = distinct([objective.gauss_newton(u, 200) for u in starts], apart=0.3)
    fits, doubts = [], {}
    for found in minima:
        (fitted,) = parameters.build(parameters.coefficients(found.u), final=True)
        residuals, doubt = points.checked(fitted)
        slopes = objective.slopes(found.u)
        fits.append(result.assess(parameters, found, slopes, points.equations, fitted, residuals))
        doubts[fits[-1]] = doubt
        fits[-1].notes += doubt
    shown.finish()
    fit = result.best_of(fits, [found.squares for found in minima], points.equations)
    if not usable.all():
        fit.notes.append(f"{np.sum(~usable)} rows are pure or have no x1, and were left out.")
    for text in doubts[fit]:
        warn(text)
    return fit


class _BubblePoints:
    """The measurements, and a model's deviations from them."""

    def __init__(self, model: Any, frame: Any, P_sat: Any) -> None:
        self.rows = frame.index
        self.T = _inputs.temperature(_tables.column(frame, "T"))
        self.P = _inputs.pressure(_tables.column(frame, "P"))
        self.x = _tables.compositions(frame, "x{}", 2)
        has_y = "y1" in frame or "y2" in frame
        self.y1 = _tables.compositions(frame, "y{}", 2)[:, 0] if has_y else self.T * np.nan
        self.measured = np.isfinite(np.column_stack([self.P, self.y1]))
        self.equations = int(self.measured.sum())
        once = np.unique(np.column_stack([self.T, self.x]), axis=0, return_index=True)[1]
        self.distinct_equations = int(self.measured[once].sum())
        self._last = np.full(self.equations, _NO_BUBBLE)
        self.P_sat = None
        if P_sat is None:
            model._check_temperature(self.T)
        else:
            self.P_sat = np.column_stack([of(self.T) for of in vapor_pressures(P_sat, 2)])

    def deviations(self, model: Any) -> Array:
        """Rows of (P, y1) residuals, by the solvers' quick route; NaN where it finds no answer."""
        if self.P_sat is not None:
            partial = self.x * np.exp(model._at(self.T)(self.x)) * self.P_sat
            P, y1 = partial.sum(axis=1), partial[:, 0] / partial.sum(axis=1)
        else:
            system = Coexistence(EosPhases(model), np.log(self.x))
            u, solved = system.solve(BUBBLE, LN_T, system.guess(BUBBLE, LN_T, np.log(self.T)))
            u[~solved] = np.nan
            P, y1 = np.exp(u[:, LN_P]), (self.x * np.exp(u[:, LN_K]))[:, 0]
        return np.column_stack([P / self.P - 1, y1 - self.y1])

    def residuals(self, models: list[Any]) -> Array:
        # A row that passes a mixture's critical point keeps its last residual. A jump up would
        # be a wall across the search, and a jump down would reward losing rows.
        new = self.deviations(models[0])[self.measured]
        self._last = np.where(np.isnan(new), self._last, new)
        return self._last

    def checked(self, model: Any) -> tuple[Any, list[str]]:
        """The table of residuals, and any way in which the model's phases contradict the data."""
        import pandas as pd

        with np.errstate(all="ignore"):
            deviations, doubts = self.deviations(model), []
        if self.P_sat is not None and _deviations.split_pairs(model, self.T):
            doubts.append("The fitted model splits into two liquids. Does the real mixture?")
        if self.P_sat is None:
            for k in range(len(self.T)):
                try:
                    bubble = bubble_point(model, self.T[k], self.x[k])
                    deviations[k] = bubble.P / self.P[k] - 1, bubble.y[0] - self.y1[k]
                except (NoSolutionError, ConvergenceError):
                    deviations[k] = np.nan
        if (lost := np.isnan(deviations[:, 0])).all():
            raise NoSolutionError("The model has no bubble point in any row. Is T in kelvin?")
        if not 0.2 < 1 + np.nanmedian(deviations[:, 0]) < 5:
            doubts.append("The model's pressures are far from P. Are all in Pa, and is T in K?")
        if lost.any():
            doubts.append(
                f"The fitted model has no stable bubble point in rows {list(self.rows[lost])}, "
                "which are left out of the RMSD."
            )
        return pd.DataFrame(deviations, self.rows, ["P", "y1"]), doubts
