"""A scenario, and what a surrounding oemof model adds to it."""

from dataclasses import dataclass
from functools import cached_property

from districtheat.scenario.schema import Scenario
from districtheat.timeline.stages import Timeline, timeline_of


@dataclass(frozen=True)
class Feed:
    """Heat from outside the scenario, offered to one district's network."""

    district: str
    name: str
    supply_c: float
    co2_t_per_mwh: float = 0.0


@dataclass(frozen=True)
class Setting:
    """All that is needed to build the model, or to audit its plan."""

    scenario: Scenario
    year: int | None = None  # the one year that is modelled; None for the whole horizon
    own_carriers: tuple[str, ...] = ()  # drawn from the user's buses, and paid for there
    feeds: tuple[Feed, ...] = ()

    @cached_property
    def timeline(self) -> Timeline:
        return timeline_of(self.scenario.horizon, self.scenario.time.steps.hours, self.year)

    def price(self, carrier: str, year: int) -> float:
        return 0.0 if carrier in self.own_carriers else self.scenario.carriers[carrier].price_per_mwh.at(year)

    def feed(self, district: str, name: str) -> Feed:
        return next(feed for feed in self.feeds if (feed.district, feed.name) == (district, name))
