"""One run: from a scenario to an audited, saved plan."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from districtheat.errors import InfeasibleError, InputError, NoPlanError, Problem, warn
from districtheat.scenario.load import Source, load_scenario
from districtheat.scenario.notes import notes
from districtheat.scenario.schema import Scenario
from districtheat.solve.search import DEFAULT_GAP, HIGHS, STOPPED_WITHOUT_PLAN, Progress, Search

if TYPE_CHECKING:
    from districtheat.results.result import Result


def run(
    scenario: Source,
    out: str | os.PathLike[str] | None = None,
    *,
    gap: float = DEFAULT_GAP,
    time_limit: float | None = None,
    solver: str = HIGHS,
    on_progress: Callable[[Progress], None] | None = None,
) -> "Result":
    """Find the cheapest plan for a scenario and, given `out`, save it in that folder.

    The search ends when the plan is proven to lie within `gap` of the optimum, after `time_limit`
    seconds, or on Ctrl-C. The last two keep the best plan so far, with the status `feasible`.
    Raises `InputError`, `InfeasibleError` or `NoPlanError`.
    """
    search = Search(gap, time_limit, on_progress)
    search.report("Reading the scenario")
    checked = _checked(scenario, search)
    warn(*notes(checked))
    return _plan(checked, None if out is None else Path(out), solver, search)


def _checked(source: Source, search: Search) -> Scenario:
    problems = []
    if not 0 <= search.gap < 1:
        problems.append(
            Problem("gap", f"must be a share from 0 to below 1, such as 0.01 for 1%, not {search.gap:g}.")
        )
    if search.time_limit is not None and not search.time_limit >= 0:
        problems.append(Problem("time limit", f"must be a number of seconds, not {search.time_limit:g}."))
    try:
        scenario = load_scenario(source)
    except InputError as error:
        raise InputError(*problems, *error.problems) from None
    if problems:
        raise InputError(*problems)
    return scenario


def _plan(scenario: Scenario, out: Path | None, solver: str, search: Search) -> "Result":
    search.report("Building the model")
    # Imported here: solph and Pyomo take seconds to load, and a fault in the input should not wait for them.
    from districtheat.model.district.setting import Setting
    from districtheat.model.district.town import build_model
    from districtheat.results import files, folder
    from districtheat.results.result import Proof, audited_result
    from districtheat.results.tables import tables_of
    from districtheat.solve import highs, other_solvers
    from districtheat.solve.first_plan import first_plan
    from districtheat.solve.infeasibility import explain
    from districtheat.solve.matrix import CompiledModel
    from districtheat.solve.settling import settle

    if out is not None:
        folder.check(out, files.FILES)
    if solver != HIGHS:
        other_solvers.find(solver)
    setting = Setting(scenario)
    town = build_model(setting)
    compiled = CompiledModel(town.model())

    with search.catching_ctrl_c():
        search.report("Solving")
        start = None
        if search.must_stop:
            outcome = highs.Outcome()
        elif solver == HIGHS:
            start = first_plan(town, compiled, search)
            outcome = highs.solve(compiled.matrix, search, "Solving", start)
        else:
            outcome = other_solvers.solve(solver, compiled, search)
        if outcome.values is not None:
            search.report("Checking the plan")
            outcome = settle(compiled.matrix, outcome, search, start)
        if outcome.ending == "infeasible":
            raise InfeasibleError(explain(town, compiled, search))
        if outcome.values is None:
            raise NoPlanError(_why_no_plan(search))

        compiled.load(outcome.values)
        details = {"solver": solver, "gap_asked": search.gap, "seconds": round(search.seconds, 1)}
        cost = compiled.matrix.objective(outcome.values)
        proof = Proof(cost, outcome.bound, outcome.ending == "optimal", details)
        result = audited_result(setting, tables_of(town), proof)
        if out is not None:
            search.report("Writing the results")
            result.save(out)
    return result


def _why_no_plan(search: Search) -> str:
    if search.interrupted:
        return STOPPED_WITHOUT_PLAN
    return f"No plan was found within the time limit of {search.time_limit:g} s. Allow more time."
