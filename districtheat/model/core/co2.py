"""The yearly limit on what the ledger's emissions add up to."""

from collections.abc import Callable

from districtheat.model.core.block import Part, Relation
from districtheat.model.core.ledger import Ledger
from districtheat.timeline.stages import Stage, Timeline


class Co2Block(Part):
    def build(self, limit_in: Callable[[int], float | None], timeline: Timeline, ledger: Ledger) -> None:
        self.limit_in = limit_in
        self.ledger = ledger
        keys = [("co2", stage) for stage in timeline.operated]
        self.variables("emitted_t", keys)
        self.require(emissions_add_up, keys)
        self.require(emissions_within_limit, keys)


def emissions_add_up(block: Co2Block, gas: str, stage: Stage) -> Relation:
    return block.emitted_t[gas, stage] == block.ledger.co2(stage)


def emissions_within_limit(block: Co2Block, gas: str, stage: Stage) -> Relation:
    limit = block.limit_in(stage.year)
    return None if limit is None else block.emitted_t[gas, stage] <= limit
