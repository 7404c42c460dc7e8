"""Eqs. 10-17: heaters, by the archetype they were installed in and the one they run in.

The two differ once a building is retrofitted and keeps its heater. The first sets a heater's price and
when it retires, the second its efficiency and the heat that it gives.
"""

from collections import defaultdict
from functools import partial

from districtheat.model.core.block import Expression, Key, Part, Relation
from districtheat.model.core.capacity import Asset, CapacityBlock
from districtheat.model.core.ledger import Account, Ledger
from districtheat.model.district.buildings import BuildingBlock
from districtheat.model.district.layout import Layout
from districtheat.timeline.stages import Stage


class HeaterBlock(Part):
    def build(self, layout: Layout, ledger: Ledger) -> None:
        self.layout = layout
        timeline = layout.timeline
        assets = _heaters_by_installation(layout)
        self.stock = CapacityBlock()
        self.stock.build("new_heaters", assets, timeline, ledger)  # Eqs. 10 and 15-17

        # For each district and archetype: the heaters that can run in it, and where each may come from.
        self.origins: dict[Key, dict[str, list[str]]] = defaultdict(dict)
        running, carried = [], []
        for district, heater, installed in assets:
            for archetype in layout.becomes[installed]:
                self.origins[district, archetype].setdefault(heater, []).append(installed)
                running += [(district, heater, installed, archetype, s) for s in timeline.stages]
            for path in layout.paths[district]:
                if path.before in layout.becomes[installed]:
                    carried += [
                        (district, heater, installed, path.before, path.after, s) for s in timeline.future
                    ]
        self.variables("running", running)
        self.variables("carried", carried)

        self.require(retrofit_carries_one_heater, self.building_block.retrofits)
        self.require(heaters_run_somewhere, [(*key, s) for key in assets for s in timeline.stages])
        self.require(one_heater_per_building, self.building_block.buildings)
        self.require(heaters_move_only_with_retrofits, running)

    @property
    def building_block(self) -> BuildingBlock:
        return self.parent_block().buildings

    def count(self, district: str, archetype: str, heater: str, stage: Stage) -> Expression:
        """The heaters of one type that run in an archetype, wherever they were installed."""
        origins = self.origins[district, archetype][heater]
        return sum(self.running[district, heater, installed, archetype, stage] for installed in origins)

    def uses(self, district: str) -> list[tuple[str, str]]:
        """Each (archetype, heater) that can occur in a district."""
        return [(a, heater) for a in self.layout.archetypes[district] for heater in self.origins[district, a]]


def _heaters_by_installation(layout: Layout) -> dict[Key, Asset]:
    scenario = layout.scenario
    assets: dict[Key, Asset] = {}
    for name, district in scenario.districts.items():
        for_sale = layout.heaters_for_sale(name)
        today = {(row.heater, row.archetype) for row in district.stock}
        for heater, unit in scenario.heaters.items():
            for archetype in layout.archetypes[name]:
                if heater in for_sale or (heater, archetype) in today:
                    assets[name, heater, archetype] = Asset(
                        Account(name, "heaters", heater),
                        unit.lifetime,
                        partial(scenario.heater_cost, heater, archetype) if heater in for_sale else None,
                        partial(district.in_service, archetype=archetype, heater=heater),
                    )
    return assets


def retrofit_carries_one_heater(
    block: HeaterBlock, district: str, before: str, after: str, stage: Stage
) -> Relation:
    """Eq. 11, also summed over the types of heater: a retrofit takes at most one heater along."""
    carried = sum(
        block.carried[district, heater, installed, before, after, stage]
        for heater, origins in block.origins[district, before].items()
        for installed in origins
    )
    return carried <= block.building_block.retrofits[district, before, after, stage]


def heaters_run_somewhere(
    block: HeaterBlock, district: str, heater: str, installed: str, stage: Stage
) -> Relation:
    """Eq. 12: each heater in service runs in some archetype; none retires early."""
    running = sum(
        block.running[district, heater, installed, a, stage] for a in block.layout.becomes[installed]
    )
    return running == block.stock.in_service((district, heater, installed), stage)


def one_heater_per_building(block: HeaterBlock, district: str, archetype: str, stage: Stage) -> Relation:
    """Eq. 13: the heaters running in an archetype match its buildings."""
    heaters = sum(block.count(district, archetype, h, stage) for h in block.origins[district, archetype])
    # Heaters on the plus side: explaining infeasibility lets exactly that side fall short.
    return heaters - block.building_block.buildings[district, archetype, stage] == 0


def heaters_move_only_with_retrofits(
    block: HeaterBlock, district: str, heater: str, installed: str, archetype: str, stage: Stage
) -> Relation:
    """Eq. 14: a heater runs where it ran before, where a retrofit carried it, or where it is new."""
    running = block.running[district, heater, installed, archetype, stage]
    if stage.is_present:
        return None if archetype == installed else running == 0
    available = block.running[district, heater, installed, archetype, stage.parent]
    for path in block.layout.paths[district]:
        key = (district, heater, installed, path.before, path.after, stage)
        if path.before == archetype:
            available -= block.carried[key]
        elif path.after == archetype and key in block.carried:
            available += block.carried[key]
    if archetype == installed:
        available += block.stock.bought((district, heater, installed), stage)
    return running <= available
