"""Stopping early, and other solvers."""

import shutil

import numpy as np
import pytest
from miniature import BASE, NETWORK, PRESENT, RETROFIT, SCENARIOS, about, town
from scipy import sparse

import districtheat
from districtheat.solve.highs import Outcome
from districtheat.solve.matrix import Matrix
from districtheat.solve.search import Search
from districtheat.solve.settling import settle

OPTIMUM_OF_TEN_DISTRICTS = 86_898_713


def installed(name, program):
    return pytest.param(name, marks=pytest.mark.skipif(not shutil.which(program), reason=f"needs {program}"))


OTHERS = ["appsi_highs", installed("cbc", "cbc"), installed("glpk", "glpsol")]


def test_the_time_limit_keeps_the_best_plan_with_its_true_gap(monkeypatch):
    # The clock jumps past the limit once there is a plan and a bound, however fast the machine is.
    def run_out_of_time(progress):
        if progress.gap is not None:
            monkeypatch.setattr(Search, "seconds", 1000.0)

    result = districtheat.run(BASE, gap=0, time_limit=999, on_progress=run_out_of_time)
    assert result.status == "feasible"
    assert 0 < result.bound < 16_792_742 < result.total_cost
    assert result.gap == pytest.approx(1 - result.bound / result.total_cost)


@pytest.mark.parametrize("solver", ["highs", *OTHERS])
def test_a_wide_gap_comes_with_a_bound_that_holds(solver):
    result = districtheat.run(SCENARIOS / "towns/town_010.yaml", gap=0.2, solver=solver)
    assert result.status == "optimal"
    assert result.bound <= OPTIMUM_OF_TEN_DISTRICTS + 1
    assert result.total_cost >= OPTIMUM_OF_TEN_DISTRICTS - 1
    assert result.gap <= 0.2 + 1e-6


@pytest.mark.parametrize("solver", OTHERS)
def test_other_solvers_find_the_same_plan_and_the_same_obstacle(solver):
    result = districtheat.run(town(NETWORK, RETROFIT), solver=solver)
    assert result.total_cost == about(PRESENT + 2000 + 10 * 250)
    assert result.summary["solver"] == solver
    with pytest.raises(districtheat.InfeasibleError, match="20 t too much"):
        districtheat.run(town(limits={"co2_t": {2030: 0}}), solver=solver)


@pytest.mark.parametrize(
    ("boiler_cost", "most_from_boiler", "cost"), [(500, 1, 100), (50, 1, 50), (50, 0, 100)]
)
def test_heat_that_leaks_through_a_network_that_is_off_is_not_believed(boiler_cost, most_from_boiler, cost):
    # One MWh comes from a network, which costs 100, or from a boiler. M is so large that a solver may
    # take the network for off while it carries all of it.
    matrix = Matrix(
        cost=np.array([100.0, 0, boiler_cost]),
        offset=0,
        lower=np.zeros(3),
        upper=np.array([1.0, 1, most_from_boiler]),
        is_integer=np.array([True, False, False]),
        rows=sparse.csc_array([[0, 1, 1], [-1e7, 1, 0]]),
        row_lower=np.array([1, -np.inf]),
        row_upper=np.array([1.0, 0]),
    )
    settled = settle(matrix, Outcome("optimal", np.array([1e-7, 1, 0]), 1e-5), Search(gap=0))
    assert settled.ending == "optimal"
    assert (matrix.objective(settled.values), settled.bound) == about((cost, cost))
