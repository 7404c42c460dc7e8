"""The town as a node in somebody's own oemof.solph energy system."""

import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import inf, isclose

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from oemof import solph
from pyomo.environ import Var, value

from districtheat.errors import InputError, InputWarning, NoPlanError, Problem
from districtheat.model.district.setting import Feed, Setting
from districtheat.model.district.town import TownNode, time_points
from districtheat.results.result import Proof, Result, audited_result
from districtheat.results.tables import tables_of
from districtheat.scenario.load import Source, load_scenario
from districtheat.scenario.notes import notes
from districtheat.solve.matrix import Vector
from districtheat.solve.other_solvers import reported_bound
from districtheat.wording import joined, suggestion

Price = ArrayLike | Mapping[int, ArrayLike]


@dataclass(frozen=True)
class HeatFeed:
    """Offers the heat on your `bus` to a district's network, whenever that runs at `supply_c` or below."""

    district: str
    bus: solph.Bus
    supply_c: float
    co2_t_per_mwh: float = 0.0  # of heat; counts towards the scenario's CO2 limit


class Town(TownNode):
    """A scenario as a solph node. Add it to your energy system; flows are in MW, time is in hours.

    `buses` maps carriers of the scenario to your own buses. The town draws them from there and leaves
    paying for them to your model. With `year`, the town is one year of operation with its investments
    as annuities, like an ordinary solph model; without, it spans all stages of the scenario.
    """

    def __init__(
        self,
        scenario: Source,
        *,
        label: str = "town",
        buses: Mapping[str, solph.Bus] | None = None,
        feeds: Iterable[HeatFeed] = (),
        year: int | None = None,
    ) -> None:
        buses, feeds = dict(buses or {}), list(feeds)
        checked = load_scenario(scenario)
        setting = Setting(checked, year, tuple(buses))
        if problems := list(_problems(setting, buses, feeds)):
            raise InputError(*problems)
        for note in notes(checked):
            warnings.warn(note, InputWarning, stacklevel=2)
        offers = [
            Feed(f.district, str(f.bus.label), float(f.supply_c), float(f.co2_t_per_mwh)) for f in feeds
        ]
        self._setting = Setting(checked, None if year is None else int(year), tuple(buses), tuple(offers))
        super().__init__(self._setting, label, buses, {(f.district, str(f.bus.label)): f.bus for f in feeds})

    @property
    def timeindex(self) -> pd.Index:
        """A time index for your `EnergySystem`: the scenario's steps, once for each stage."""
        return time_points(self._setting)

    @property
    def steps(self) -> pd.DataFrame:
        """A row for each time step of the model: its `year`, its `step` within the year, and its `hours`."""
        rows = [
            (stage.year, step, hours)
            for stage in self._setting.timeline.operated
            for step, hours in enumerate(stage.steps.values(), start=1)
        ]
        return pd.DataFrame(rows, columns=["year", "step", "hours"])

    def variable_costs(self, price: Price) -> Vector:
        """A price per MWh as `variable_costs` for your flows, weighted and discounted like the town's own.

        `price` is a number, a number for each step of a year, or a mapping from each stage's year to either.
        """
        timeline, weighted = self._setting.timeline, []
        for stage in timeline.operated:
            if isinstance(price, Mapping) and stage.year not in price:
                raise InputError(Problem("Town.variable_costs", f"the price for {stage.year} is missing."))
            prices = np.asarray(price[stage.year] if isinstance(price, Mapping) else price, dtype=float)
            if prices.shape not in ((), (len(stage.steps),)):
                message = f"a year has {len(stage.steps)} steps, but there are {prices.size} prices."
                raise InputError(Problem("Town.variable_costs", message))
            weight = stage.probability * timeline.accounting.annual_weight(stage.year, stage.span)
            weighted.append(np.broadcast_to(weight * prices, len(stage.steps)))
        return np.concatenate(weighted)

    def result(self, model: solph.Model) -> Result:
        """The town's audited tables from your solved model. Its costs are the town's alone."""
        town = model.TownsBlock.towns.get(self) if hasattr(model, "TownsBlock") else None
        if town is None:
            raise InputError(Problem("Town.result", "this town was not in the model's energy system."))
        if any(variable.value is None for variable in town.buildings.component_data_objects(Var)):
            raise NoPlanError("The model holds no plan. Solve it first.")
        cost, answer = value(town.ledger.total_cost()), model.solver_results
        # The solver's bound is on the whole objective, and says nothing about a part of it.
        is_alone = answer is not None and isclose(cost, value(model.objective), rel_tol=1e-9)
        bound = reported_bound(answer) if is_alone and type(answer) is dict else None
        proof = Proof(cost, bound, _is_optimal(answer), {"model_objective": value(model.objective)})
        return audited_result(self._setting, tables_of(town), proof)

    def _check_host(self, model: solph.Model) -> None:
        hours = self._setting.timeline.hours
        if problem := _misfit(self, model):
            raise InputError(Problem(f"Town '{self.label}'", problem))
        weights = [model.objective_weighting[t] * model.tsam_weighting[t] for t in model.TIMESTEPS]
        priced = {edge: flow for edge, flow in model.flows.items() if _prices(flow, len(hours)).any()}
        if priced and not np.allclose(weights, hours, rtol=1e-6):
            message = (
                "Your model weights its time steps otherwise than the scenario's hours, so your variable "
                "costs and the town's are out of proportion. Use timeindex=town.timeindex, or give the "
                "scenario your steps."
            )
            warnings.warn(message, InputWarning, stacklevel=2)
        flat = [f"{a} -> {b}" for (a, b), flow in priced.items() if np.ptp(_prices(flow, len(hours))) == 0]
        if flat and np.ptp(self.variable_costs(1)) > 0:
            message = (
                f"The variable_costs of {joined(flat)} are the same in every stage, though stages stand for "
                "several years and are discounted. Use variable_costs=town.variable_costs(price)."
            )
            warnings.warn(message, InputWarning, stacklevel=2)


