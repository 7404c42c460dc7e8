"""One ledger for every cost and emission.

The objective, the CO2 limits and the result tables all read it, so they cannot disagree.
"""

from dataclasses import dataclass
from typing import Literal

from pyomo.environ import quicksum

from districtheat.model.core.block import Expression
from districtheat.timeline.accounting import Accounting
from districtheat.timeline.stages import Stage


@dataclass(frozen=True)
class Account:
    """Where something is booked: in which district, under which heading, for which thing."""

    place: str
    category: str
    item: str


@dataclass(frozen=True)
class Cost:
    stage: Stage
    account: Account
    kind: Literal["investment", "annual", "salvage"]
    amount: Expression  # undiscounted; for an annual cost, that of one year
    weight: float  # turns the amount into its present value
    lifetime: float | None = None


@dataclass(frozen=True)
class Emission:
    stage: Stage
    account: Account
    carrier: str
    tonnes: Expression  # in one year


class Ledger:
    def __init__(self, accounting: Accounting) -> None:
        self.accounting = accounting
        self.costs: list[Cost] = []
        self.emissions: list[Emission] = []

    def invest(self, stage: Stage, account: Account, amount: Expression, lifetime: float) -> None:
        """Book a purchase (Eqs. 7 and 15) and what is left of it at the end (Eqs. 8-9 and 16-17)."""
        weight = self.accounting.investment_weight(stage.year, lifetime)
        self.costs.append(Cost(stage, account, "investment", amount, weight, lifetime))
        if left := self.accounting.share_left(stage.year, lifetime):
            weight = self.accounting.salvage_weight()
            self.costs.append(Cost(stage, account, "salvage", -left * amount, weight, lifetime))

    def pay_yearly(self, stage: Stage, account: Account, amount: Expression) -> None:
        weight = self.accounting.annual_weight(stage.year, stage.span)
        self.costs.append(Cost(stage, account, "annual", amount, weight))

    def emit(self, stage: Stage, account: Account, carrier: str, tonnes: Expression) -> None:
        self.emissions.append(Emission(stage, account, carrier, tonnes))

    def total_cost(self) -> Expression:
        """Eq. 21: investment and operation less salvage. On a branching tree, their expected value."""
        return quicksum(cost.stage.probability * cost.weight * cost.amount for cost in self.costs)

    def co2(self, stage: Stage) -> Expression:
        return quicksum(emission.tonnes for emission in self.emissions if emission.stage is stage)
