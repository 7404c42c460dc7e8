"""Links: heat passes from a network to a neighbour of the same or a lower temperature."""

from collections.abc import Iterable

from districtheat.model.core.block import Expression, Relation
from districtheat.model.core.ledger import Ledger
from districtheat.model.district.flows import FlowPart
from districtheat.model.district.layout import Layout, Route
from districtheat.model.district.nodes import Nodes
from districtheat.timeline.stages import Stage


class LinkBlock(FlowPart):
    def build(self, layout: Layout, nodes: Nodes, ledger: Ledger) -> None:
        super().build(layout, nodes, ledger)
        stages = layout.timeline.operated
        self.routes = {(route.sender, route.receiver): route for route in layout.routes}
        # The sets Ω and Γ for links: a sender's level, and the receiver's levels that it can feed.
        self.feeds = {name: layout.at_most(level.supply_c) for name, level in layout.scenario.levels.items()}
        pairs = [(hot, cool) for hot, levels in self.feeds.items() for cool in levels]
        self.variables(
            "sent_mwh", [(*ends, *pair, s) for ends in self.routes for pair in pairs for s in stages]
        )
        self.require(
            link_carries_its_levels,
            [
                (r.sender, r.receiver, lv[0], s)
                for r in layout.routes
                for lv in nodes.sending[r]
                for s in stages
            ],
        )

    def sent(self, route: Route, levels: Iterable[str], stage: Stage) -> Expression:
        """The heat drawn from the sender while it runs at one of `levels`."""
        ends = route.sender, route.receiver
        return sum(self.sent_mwh[*ends, hot, cool, stage] for hot in levels for cool in self.feeds[hot])

    def leaving(self, district: str, level: str, stage: Stage) -> Expression:
        return sum(self.sent(route, [level], stage) for route in self.layout.routes_from[district])

    def arriving(self, district: str, level: str, stage: Stage) -> Expression:
        return sum(
            self.layout.share_arriving(route, hot) * self.sent_mwh[route.sender, district, hot, level, stage]
            for route in self.layout.routes_into[district]
            for hot, levels in self.feeds.items()
            if level in levels
        )


def link_carries_its_levels(
    block: LinkBlock, sender: str, receiver: str, level: str, stage: Stage
) -> Relation:
    """The flow through a link's converter is the heat sent at the levels that it serves."""
    route = block.routes[sender, receiver]
    levels, converter = next(item for item in block.nodes.sending[route].items() if level in item[0])
    return block.energy((block.nodes.network_buses[sender], converter), stage) == block.sent(
        route, levels, stage
    )