def _prices(flow: solph.Flow, steps: int) -> Vector:
    return np.array([flow.variable_costs[step] or 0.0 for step in range(steps)], dtype=float)


def _is_optimal(answer: object) -> bool:
    if type(answer) is dict:
        return answer["termination_condition"] == "optimal"
    return str(getattr(getattr(answer, "solver", None), "termination_condition", "")) == "optimal"


def _misfit(town: Town, model: solph.Model) -> str | None:
    stages, steps = town._setting.timeline.operated, len(town._setting.timeline.hours)
    if model.es.periods is not None:
        return "solph's multi-period mode is not supported. Use timeindex=town.timeindex, without periods."
    if len(model.TIMESTEPS) != steps:
        return (
            f"the energy system has {len(model.TIMESTEPS)} time steps, but the town has {steps} "
            f"({steps // len(stages)} for each of {joined(stages)}). Use timeindex=town.timeindex with "
            "infer_last_interval=False. For a one-year model, pass year= and give the scenario your steps."
        )
    known = set(model.es.nodes)
    if strangers := {str(n) for node in town.subnodes for n in node.inputs if n not in known}:
        return f"add {joined(sorted(strangers))} to the energy system too."
    return None


def _problems(
    setting: Setting, buses: Mapping[str, solph.Bus], feeds: Sequence[HeatFeed]
) -> Iterator[Problem]:
    scenario, present = setting.scenario, setting.scenario.horizon.years[0]
    if setting.year is not None and not (setting.year >= present and setting.year == int(setting.year)):
        yield Problem("Town", f"must be a whole year from {present} on, not {setting.year}.", key="year")
    for carrier, bus in buses.items():
        if carrier not in scenario.carriers:
            yield Problem(
                "Town", f"unknown carrier '{carrier}'. {suggestion(carrier, scenario.carriers)}", key="buses"
            )
        if not isinstance(bus, solph.Bus):
            yield Problem("Town", f"'{carrier}' must map to a solph.Bus, not to {bus!r}.", key="buses")
    for feed in feeds:
        yield from (Problem("Town", message, key="feeds") for message in _feed_faults(setting, feed))
    for (district, bus), times in Counter((feed.district, str(feed.bus)) for feed in feeds).items():
        if times > 1:
            yield Problem(
                "Town", f"{bus} feeds {district} twice. Use a bus for each temperature.", key="feeds"
            )


def _feed_faults(setting: Setting, feed: HeatFeed) -> Iterator[str]:
    scenario = setting.scenario
    if not isinstance(feed.bus, solph.Bus):
        yield f"the feed into {feed.district} needs a solph.Bus, not {feed.bus!r}."
    if feed.district not in scenario.districts:
        yield f"unknown district '{feed.district}'. {suggestion(feed.district, scenario.districts)}"
    elif scenario.districts[feed.district].network_cost is None:
        yield f"{feed.district} has no network_cost, so it cannot have a network to feed."
    if not any(level.supply_c <= feed.supply_c < inf for level in scenario.levels.values()):
        yield f"{feed.bus} at {feed.supply_c:g} °C is hot enough for none of the network's levels."
    if not 0 <= feed.co2_t_per_mwh < inf:
        yield f"co2_t_per_mwh of {feed.bus} must be 0 or more, not {feed.co2_t_per_mwh:g}."
