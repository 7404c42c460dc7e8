"""The base of the blocks that constrain solph's flows."""

from pyomo.environ import quicksum

from districtheat.model.core.block import Expression, Part
from districtheat.model.core.ledger import Account, Ledger
from districtheat.model.district.layout import Layout
from districtheat.model.district.nodes import Edge, Nodes
from districtheat.timeline.stages import Stage


class FlowPart(Part):
    def build(self, layout: Layout, nodes: Nodes, ledger: Ledger) -> None:
        self.layout = layout
        self.scenario = layout.scenario
        self.nodes = nodes
        self.ledger = ledger

    @property
    def town(self) -> Part:
        """The block that holds this one and its siblings."""
        return self.parent_block()

    def power(self, edge: Edge, step: int) -> Expression:
        return self.model().flow[*edge, step]

    def energy(self, edge: Edge, stage: Stage) -> Expression:
        """A flow's total over one year of a stage."""
        flow = self.model().flow
        return quicksum(hours * flow[*edge, step] for step, hours in stage.steps.items())

    def buy(self, stage: Stage, account: Account, carrier: str, mwh: Expression) -> None:
        """Book the cost and the CO2 of a year's energy."""
        price = self.layout.setting.price(carrier, stage.year)
        self.ledger.pay_yearly(stage, account, price * mwh)
        factor = self.scenario.carriers[carrier].co2_t_per_mwh.at(stage.year)
        self.ledger.emit(stage, account, carrier, factor * mwh)
