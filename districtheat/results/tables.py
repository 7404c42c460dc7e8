"""A solved model as tidy tables. Rows whose amounts are all zero are left out."""

from collections import defaultdict
from collections.abc import Iterator

from pyomo.environ import value

from districtheat.model.core.block import Expression
from districtheat.model.district.nodes import Edge
from districtheat.model.district.plants import KW_PER_MW
from districtheat.model.district.town import TownBlock
from districtheat.results.columns import Row, Tables, table
from districtheat.results.years import yearly_figures
from districtheat.scenario.values import ELECTRICITY, NETWORK
from districtheat.timeline.stages import Stage

NOISE = 1e-8  # what a solver leaves behind where it means zero


def tables_of(town: TownBlock) -> Tables:
    layout = town.layout
    places = [(district, stage) for district in layout.scenario.districts for stage in layout.timeline.stages]
    readers = {
        "buildings": _buildings,
        "heaters": _heaters,
        "new_heaters": _new_heaters,
        "retrofits": _retrofits,
        "networks": _networks,
        "new_networks": _new_networks,
        "capacities": _capacities,
        "dispatch": _dispatch,
        "energy": _energy,
    }
    tables = {
        name: table(name, ((d, s.year, *row) for d, s in places for row in read(town, d, s)))
        for name, read in readers.items()
    }
    order = {district: index for index, district in enumerate(layout.scenario.districts)}
    for name, booked in (("costs", _costs(town)), ("emissions", _emissions(town))):
        tables[name] = table(name, sorted(booked, key=lambda row: (order[row[0]], row[1])))
    tables["years"] = table("years", yearly_figures(layout.setting, tables))
    return tables


def _amount(expression: Expression) -> float:
    amount = value(expression)
    return amount if abs(amount) > NOISE else 0.0


def _buildings(town: TownBlock, district: str, stage: Stage) -> Iterator[Row]:
    for archetype in town.layout.archetypes[district]:
        if count := _amount(town.buildings.buildings[district, archetype, stage]):
            yield archetype, count


def _heaters(town: TownBlock, district: str, stage: Stage) -> Iterator[Row]:
    for archetype, heater in town.heaters.uses(district):
        if count := _amount(town.heaters.count(district, archetype, heater, stage)):
            yield archetype, heater, count


def _new_heaters(town: TownBlock, district: str, stage: Stage) -> Iterator[Row]:
    for archetype, heater in town.heaters.uses(district):
        if count := _amount(town.heaters.stock.bought((district, heater, archetype), stage)):
            yield archetype, heater, count


def _retrofits(town: TownBlock, district: str, stage: Stage) -> Iterator[Row]:
    for path in [] if stage.is_present else town.layout.paths[district]:
        if count := _amount(town.buildings.retrofits[district, path.before, path.after, stage]):
            yield path.before, path.after, count


def _networks(town: TownBlock, district: str, stage: Stage) -> Iterator[Row]:
    """A network that has been paid for can be switched on for free, but runs only if it is used."""
    if district in town.layout.networks and stage.steps:
        for level in town.layout.scenario.levels:
            connected = sum(town.coupling.connected_at(district, level, stage).values())
            is_used = _amount(connected) or _amount(town.coupling.entering_at(district, level, stage))
            if is_used and value(town.temperature.runs_at[district, level, stage]) > 0.5:
                yield (level,)


def _new_networks(town: TownBlock, district: str, stage: Stage) -> Iterator[Row]:
    if value(town.temperature.pipes.bought((district,), stage)) > 0.5:
        yield ()


def _capacities(town: TownBlock, district: str, stage: Stage) -> Iterator[Row]:
    capacity = town.plants.capacity
    for kind, plant in town.layout.sources[district]:
        if kind == "plant" and (total := _amount(capacity.in_service((district, plant), stage))):
            yield plant, KW_PER_MW * _amount(capacity.bought((district, plant), stage)), KW_PER_MW * total


def _dispatch(town: TownBlock, district: str, stage: Stage) -> Iterator[Row]:
    layout, nodes = town.layout, town.nodes
    series: dict[tuple[str, str], list[Edge]] = {
        source: [nodes.from_source[district, *source]] for source in layout.sources[district]
    }
    if bus := nodes.network_buses.get(district):
        for route in layout.routes_into[district]:
            series["received", route.sender] = [(link, bus) for link in nodes.sending[route].values()]
        for route in layout.routes_from[district]:
            series["sent", route.receiver] = [(bus, link) for link in nodes.sending[route].values()]
    for carrier in (NETWORK, *layout.scenario.carriers):
        if edge := nodes.to_buildings.get((district, carrier)):
            series["buildings", carrier] = [edge]

    flow = town.model().flow
    for (kind, name), edges in series.items():
        loads = [sum(flow[*edge, step].value for edge in edges) for step in stage.steps]
        if max(loads, default=0) > NOISE:
            for row, (hours, load) in enumerate(zip(stage.steps.values(), loads, strict=True), start=1):
                yield kind, name, row, hours, load


def _energy(town: TownBlock, district: str, stage: Stage) -> Iterator[Row]:
    if not stage.steps:
        return
    layout, scenario = town.layout, town.layout.scenario
    found: dict[tuple[str, str, str], list[float]] = defaultdict(lambda: [0.0, 0.0])

    def add(kind: str, name: str, carrier: str, taken: Expression, efficiency: float) -> None:
        if mwh := _amount(taken):
            found[kind, name, carrier][0] += mwh
            found[kind, name, carrier][1] += mwh * efficiency

    for archetype, heater in town.heaters.uses(district):
        unit, taken = scenario.heaters[heater], town.coupling.heater_input(district, archetype, heater, stage)
        add("heater", heater, unit.carrier, taken, unit.efficiency_in(archetype))
    add("household", ELECTRICITY, ELECTRICITY, town.coupling.household_electricity(district, stage), 0)
    for kind, name in layout.sources[district]:
        heat = town.plants.output_mwh(district, kind, name, stage)
        if kind == "plant":
            plant = scenario.plants[name]
            add(kind, name, plant.carrier, heat / plant.efficiency, plant.efficiency)
        else:
            add(kind, name, name, heat, 1)
    for name, level in scenario.levels.items() if district in layout.networks else []:
        add("network", name, NETWORK, town.coupling.drawn_at(district, name, stage), level.efficiency)
        for route in layout.routes_from[district]:
            sent = town.links.sent(route, [name], stage)
            add("link", route.receiver, NETWORK, sent, layout.share_arriving(route, name))
    yield from ((*key, *amounts) for key, amounts in found.items())


def _costs(town: TownBlock) -> Iterator[Row]:
    amounts: dict[Row, float] = defaultdict(float)
    for cost in town.ledger.costs:
        amounts[cost.stage, cost.account, cost.kind, cost.weight, cost.lifetime] += value(cost.amount)
    for (stage, account, kind, weight, lifetime), amount in amounts.items():
        if abs(amount) > 1e-6:
            yield (
                account.place,
                stage.year,
                account.category,
                account.item,
                kind,
                amount,
                weight * amount,
                lifetime,
            )


def _emissions(town: TownBlock) -> Iterator[Row]:
    amounts: dict[Row, float] = defaultdict(float)
    for emission in town.ledger.emissions:
        amounts[emission.stage, emission.account, emission.carrier] += value(emission.tonnes)
    for (stage, account, carrier), tonnes in amounts.items():
        if _amount(tonnes):
            yield account.place, stage.year, account.category, account.item, carrier, tonnes
