"""Capacity by vintage: whatever is bought in one stage and serves until its lifetime ends."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pyomo.environ import NonNegativeReals

from districtheat.model.core.block import Expression, Key, Part
from districtheat.model.core.ledger import Account, Ledger
from districtheat.timeline.stages import Stage, Timeline


@dataclass(frozen=True)
class Asset:
    account: Account
    lifetime: float
    unit_cost: Callable[[int], float] | None  # by the year of purchase; None if it cannot be bought
    existing: Callable[[int], float] = lambda year: 0.0  # what is left of today's, by year


class CapacityBlock(Part):
    """Counts heaters, sizes plants and, with a binary domain, builds networks."""

    def build(
        self,
        name: str,
        assets: dict[Key, Asset],
        timeline: Timeline,
        ledger: Ledger,
        domain: Any = NonNegativeReals,
    ) -> None:
        """`name` is that of the variable for the purchases, as `solph.Results` lists it."""
        self.assets = assets
        for_sale = {key: asset.unit_cost for key, asset in assets.items() if asset.unit_cost}
        keys = [(*key, stage) for key in for_sale for stage in timeline.future]
        # A dict of its members: Pyomo lets a variable hang on a block under one name only.
        self.purchases = dict(self.variables(name, keys, domain).items())
        for key, unit_cost in for_sale.items():
            for stage in timeline.future:
                amount = unit_cost(stage.year) * self.bought(key, stage)
                ledger.invest(stage, assets[key].account, amount, assets[key].lifetime)

    def bought(self, key: Key, stage: Stage) -> Expression:
        return self.purchases.get((*key, stage), 0)

    def in_service(self, key: Key, stage: Stage) -> Expression:
        """Eq. 10: what is left of today's, and each purchase younger than its lifetime."""
        asset = self.assets[key]
        alive = [vintage for vintage in stage.history() if stage.year < vintage.year + asset.lifetime]
        return asset.existing(stage.year) + sum(self.bought(key, vintage) for vintage in alive)
