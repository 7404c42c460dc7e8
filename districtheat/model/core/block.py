"""The base of our Pyomo blocks."""

from collections.abc import Callable, Iterable
from typing import Any

from pyomo.core.base.block import Block, ScalarBlock
from pyomo.core.base.piecewise import IndexedPiecewise
from pyomo.environ import Constraint, NonNegativeReals, Var

# Pyomo is untyped; these names say what is meant.
Expression = Any
Relation = Any
Variables = Any
Key = tuple[Any, ...]


class Part(ScalarBlock, IndexedPiecewise):
    """A block whose variables need not be indexed by time.

    solph's `processing.results` fails on any variable that is not a time series, except those in a
    piecewise block, which it skips. Passing for one keeps it working while our variables stay ordinary
    members of the model, so that LP export, `relax_problem` and every solver see them.
    """

    construct = Block.construct
    __str__ = Block.__str__

    def __init__(self) -> None:
        ScalarBlock.__init__(self)

    def variables(self, name: str, keys: Iterable[Key], domain: Any = NonNegativeReals) -> Variables:
        """Variables for `keys`, each ending in a stage, which `solph.Results` makes the row index."""
        keys = list(keys)
        variables = Var(keys, within=domain) if keys else {}  # solph.Results fails on an empty Var
        setattr(self, name, variables)
        return variables

    def require(self, rule: Callable[..., Relation], keys: Iterable[Key]) -> None:
        """Add `rule(self, *key)` for each key, under the rule's name. A rule may return None to pass."""
        relations = {key: rule(self, *key) for key in keys}
        # Where no variable takes part, Python has already decided the comparison.
        binding = {k: r for k, r in relations.items() if r is not None and r is not True}
        self.add_component(rule.__name__, Constraint(list(binding), rule=binding or None))
