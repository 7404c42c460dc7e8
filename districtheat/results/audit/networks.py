"""Checks of energy flows, temperatures and capacities."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from districtheat.results.audit.plan import Loads, Plan, exceeds, mismatches, tally
from districtheat.scenario.schema import Link
from districtheat.scenario.values import ELECTRICITY, NETWORK
from districtheat.wording import number

KW_TOLERANCE = 0.01  # the model counts in MW


def _links(plan: Plan) -> dict[tuple[str, ...], Link]:
    return {ends: link for link in plan.scenario.links for ends in (link.between, link.between[::-1])}


def _share_arriving(plan: Plan, link: Link | None, sender: str, year: int) -> float:
    level = plan.level(sender, year)
    if link is None or level is None:
        return 0.0
    return link.efficiency * (level.efficiency if link.after_losses else 1)


def energy_balanced(plan: Plan) -> Iterator[str]:
    links = _links(plan)
    loads = {(district, stage.year): plan.loads_kw(district, stage.year) for district, stage in plan.operated}
    received = {place: plan.no_loads() for place in loads}
    for (sender, year), series in loads.items():
        for (kind, receiver), load in series.items():
            if kind == "sent":
                share = _share_arriving(plan, links.get((sender, receiver)), sender, year)
                received[receiver, year]["received", sender] += share * load

    for (district, year), series in loads.items():
        where = f"in {district} in {year}"
        expected = _building_loads(plan, district, year) | received[district, year]
        listed = {key: load for key, load in series.items() if key[0] in ("buildings", "received")}
        yield from mismatches(f"{where}, in kW", listed, expected, KW_TOLERANCE)

        entering = sum(load for (kind, _), load in series.items() if kind in ("plant", "feed", "received"))
        leaving = sum(
            load for key, load in series.items() if key[0] == "sent" or key == ("buildings", NETWORK)
        )
        yield from mismatches(
            f"{where}, in kW", {"heat fed in": entering}, {"heat fed in": leaving}, KW_TOLERANCE
        )

        annual = tally()
        for kind, name, _, taken, heat in plan.rows("energy", district, year):
            annual[kind, name, "input"] += taken
            annual[kind, name, "heat"] += heat
        due = _annual_energy(plan, district, year, series, links)
        yield from mismatches(f"{where}, in MWh", annual, due, KW_TOLERANCE)


def _building_loads(plan: Plan, district: str, year: int) -> Loads:
    """Every heater follows the load shape of its building."""
    scenario, steps = plan.scenario, plan.scenario.time.steps
    level, loads = plan.level(district, year), plan.no_loads()
    for archetype, heater, count in plan.rows("heaters", district, year):
        building, unit = scenario.archetypes[archetype], scenario.heaters[heater]
        efficiency = unit.efficiency_in(archetype) * (level.efficiency if unit.is_connection and level else 1)
        profile = np.array(steps.profiles[building.profile])
        loads["buildings", unit.carrier] += 1000 * count * building.heat_mwh * profile / efficiency
        loads["buildings", ELECTRICITY] += 1000 * count * building.electricity_mwh / sum(steps.hours)
    return loads


def _annual_energy(
    plan: Plan, district: str, year: int, loads: Loads, links: dict[tuple[str, ...], Link]
) -> dict[Any, float]:
    """What the energy table should hold, given the heaters and the dispatch."""
    scenario, due = plan.scenario, tally()

    def add(kind: str, name: str, taken: float, heat: float) -> None:
        due[kind, name, "input"] += taken
        due[kind, name, "heat"] += heat

    for archetype, heater, count in plan.rows("heaters", district, year):
        building = scenario.archetypes[archetype]
        heat = count * building.heat_mwh
        add("heater", heater, heat / scenario.heaters[heater].efficiency_in(archetype), heat)
        add("household", ELECTRICITY, count * building.electricity_mwh, 0)
    for (kind, name), load in loads.items():
        mwh = plan.annual_mwh(load)
        if kind in ("plant", "feed"):
            add(kind, name, mwh / (scenario.plants[name].efficiency if kind == "plant" else 1), mwh)
        elif kind == "sent":
            add("link", name, mwh, mwh * _share_arriving(plan, links.get((district, name)), district, year))
        elif (kind, name) == ("buildings", NETWORK):
            for (level,) in plan.rows("networks", district, year):
                add("network", level, mwh, mwh * scenario.levels[level].efficiency)
    return due


def temperatures_respected(plan: Plan) -> Iterator[str]:
    scenario = plan.scenario
    for district, stage in plan.places:
        year, where = stage.year, f"in {district} in {stage.year}"
        if len(plan.rows("networks", district, year)) > 1:
            yield f"{where}, the network runs at several levels."
        level = plan.level(district, year)
        needs = {
            archetype: scenario.archetypes[archetype].supply_c
            for archetype, heater, count in plan.rows("heaters", district, year)
            if scenario.heaters[heater].is_connection and exceeds(count, 0)
        }
        offers = [
            (name, _supply_c(plan, district, year, kind, name))
            for (kind, name), load in plan.loads_kw(district, year).items()
            if kind in ("plant", "feed", "received") and exceeds(load, 0, KW_TOLERANCE)
        ]
        if level is None:
            yield from (
                f"{where}, {name} uses a network that does not run." for name in (*needs, *dict(offers))
            )
            continue
        runs_at = f"{where}, the network runs at {level.supply_c:g} °C"
        yield from (
            f"{runs_at}, but {name} needs {c:g} °C." for name, c in needs.items() if c > level.supply_c
        )
        yield from (f"{runs_at}, but {name} gives {c:g} °C." for name, c in offers if c < level.supply_c)


def _supply_c(plan: Plan, district: str, year: int, kind: str, name: str) -> float:
    if kind == "plant":
        return plan.scenario.plants[name].supply_c
    if kind == "feed":
        return plan.setting.feed(district, name).supply_c
    sender = plan.level(name, year)
    return sender.supply_c if sender else 0.0


def capacities_respected(plan: Plan) -> Iterator[str]:
    scenario = plan.scenario
    for name, stage in plan.places:
        year, where, district = stage.year, f"in {name} in {stage.year}", scenario.districts[name]
        if plan.rows("new_networks", name, year) and (stage.is_present or district.network_cost is None):
            yield f"{where}, no network can be built."
        lifetime = scenario.network.lifetime if scenario.network else 0
        built = [
            v for v in stage.history() if plan.rows("new_networks", name, v.year) and year < v.year + lifetime
        ]
        if plan.level(name, year) and not built:
            yield f"{where}, a network runs that was not built or is past its lifetime."

        in_service, listed = tally(), tally()
        for vintage in stage.history():
            for plant, new_kw, _ in plan.rows("capacities", name, vintage.year):
                in_service[plant] += new_kw if year < vintage.year + scenario.plants[plant].lifetime else 0
        for plant, _, total_kw in plan.rows("capacities", name, year):
            listed[plant] += total_kw
            if stage.is_present or plant not in district.plants:
                yield f"{where}, {plant} may not be built."
        yield from mismatches(f"{where}, in kW", listed, in_service, KW_TOLERANCE)
        for (kind, plant), load in plan.loads_kw(name, year).items():
            if kind == "plant" and exceeds(load, listed[plant], KW_TOLERANCE):
                yield f"{where}, {plant} gives {number(load.max())} kW with {number(listed[plant])} kW built."
