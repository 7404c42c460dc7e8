"""The town's solph nodes: buses, imports, plants, links, and the buildings as sinks."""

from collections.abc import Mapping
from typing import Any

from oemof import solph
from oemof.network import Node

from districtheat.model.district.layout import Layout, Route
from districtheat.scenario.values import ELECTRICITY, NETWORK

Edge = tuple[Node, Node]


class Nodes:
    """Adds the nodes to `town`, and remembers the flows that the blocks constrain."""

    def __init__(
        self,
        town: Node,
        layout: Layout,
        buses: Mapping[str, Node],
        feed_buses: Mapping[tuple[str, str], Node],
    ) -> None:
        self.town = town
        self.layout = layout
        self.carrier_buses = dict(buses)
        self.network_buses = {name: self._add(solph.Bus, name, "network") for name in layout.networks}
        self.to_buildings: dict[tuple[str, str], Edge] = {}  # by district and carrier
        self.from_source: dict[tuple[str, str, str], Edge] = {}  # by district, kind and name
        self.sending: dict[Route, dict[tuple[str, ...], Node]] = {}  # by the sender's levels that each serves

        for district in layout.scenario.districts:
            self._add_buildings(district)
            for kind, name in layout.sources[district]:
                if kind == "plant":
                    plant = layout.scenario.plants[name]
                    origin, efficiency = self._carrier_bus(plant.carrier), plant.efficiency
                else:
                    origin, efficiency = feed_buses[district, name], 1.0
                node = self._add_converter(origin, district, efficiency, district, kind, name)
                self.from_source[district, kind, name] = node, self.network_buses[district]
        for route in layout.routes:
            self._add_route(route)

    def _add(self, kind: Any, *names: str, **arguments: Any) -> Node:
        # Plain text labels keep solph's result views working; the escape keeps them unique.
        escaped = [name.replace("%", "%25").replace("/", "%2F") for name in names]
        node = kind(label="/".join([str(self.town.label), *escaped]), **arguments)
        self.town.add(node)
        return node

    def _add_converter(self, origin: Node, district: str, efficiency: float, *names: str) -> Node:
        network = self.network_buses[district]
        return self._add(
            solph.components.Converter,
            *names,
            inputs={origin: solph.Flow()},
            outputs={network: solph.Flow()},
            conversion_factors={network: efficiency},
        )

    def _carrier_bus(self, carrier: str) -> Node:
        """The user's bus for a carrier, or one of ours with an import. The ledger holds its price."""
        if carrier not in self.carrier_buses:
            bus = self.carrier_buses[carrier] = self._add(solph.Bus, carrier)
            self._add(solph.components.Source, carrier, "import", outputs={bus: solph.Flow()})
        return self.carrier_buses[carrier]

    def _add_buildings(self, district: str) -> None:
        layout, scenario = self.layout, self.layout.scenario
        archetypes = layout.archetypes[district]
        if not archetypes:
            return
        heaters = [
            *layout.heaters_for_sale(district),
            *(r.heater for r in scenario.districts[district].stock),
        ]
        carriers = [scenario.heaters[heater].carrier for heater in heaters]
        if any(scenario.archetypes[archetype].electricity_mwh for archetype in archetypes):
            carriers.append(ELECTRICITY)
        buses = {c: self.network_buses[district] if c == NETWORK else self._carrier_bus(c) for c in carriers}
        for carrier, bus in buses.items():
            sink = self._add(
                solph.components.Sink, district, "buildings", carrier, inputs={bus: solph.Flow()}
            )
            self.to_buildings[district, carrier] = bus, sink

    def _add_route(self, route: Route) -> None:
        """A converter has one efficiency, so a link that pays the sender's loss needs one per level."""
        levels = tuple(self.layout.scenario.levels)
        groups = [(level,) for level in levels] if route.after_losses else [levels]
        self.sending[route] = {
            group: self._add_converter(
                self.network_buses[route.sender],
                route.receiver,
                self.layout.share_arriving(route, group[0]),
                *(route.sender, "link", route.receiver, *(group if route.after_losses else ())),
            )
            for group in groups
        }
