"""Why a scenario has no plan.

The limits are softened one kind at a time, and the least that they must be missed by is the answer.
That says more to a planner than a solver's set of conflicting rows, and is found much sooner.
"""

from collections.abc import Iterator
from typing import Any

from districtheat.errors import listing
from districtheat.model.district.town import TownBlock
from districtheat.solve import highs
from districtheat.solve.matrix import CompiledModel
from districtheat.solve.obstacles import area_name, emitters, why_no_heater
from districtheat.solve.search import Search
from districtheat.wording import joined, number, plural

NOTICEABLE = 1e-6
GAP = 1e-6  # the misses are quoted as the least possible, so they must be close to exact

Rows = dict[Any, int]  # a constraint's rows, by their keys
Misses = dict[Any, float]


class _StoppedError(Exception):
    pass


def explain(town: TownBlock, compiled: CompiledModel, search: Search) -> str:
    findings: list[str] = []
    try:
        for finding in _Inquiry(town, compiled, search).findings():
            findings.append(finding)
    except _StoppedError:
        findings.append("The search for the cause was stopped early. Allow it more time to learn more.")
    fallback = "The cause could not be narrowed down. Look for a number that is far too large or small."
    return listing("No plan meets this scenario.", findings or [fallback])


class _Inquiry:
    def __init__(self, town: TownBlock, compiled: CompiledModel, search: Search) -> None:
        self.town = town
        self.compiled = compiled
        self.search = search
        self.co2 = compiled.rows_of(town.co2.emissions_within_limit)
        self.fewest = compiled.rows_of(town.buildings.fewest_retrofits)
        self.most = compiled.rows_of(town.buildings.most_retrofits)
        self.supply = compiled.rows_of(town.plants.supply_within_limit)
        heated = compiled.rows_of(town.heaters.one_heater_per_building)
        self.heated = {key: row for key, row in heated.items() if not key[-1].is_present}

    def misses(self, rows: Rows, *ignored: Rows) -> Misses:
        """The least that `rows` must be missed by, with that plan loaded. Empty if that is no help."""
        if not rows:
            return {}
        # Of two equal misses the later one is preferred, so a finding names the year it really starts.
        last = self.town.layout.timeline.stages[-1].year
        weights = [1 + (last - key[-1].year) / 100 for key in rows]
        matrix = self.compiled.matrix.without(row for group in ignored for row in group.values())
        self.search.report("Finding out why there is no plan")
        outcome = highs.solve(matrix.minimising_misses(list(rows.values()), weights), self.search, gap=GAP)
        if outcome.ending == "infeasible":
            return {}
        if outcome.ending == "stopped" or outcome.values is None:
            raise _StoppedError
        self.compiled.load(outcome.values)
        found = zip(rows, outcome.values[-len(rows) :].tolist(), strict=True)
        return {key: miss for key, miss in found if miss > NOTICEABLE}

    def limit(self, row: int) -> float:
        matrix = self.compiled.matrix
        return float(min(matrix.row_lower[row], matrix.row_upper[row], key=abs))

    def findings(self) -> Iterator[str]:
        if excess := self.misses(self.co2):
            yield from self.co2_limits(excess)
            yield from self.remedies()
        elif unheated := self.misses(self.heated, self.co2, self.fewest):
            yield from self.unheated_buildings(unheated)
            yield from self.remedies(self.co2, self.fewest)
        elif missing := self.misses(self.fewest, self.co2):
            yield from self.too_few_retrofits(missing)

    def co2_limits(self, excess: Misses) -> Iterator[str]:
        out_of_reach = False
        for key in excess:
            others = {other: row for other, row in self.co2.items() if other != key}
            if alone := self.misses({key: self.co2[key]}, others) if others else excess:
                out_of_reach = True
                year, limit = key[-1].year, self.limit(self.co2[key])
                heading = (
                    f"The CO2 limit of {number(limit)} t in {year} cannot be met. "
                    f"The lowest that {year} can reach is {number(limit + alone[key])} t, "
                    f"which is {number(alone[key])} t too much. Even then:"
                )
                yield "\n      ".join([heading, *emitters(self.town, key[-1])])
        if not out_of_reach:
            closest = joined(f"{key[-1].year} by {number(miss)} t" for key, miss in excess.items())
            yield f"Each year's CO2 limit can be met, but not all. The closest plan misses {closest}."

    def unheated_buildings(self, unheated: Misses) -> Iterator[str]:
        for district in dict.fromkeys(key[0] for key in unheated):
            stages = {key[-1] for key in unheated if key[0] == district}
            stage = min(stages)
            lasts = all(later in stages for later in self.town.layout.timeline.stages if stage < later)
            when = f"from {stage.year} on" if lasts else f"in {stage.year}"
            counts = {a: count for (d, a, s), count in unheated.items() if d == district and s is stage}
            yield (
                f"In {district}, {plural(sum(counts.values()), 'building')} ({joined(counts)}) cannot be "
                f"heated {when}, when old heaters retire. "
                + why_no_heater(self.town.layout, district, list(counts))
            ).strip()

    def remedies(self, *ignored: Rows) -> Iterator[str]:
        for (area, stage), more in self.misses(self.most, *ignored).items():
            allowed = self.limit(self.most[area, stage])
            yield (
                f"A higher retrofit_rate.max for {area_name(area)} would help: {stage.year} needs "
                f"{plural(allowed + more, 'retrofit')}, and {number(allowed)} are allowed."
            )
        for (district, carrier, stage), more in self.misses(self.supply, *ignored).items():
            allowed = self.limit(self.supply[district, carrier, stage])
            yield (
                f"A higher max_supply_mw for {carrier} in {district} would help: {stage.year} needs "
                f"{number(allowed + more, 3)} MW, and {number(allowed, 3)} MW are allowed."
            )

    def too_few_retrofits(self, missing: Misses) -> Iterator[str]:
        for (area, stage), short in missing.items():
            asked = self.limit(self.fewest[area, stage])
            yield (
                f"retrofit_rate.min for {area_name(area)} asks for {plural(asked, 'retrofit')} in "
                f"{stage.year}. The closest plan makes {number(asked - short)}, {number(short)} too few."
            )
        yield "No more buildings are left to retrofit, or a retrofit_rate.max or the heat supply forbids it."
