"""Checks that the tables speak of this scenario, and that the headline figures follow from them."""

from collections.abc import Collection, Iterator

import numpy as np

from districtheat.results.audit.plan import Plan, differs, exceeds, mismatches
from districtheat.wording import joined

_AMOUNTS = ("count", "new_kw", "total_kw", "mw", "input_mwh", "heat_mwh", "co2_t")


def rows_make_sense(plan: Plan) -> Iterator[str]:
    scenario, hours = plan.scenario, np.array(plan.scenario.time.steps.hours)
    known: dict[str, Collection[object]] = {
        "district": scenario.districts,
        "year": [stage.year for stage in plan.timeline.stages],
        "step": range(1, len(hours) + 1),
        "heater": scenario.heaters,
        "level": scenario.levels,
        "plant": scenario.plants,
        **dict.fromkeys(["archetype", "from", "to"], scenario.archetypes),
    }
    for name, frame in plan.tables.items():
        for column in frame:
            if column in _AMOUNTS and exceeds(0, frame[column].to_numpy()):
                yield f"{name} has a negative or missing {column}."
            if column in known and (unknown := [x for x in frame[column].unique() if x not in known[column]]):
                yield f"{name} has the unknown {column} {joined(unknown)}."
    dispatch = plan.tables["dispatch"]
    if differs(dispatch.hours.to_numpy(), hours.take(dispatch.step.to_numpy() - 1, mode="clip")):
        yield "dispatch has other hours than the scenario's steps."


def summary_matches(plan: Plan) -> Iterator[str]:
    summary, emissions, years = plan.summary, plan.tables["emissions"], plan.tables["years"]
    co2, heat = {}, {}
    for stage in plan.timeline.operated:
        counts = [row for d in plan.scenario.districts for row in plan.rows("buildings", d, stage.year)]
        heat[stage.year] = sum(count * plan.scenario.archetypes[name].heat_mwh for name, count in counts)
        co2[stage.year] = emissions.co2_t[emissions.year == stage.year].sum()
    yield from mismatches("heat_mwh in years", dict(zip(years.year, years.heat_mwh, strict=True)), heat, 0.01)
    yield from mismatches("co2_t in years", dict(zip(years.year, years.co2_t, strict=True)), co2)
    yield from mismatches("co2_t in the summary", {int(y): t for y, t in summary["co2_t"].items()}, co2)
    total = sum(stage.span * heat[stage.year] for stage in plan.timeline.operated)
    yield from mismatches("in the summary", {"heat_mwh": summary["heat_mwh"]}, {"heat_mwh": total}, 0.01)
    if summary["bound"] is not None and exceeds(summary["bound"], plan.total_cost):
        yield "the bound lies above the cost."
