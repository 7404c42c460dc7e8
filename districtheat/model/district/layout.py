"""What can exist where: the index sets and big-Ms of the model, worked out from the data."""

from dataclasses import dataclass
from math import prod

import networkx as nx

from districtheat.model.district.setting import Setting
from districtheat.scenario.retrofit_paths import reachable
from districtheat.timeline.stages import Stage

# A long chain of lossy links would make M so large that the solver's tolerance lets heat pass a network
# that is switched off. No plan is meant to lose more than 99.9% of its heat on the way.
LEAST_SHARE_ARRIVING = 1e-3


@dataclass(frozen=True)
class Route:
    """One direction of a link."""

    sender: str
    receiver: str
    efficiency: float
    after_losses: bool


class Layout:
    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.scenario = scenario = setting.scenario
        self.timeline = setting.timeline
        self.becomes = reachable(
            scenario.archetypes, [(path.before, path.after) for path in scenario.retrofits]
        )
        self.archetypes = {name: self._archetypes(name) for name in scenario.districts}
        self.paths = {
            name: [path for path in scenario.retrofits if path.before in archetypes]
            for name, archetypes in self.archetypes.items()
        }
        self.sources = {name: self._sources(name) for name in scenario.districts}
        self.routes = self._routes()
        supplied = {name for name in self.sources if self.sources[name]} | {r.receiver for r in self.routes}
        self.networks = [name for name in scenario.districts if name in supplied]
        self.routes_into: dict[str, list[Route]] = {name: [] for name in self.networks}
        self.routes_from: dict[str, list[Route]] = {name: [] for name in self.networks}
        for route in self.routes:
            self.routes_into[route.receiver].append(route)
            self.routes_from[route.sender].append(route)
        self.graph = nx.DiGraph([(route.sender, route.receiver) for route in self.routes])
        self.graph.add_nodes_from(self.networks)
        self.most_heat = self._most_heat()

    def _archetypes(self, district: str) -> list[str]:
        stock = self.scenario.districts[district].stock
        possible = {later for row in stock for later in self.becomes[row.archetype]}
        return [name for name in self.scenario.archetypes if name in possible]

    def _may_build_network(self, district: str) -> bool:
        return self.scenario.districts[district].network_cost is not None and bool(self.scenario.levels)

    def _sources(self, district: str) -> dict[tuple[str, str], list[str]]:
        """The plants and feeds of a district as (kind, name), with the levels that each can feed."""
        if not self._may_build_network(district):
            return {}
        scenario = self.scenario
        offered = {("plant", p): scenario.plants[p].supply_c for p in scenario.districts[district].plants}
        offered |= {("feed", f.name): f.supply_c for f in self.setting.feeds if f.district == district}
        return {source: levels for source, supply_c in offered.items() if (levels := self.at_most(supply_c))}

    def _routes(self) -> list[Route]:
        """Leaves out a direction whose heat could only have come from the receiver."""
        routes = [
            Route(sender, receiver, link.efficiency, link.after_losses)
            for link in self.scenario.links
            if all(map(self._may_build_network, link.between))
            for sender, receiver in (link.between, link.between[::-1])
        ]
        origin = object()
        graph = nx.DiGraph([(route.sender, route.receiver) for route in routes])
        graph.add_node(origin)
        graph.add_edges_from((origin, district) for district, sources in self.sources.items() if sources)
        # Heat cannot reach a district but through its dominators.
        dominator = nx.immediate_dominators(graph, origin)

        def is_useful(route: Route) -> bool:
            district: object = route.sender
            while district in dominator and district is not origin and district != route.receiver:
                district = dominator[district]
            return district is origin

        return [route for route in routes if is_useful(route)]

    def at_least(self, supply_c: float) -> list[str]:
        return [name for name, level in self.scenario.levels.items() if level.supply_c >= supply_c]

    def at_most(self, supply_c: float) -> list[str]:
        return [name for name, level in self.scenario.levels.items() if level.supply_c <= supply_c]

    def hottest_level(self, district: str) -> str:
        """The hottest level that any source can bring to a district's network."""
        upstream = [district, *nx.ancestors(self.graph, district)]
        possible = {level for d in upstream for levels in self.sources[d].values() for level in levels}
        levels = self.scenario.levels
        return max((name for name in levels if name in possible), key=lambda name: levels[name].supply_c)

    def share_arriving(self, route: Route, level: str) -> float:
        """Heat that enters the receiver's network over heat drawn from a sender running at `level`."""
        return route.efficiency * (self.scenario.levels[level].efficiency if route.after_losses else 1)

    def heaters_for_sale(self, district: str) -> list[str]:
        banned = self.scenario.districts[district].banned_heaters
        return [
            name
            for name, heater in self.scenario.heaters.items()
            if name not in banned and (district in self.routes_into or not heater.is_connection)
        ]

    def connections(self, district: str) -> list[str]:
        return [name for name in self.heaters_for_sale(district) if self.scenario.heaters[name].is_connection]

    def input_mwh(self, heater: str, archetype: str) -> float:
        """What one heater takes in a year to heat one building."""
        heat_mwh = self.scenario.archetypes[archetype].heat_mwh
        return heat_mwh / self.scenario.heaters[heater].efficiency_in(archetype)

    def retired(self, district: str, archetype: str, stage: Stage) -> float:
        """How many of today's heaters in an archetype have gone, making room for new ones."""
        in_service = self.scenario.districts[district].in_service
        return in_service(self.scenario.horizon.years[0], archetype) - in_service(stage.year, archetype)

    def _most_heat(self) -> dict[tuple[str, Stage], float]:
        """M of Eq. 23: the most heat that can usefully enter a network in a year.

        That is the demand of all buildings that could connect in it or beyond it, each in its hungriest
        archetype, behind the lossiest level and the lossiest chain of links.
        """
        levels = self.scenario.levels
        demand = {(d, s): self._most_demand(d, s) for d in self.networks for s in self.timeline.operated}
        worst_hop = {
            district: min((self.share_arriving(r, level) for r in routes for level in levels), default=1.0)
            for district, routes in self.routes_from.items()
        }
        most = {}
        for district in self.networks:
            beyond = [district, *sorted(nx.descendants(self.graph, district))]
            worst_chain = prod(sorted(worst_hop[d] for d in beyond)[: len(beyond) - 1])
            arriving = max(worst_chain, LEAST_SHARE_ARRIVING) * min(lv.efficiency for lv in levels.values())
            for stage in self.timeline.operated:
                most[district, stage] = sum(demand[d, stage] for d in beyond) / arriving
        return most

    def _most_demand(self, district: str, stage: Stage) -> float:
        heaters = self.connections(district)
        hungriest = [self.input_mwh(h, archetype) for h in heaters for archetype in self.archetypes[district]]
        retired = sum(self.retired(district, archetype, stage) for archetype in self.archetypes[district])
        return retired * max(hungriest, default=0)
