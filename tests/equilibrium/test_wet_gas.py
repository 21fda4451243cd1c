"""Dew points and envelopes of gases that carry water, or a gas that will not dissolve."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolib as tl

GAS = ["methane", "ethane", "propane", "butane", "water"]


def pr(*names, with_last=0.0):
    kij = np.zeros((len(names),) * 2)
    kij[-1, :-1] = kij[:-1, -1] = with_last
    return tl.PengRobinson([tl.Fluid.named(name) for name in names], kij)


def test_the_water_dew_point_of_methane():
    dew = tl.dew_temperature(pr("methane", "water"), 70e5, [0.9999, 1e-4])
    assert pytest.approx(262.4906, abs=1e-4) == dew.T and dew.x[1] > 0.99


def test_rows_with_two_liquids_boil_at_their_three_phase_point():
    eos, x1 = pr("pentane", "water", with_last=0.5), np.array([0, 0.2, 0.8, 0.9999, 1])
    bubble = tl.bubble_point(eos, 350, np.column_stack([x1, 1 - x1]))
    assert bubble.n_liquids.tolist() == [1, 2, 2, 1, 1]
    assert bubble.P[1] == pytest.approx(bubble.P[2], rel=1e-9)
    drums = tl.flash(eos, 350, bubble.P[1] * np.array([0.99999, 1.00001]), [0.2, 0.8])
    assert drums.n_liquids.tolist() == [1, 2]
    assert_allclose(drums.y[0], bubble.y[1], atol=1e-5)


def test_carbon_dioxide_with_nitrogen_ends_at_its_trough():
    envelope = tl.phase_envelope(pr("carbon dioxide", "nitrogen"), [0.95, 0.05])
    assert envelope.critical.sum() == 1 and envelope.P.max() < 85e5
    assert (np.diff(envelope.P[envelope.P.argmax() :]) < 0).all() and envelope.T[-1] < 216


def test_an_envelope_that_never_closes_is_left_open_and_says_so():
    with pytest.warns(tl.ThermoWarning, match="left open"):
        envelope = tl.phase_envelope(pr("hydrogen", "propane"), [0.1, 0.9])
    assert envelope.P.max() == pytest.approx(2 * envelope.P[envelope.critical][0], rel=0.02)


@pytest.mark.filterwarnings("ignore:.*near a critical point")
@pytest.mark.parametrize(
    "eos, z, pieces",
    [
        (pr(*GAS), [0.85, 0.08, 0.04, 0.0299, 1e-4], 3),
        (pr(*GAS, with_last=0.5), [0.83, 0.08, 0.04, 0.03, 0.02], 2),
        (pr("methane", "propane", "heptane", "water", with_last=0.5), [0.8, 0.15, 0.0499, 1e-4], 2),
        (pr("methane", "butane", "decane", "water", with_last=0.5), [0.3, 0.2, 0.2, 0.3], 2),
    ],
)
def test_a_wet_envelope_is_where_the_flash_gains_a_phase(eos, z, pieces):
    envelope = tl.phase_envelope(eos, z, points=15)
    assert envelope.critical.sum() == 1 and envelope.piece.max() == pieces - 1
    assert envelope.P.max() < 250e5 and envelope.P[[0, 14]].max() <= 1e5
    rows = np.flatnonzero(~envelope.critical & ~np.isin(np.arange(15 * pieces) % 15, [0, 14]))
    around = 1 + 1e-5 * np.array([[1, -1, 0, 0], [0, 0, 10, -10]])[..., None]
    phases = tl.flash(eos, envelope.T[rows] * around[0], envelope.P[rows] * around[1], z).phases
    fewest = 1 + (envelope.second_liquid & (envelope.piece == 0))[rows]
    assert phases.min(axis=0).tolist() == fewest.tolist()
    assert phases.max(axis=0).tolist() == (fewest + 1).tolist()


@pytest.mark.filterwarnings("ignore:The curve has not closed", "ignore:A second liquid appears")
@pytest.mark.parametrize("heavy", ["hexane", "decane", "hexadecane"])
def test_a_lean_gas_with_no_critical_point_carries_on_past_its_water(heavy):
    eos = pr("methane", heavy, "water")
    wet, dry = (tl.phase_envelope(eos, [0.999 - w, 0.001, w], points=31) for w in (2e-3, 0))
    gas = wet.piece == 0
    assert wet.piece.max() > 0 and wet.second_liquid[gas].any()
    assert wet.P[gas].max() == pytest.approx(dry.P.max(), rel=0.05)
    assert wet.T[gas].max() == pytest.approx(dry.T.max(), abs=1)


def test_a_wet_oil_whose_critical_point_is_hotter_than_liquid_water_can_be():
    envelope = tl.phase_envelope(pr("butane", "hexadecane", "water"), [0.14, 0.8, 0.06])
    assert envelope.T[envelope.critical] > 680 and envelope.second_liquid[100]
    assert envelope.P[100] < 1e5
