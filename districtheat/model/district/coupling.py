"""Eqs. 1 and 19-23: where counts and temperatures meet the energy flows.

Eq. 21, the objective, is `Ledger.total_cost`. Heat in a network is accounted for level by level, so that
each level's losses and its binary apply to exactly the heat that passes at that level.
"""

from districtheat.model.core.block import Expression, Key, Relation
from districtheat.model.core.ledger import Account, Ledger
from districtheat.model.district.flows import FlowPart
from districtheat.model.district.layout import Layout
from districtheat.model.district.nodes import Nodes
from districtheat.scenario.values import ELECTRICITY, NETWORK
from districtheat.timeline.stages import Stage

FLAT = ""  # the shape of household electricity; no column of the steps can have this name


class CouplingBlock(FlowPart):
    def build(self, layout: Layout, nodes: Nodes, ledger: Ledger) -> None:
        super().build(layout, nodes, ledger)
        scenario, stages, steps = layout.scenario, layout.timeline.operated, layout.scenario.time.steps
        self.hours = sum(steps.hours)
        # Loads relative to their mean. As shares of the year they would be so small that solvers drop some.
        self.profiles = {name: [self.hours * x for x in shape] for name, shape in steps.profiles.items()}
        self.profiles[FLAT] = [1.0] * len(steps.hours)
        self.shapes_of = {key: self._shapes(*key) for key in nodes.to_buildings}

        hookups = [
            (d, h, a) for d in layout.networks for h in layout.connections(d) for a in layout.archetypes[d]
        ]
        self.variables(
            "connected",
            [(d, h, a, lv, s) for d, h, a in hookups for lv in self.levels_for(a) for s in stages],
        )
        demands = [
            (*key, shape, s) for key, shapes in self.shapes_of.items() for shape in shapes for s in stages
        ]
        self.variables("mean_load_mw", demands)
        self.require(demand_follows_counts, demands)
        self.require(
            load_follows_shape,
            [(*key, s, step) for key in self.shapes_of for s in stages for step in s.steps],
        )

        levels = [(d, level, s) for d in layout.networks for level in scenario.levels for s in stages]
        self.families = {district: self._families(district) for district in layout.networks}
        self.require(connections_use_a_level, [(*hookup, s) for hookup in hookups for s in stages])
        self.require(
            connections_need_their_level,
            [(d, i, lv, s) for d, lv, s in levels for i in range(len(self.families[d]))],
        )
        self.require(heat_enters_at_the_running_level, levels)
        # The bus already balances the sum of all levels, so the first follows from the others.
        self.require(level_balances, [key for key in levels if key[1] != next(iter(scenario.levels))])

        for district in scenario.districts:
            for stage in stages:
                self._book(district, stage)

    def levels_for(self, archetype: str) -> list[str]:
        return self.layout.at_least(self.scenario.archetypes[archetype].supply_c)

    def _shapes(self, district: str, carrier: str) -> list[str]:
        shapes = [self.scenario.archetypes[a].profile for a in self.layout.archetypes[district]]
        return list(dict.fromkeys(shapes + [FLAT] * (carrier == ELECTRICITY)))

    def _families(self, district: str) -> list[list[str]]:
        """Sets of archetypes that no retrofit leads into: each with its forerunners, and all together."""
        archetypes = self.layout.archetypes[district]
        families = [[a for a in archetypes if last in self.layout.becomes[a]] for last in archetypes]
        return families if archetypes in families else [*families, archetypes]

    def heater_input(self, district: str, archetype: str, heater: str, stage: Stage) -> Expression:
        """Eqs. 19 and 20: each heater covers the demand of one building, no more and no less."""
        count = self.town.heaters.count(district, archetype, heater, stage)
        return self.layout.input_mwh(heater, archetype) * count

    def household_electricity(self, district: str, stage: Stage) -> Expression:
        return sum(
            mwh * self.town.buildings.buildings[district, archetype, stage]
            for archetype in self.layout.archetypes[district]
            if (mwh := self.scenario.archetypes[archetype].electricity_mwh)
        )

    def connected_at(self, district: str, level: str, stage: Stage) -> dict[tuple[str, str], Expression]:
        """The buildings that draw from a level, by heater and archetype."""
        keys: list[Key] = [
            (district, heater, archetype, level, stage)
            for heater in self.layout.connections(district)
            for archetype in self.layout.archetypes[district]
        ]
        return {key[1:3]: self.connected[key] for key in keys if key in self.connected}

    def drawn_at(self, district: str, level: str, stage: Stage, shape: str | None = None) -> Expression:
        """The heat that must be fed in at a level for its connections, losses included."""
        return sum(
            self.layout.input_mwh(heater, archetype) / self.scenario.levels[level].efficiency * count
            for (heater, archetype), count in self.connected_at(district, level, stage).items()
            if shape in (None, self.scenario.archetypes[archetype].profile)
        )

    def entering_at(self, district: str, level: str, stage: Stage) -> Expression:
        return self.town.plants.fed_at(district, level, stage) + self.town.links.arriving(
            district, level, stage
        )

    def _book(self, district: str, stage: Stage) -> None:
        for archetype, heater in self.town.heaters.uses(district):
            if (carrier := self.scenario.heaters[heater].carrier) != NETWORK:
                mwh = self.heater_input(district, archetype, heater, stage)
                self.buy(stage, Account(district, "heater_energy", heater), carrier, mwh)
        if (district, ELECTRICITY) in self.shapes_of:
            account = Account(district, "household_electricity", ELECTRICITY)
            self.buy(stage, account, ELECTRICITY, self.household_electricity(district, stage))


