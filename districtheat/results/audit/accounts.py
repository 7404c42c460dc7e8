"""Checks of limits, emissions and costs."""

from collections.abc import Iterator

from districtheat.results.audit.networks import KW_TOLERANCE
from districtheat.results.audit.plan import Plan, exceeds, mismatches, tally
from districtheat.scenario.values import NETWORK
from districtheat.timeline.stages import Stage
from districtheat.wording import number

_CATEGORY = {
    "heater": "heater_energy",
    "plant": "plant_energy",
    "household": "household_electricity",
    "feed": "feeds",
}


def limits_kept(plan: Plan) -> Iterator[str]:
    scenario, emissions = plan.scenario, plan.tables["emissions"]
    for stage in plan.timeline.operated:
        limit, emitted = (
            scenario.limits.co2_limit(stage.year),
            emissions.co2_t[emissions.year == stage.year].sum(),
        )
        if limit is not None and exceeds(emitted, limit):
            yield f"{stage.year} emits {number(emitted, 4)} t of CO2; the limit is {number(limit, 4)} t."

    for stage in plan.timeline.future:
        made = {d: sum(row[-1] for row in plan.rows("retrofits", d, stage.year)) for d in scenario.districts}
        for area, count in (*made.items(), (None, sum(made.values()))):
            fewest, most = scenario.retrofit_range(area, stage.years_since_parent)
            if exceeds(fewest or 0, count) or (most is not None and exceeds(count, most)):
                yield f"in {area or 'the area'} in {stage.year}, {number(count, 4)} breaks the retrofit_rate."

    for district, stage in plan.operated:
        loads = plan.loads_kw(district, stage.year)
        plants = [(scenario.plants[name], load) for (kind, name), load in loads.items() if kind == "plant"]
        for carrier, most_mw in scenario.districts[district].max_supply_mw.items():
            drawn_kw = sum(load / plant.efficiency for plant, load in plants if plant.carrier == carrier)
            if exceeds(drawn_kw, 1000 * most_mw.at(stage.year), KW_TOLERANCE):
                yield f"in {district} in {stage.year}, plants draw more {carrier} than max_supply_mw allows."


def _purchases(plan: Plan, district: str, year: int) -> Iterator[tuple[str, str, str, float]]:
    """The energy taken from outside, as category, item, carrier and MWh."""
    for kind, name, carrier, taken, _ in plan.rows("energy", district, year):
        if carrier != NETWORK or kind == "feed":
            yield _CATEGORY[kind], name, carrier, taken


def emissions_add_up(plan: Plan) -> Iterator[str]:
    for district, stage in plan.places:
        listed, due = tally(), tally()
        for category, item, _, tonnes in plan.rows("emissions", district, stage.year):
            listed[category, item] += tonnes
        for category, item, carrier, mwh in _purchases(plan, district, stage.year):
            if category == "feeds":
                due[category, item] += mwh * plan.setting.feed(district, item).co2_t_per_mwh
            else:
                due[category, item] += mwh * plan.scenario.carriers[carrier].co2_t_per_mwh.at(stage.year)
        yield from mismatches(f"in {district} in {stage.year}, in t", listed, due)


def costs_add_up(plan: Plan) -> Iterator[str]:
    # Counts are exact to the solver's tolerance only, which their prices magnify.
    tolerance = 0.01 + 1e-6 * abs(plan.total_cost)
    for district, stage in plan.places:
        listed = tally()
        for category, item, kind, amount, present_value, _ in plan.rows("costs", district, stage.year):
            listed[category, item, kind] += amount
            listed[category, item, kind, "present value"] += present_value
        yield from mismatches(
            f"in {district} in {stage.year}", listed, _costs_due(plan, district, stage), tolerance
        )
    total = {"the sum of all present values": plan.tables["costs"].present_value.sum()}
    yield from mismatches("against the objective", total, dict.fromkeys(total, plan.total_cost), 0.01)


def _costs_due(plan: Plan, district: str, stage: Stage) -> dict[tuple[str, ...], float]:
    """Each quantity in the tables, at the scenario's price."""
    scenario, accounting, year, due = plan.scenario, plan.timeline.accounting, stage.year, tally()

    def book(category: str, item: str, kind: str, amount: float, weight: float) -> None:
        due[category, item, kind] += amount
        due[category, item, kind, "present value"] += weight * amount

    for category, item, amount, lifetime in _investments(plan, district, year):
        book(category, item, "investment", amount, accounting.investment_weight(year, lifetime))
        left = accounting.share_left(year, lifetime)
        book(category, item, "salvage", -left * amount, accounting.salvage_weight())
    weight = accounting.annual_weight(year, stage.span)
    for category, item, carrier, mwh in _purchases(plan, district, year):
        if category != "feeds":
            book(category, item, "annual", mwh * plan.setting.price(carrier, year), weight)
    for kind, name, _, _, heat in plan.rows("energy", district, year):
        if kind == "plant":
            book(
                "plant_operation", name, "annual", heat * scenario.plants[name].cost_per_mwh.at(year), weight
            )
    return due


def _investments(plan: Plan, district: str, year: int) -> Iterator[tuple[str, str, float, float]]:
    scenario = plan.scenario
    for archetype, heater, count in plan.rows("new_heaters", district, year):
        amount = count * scenario.heater_cost(heater, archetype, year)
        yield "heaters", heater, amount, scenario.heaters[heater].lifetime
    for before, after, count in plan.rows("retrofits", district, year):
        for path in scenario.retrofits:
            if (path.before, path.after) == (before, after):
                yield "retrofits", path.name, count * path.cost.at(year), path.lifetime
    for name, new_kw, _ in plan.rows("capacities", district, year):
        plant = scenario.plants[name]
        yield "plants", name, new_kw * plant.cost_per_kw.at(year), plant.lifetime
    cost = scenario.districts[district].network_cost
    if plan.rows("new_networks", district, year) and cost and scenario.network:
        yield "networks", NETWORK, cost.at(year), scenario.network.lifetime
