"""Central plants, and heat fed in from a surrounding oemof model."""

from districtheat.model.core.block import Expression, Key, Relation
from districtheat.model.core.capacity import Asset, CapacityBlock
from districtheat.model.core.ledger import Account, Ledger
from districtheat.model.district.flows import FlowPart
from districtheat.model.district.layout import Layout
from districtheat.model.district.nodes import Nodes
from districtheat.scenario.schema import Plant
from districtheat.timeline.stages import Stage

KW_PER_MW = 1000


class PlantBlock(FlowPart):
    def build(self, layout: Layout, nodes: Nodes, ledger: Ledger) -> None:
        super().build(layout, nodes, ledger)
        scenario, stages = layout.scenario, layout.timeline.operated
        plants = [(district, name) for district, kind, name in nodes.from_source if kind == "plant"]
        assets: dict[Key, Asset] = {(d, name): _asset(d, name, scenario.plants[name]) for d, name in plants}
        self.capacity = CapacityBlock()
        self.capacity.build("new_plants_mw", assets, layout.timeline, ledger)
        self.in_service = {(*p, s): self.capacity.in_service(p, s) for p in plants for s in stages}

        sources = [(*source, stage) for source in nodes.from_source for stage in stages]
        self.variables(
            "fed_mwh", [(d, kind, n, lv, s) for d, kind, n, s in sources for lv in layout.sources[d][kind, n]]
        )
        self.require(output_goes_to_a_level, sources)
        self.require(
            output_within_capacity, [(d, p, s, step) for d, p, s in self.in_service for step in s.steps]
        )

        drawn = dict.fromkeys((district, scenario.plants[name].carrier) for district, name in plants)
        limited = [(d, c, s) for d, c in drawn if c in scenario.districts[d].max_supply_mw for s in stages]
        self.variables("peak_supply_mw", limited)
        self.require(supply_below_its_peak, [(d, c, s, step) for d, c, s in limited for step in s.steps])
        self.require(supply_within_limit, limited)

        for source in sources:
            self._book(*source)

    def output_mwh(self, district: str, kind: str, name: str, stage: Stage) -> Expression:
        levels = self.layout.sources[district][kind, name]
        return sum(self.fed_mwh[district, kind, name, level, stage] for level in levels)

    def fed_at(self, district: str, level: str, stage: Stage) -> Expression:
        sources = self.layout.sources[district]
        return sum(self.fed_mwh[district, *key, level, stage] for key in sources if level in sources[key])

    def _book(self, district: str, kind: str, name: str, stage: Stage) -> None:
        heat = self.output_mwh(district, kind, name, stage)
        if kind == "feed":
            factor = self.layout.setting.feed(district, name).co2_t_per_mwh
            self.ledger.emit(stage, Account(district, "feeds", name), name, factor * heat)
            return
        plant = self.scenario.plants[name]
        self.buy(stage, Account(district, "plant_energy", name), plant.carrier, heat / plant.efficiency)
        operation = plant.cost_per_mwh.at(stage.year) * heat
        self.ledger.pay_yearly(stage, Account(district, "plant_operation", name), operation)


def _asset(district: str, name: str, plant: Plant) -> Asset:
    return Asset(
        Account(district, "plants", name), plant.lifetime, lambda y: KW_PER_MW * plant.cost_per_kw.at(y)
    )


def output_goes_to_a_level(block: PlantBlock, district: str, kind: str, name: str, stage: Stage) -> Relation:
    """The set Γ of Eq. 23: a source's heat goes to levels at or below its own temperature."""
    edge = block.nodes.from_source[district, kind, name]
    return block.energy(edge, stage) == block.output_mwh(district, kind, name, stage)


def output_within_capacity(block: PlantBlock, district: str, plant: str, stage: Stage, step: int) -> Relation:
    output = block.power(block.nodes.from_source[district, "plant", plant], step)
    return output <= block.in_service[district, plant, stage]


def supply_below_its_peak(
    block: PlantBlock, district: str, carrier: str, stage: Stage, step: int
) -> Relation:
    plants = block.scenario.plants
    drawn = sum(
        block.power(block.nodes.from_source[district, kind, name], step) / plants[name].efficiency
        for kind, name in block.layout.sources[district]
        if kind == "plant" and plants[name].carrier == carrier
    )
    return drawn <= block.peak_supply_mw[district, carrier, stage]


def supply_within_limit(block: PlantBlock, district: str, carrier: str, stage: Stage) -> Relation:
    """`max_supply_mw`: the most that a district's plants together may draw of a carrier."""
    limit = block.scenario.districts[district].max_supply_mw[carrier].at(stage.year)
    return block.peak_supply_mw[district, carrier, stage] <= limit