def demand_follows_counts(
    block: CouplingBlock, district: str, carrier: str, shape: str, stage: Stage
) -> Relation:
    """Eqs. 19 and 20, summed over the heaters that draw one carrier with one load shape."""
    scenario = block.scenario
    if shape == FLAT:
        demand = block.household_electricity(district, stage)
    elif carrier == NETWORK:
        demand = sum(block.drawn_at(district, level, stage, shape) for level in scenario.levels)
    else:
        demand = sum(
            block.heater_input(district, archetype, heater, stage)
            for archetype, heater in block.town.heaters.uses(district)
            if scenario.heaters[heater].carrier == carrier and scenario.archetypes[archetype].profile == shape
        )
    return block.hours * block.mean_load_mw[district, carrier, shape, stage] == demand


def load_follows_shape(
    block: CouplingBlock, district: str, carrier: str, stage: Stage, step: int
) -> Relation:
    """Eq. 1: each heater follows its building's load shape, so heaters cannot cooperate."""
    row = step - next(iter(stage.steps))
    load = sum(
        block.profiles[shape][row] * block.mean_load_mw[district, carrier, shape, stage]
        for shape in block.shapes_of[district, carrier]
    )
    return block.power(block.nodes.to_buildings[district, carrier], step) == load


def connections_use_a_level(
    block: CouplingBlock, district: str, heater: str, archetype: str, stage: Stage
) -> Relation:
    """Eq. 22, first half: a connection draws from a level that is hot enough for its building."""
    connected = sum(
        block.connected[district, heater, archetype, lv, stage] for lv in block.levels_for(archetype)
    )
    return connected == block.town.heaters.count(district, archetype, heater, stage)


def connections_need_their_level(
    block: CouplingBlock, district: str, family: int, level: str, stage: Stage
) -> Relation:
    """Eq. 22, second half: only the running level has connections.

    M is the number of buildings whose old heater has retired, the tightest that the data allow.
    """
    archetypes = block.families[district][family]
    counts = [n for (_, a), n in block.connected_at(district, level, stage).items() if a in archetypes]
    if not counts:
        return None
    room = sum(block.layout.retired(district, archetype, stage) for archetype in archetypes)
    return sum(counts) <= room * block.town.temperature.runs_at[district, level, stage]


def heat_enters_at_the_running_level(
    block: CouplingBlock, district: str, level: str, stage: Stage
) -> Relation:
    """Eq. 23: plants and links feed only the running level, and only if they are at least as hot."""
    runs = block.town.temperature.runs_at[district, level, stage]
    return block.entering_at(district, level, stage) <= block.layout.most_heat[district, stage] * runs


def level_balances(block: CouplingBlock, district: str, level: str, stage: Stage) -> Relation:
    """Heat leaves at the level that it entered. With Eq. 23 this is Eq. 22 for links."""
    leaving = block.drawn_at(district, level, stage) + block.town.links.leaving(district, level, stage)
    return block.entering_at(district, level, stage) == leaving
