"""A first plan, so that a search that is stopped early has something to keep."""

import numpy as np
from pyomo.environ import value

from districtheat.model.district.town import TownBlock
from districtheat.solve import highs
from districtheat.solve.matrix import CompiledModel, Vector
from districtheat.solve.search import Search


def first_plan(town: TownBlock, compiled: CompiledModel, search: Search) -> Vector | None:
    """Run every network as hot as it can, then keep only those that are used. None if that is no plan."""
    layout, temperature = town.layout, town.temperature
    hottest = {district: layout.hottest_level(district) for district in layout.networks}
    running = [(district, stage) for stage in layout.timeline.future for district in layout.networks]
    best = None
    for _ in range(2 if running else 0):
        compiled.load(np.zeros_like(compiled.matrix.cost))
        for district, stage in running:
            temperature.runs_at[district, hottest[district], stage].set_value(1)
            if value(temperature.pipes.in_service((district,), stage)) < 1:
                temperature.pipes.bought((district,), stage).set_value(1)
        values = highs.solve(compiled.matrix.with_integers_fixed(compiled.values()), search).values
        if values is None:
            break
        best = values
        compiled.load(values)
        running = [(d, s) for d, s in running if value(town.coupling.entering_at(d, hottest[d], s)) > 1e-9]
    return best
