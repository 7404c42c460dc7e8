"""A literal form of the district model, to test the product against.

The equation numbers are those of Ayasse, Barbosa and Steinke, section 3. The module shares no code with
the product and is plain on purpose: every flow has a variable per step and temperature level.

A scenario is a format 1 mapping with `extends` merged and `time.steps` given as a list of rows. It is
taken to be valid. Power is in MW, energy in MWh.
"""

from collections import defaultdict
from itertools import product

import highspy
import numpy as np
from scipy.sparse import csr_array

INF = highspy.kHighsInf


def lowest_cost(scenario: dict, gap: float = 1e-7) -> float | None:
    """The lowest discounted total cost, or None if no plan exists."""
    model = Model(scenario)
    model.limit_co2()
    return model.matrix.minimise(model.cost, gap)


def lowest_co2(scenario: dict, year: int, gap: float = 1e-7) -> float | None:
    """The lowest annual CO2 of one stage with all CO2 limits dropped, or None if no plan exists."""
    model = Model(scenario)
    return model.matrix.minimise(model.co2[year], gap)


def in_year(value, year):
    """Read a value by year: linear between the listed years, constant outside them."""
    if not isinstance(value, dict):
        return value
    listed = sorted(value)
    return float(np.interp(year, listed, [value[y] for y in listed]))


def terms(columns, factor=1.0):
    return [(column, factor) for column in columns]


class Matrix:
    """A mixed-integer program. An expression is a list of (column, factor) pairs."""

    def __init__(self):
        self.is_binary = []
        self.rows = []

    def variable(self, binary=False):
        """Add a non-negative variable and return its column."""
        self.is_binary.append(binary)
        return len(self.is_binary) - 1

    def require(self, expression, low=-INF, high=INF):
        self.rows.append((expression, low, high))

    def equal(self, expression, value=0.0):
        self.require(expression, value, value)

    def minimise(self, objective, gap):
        width = len(self.is_binary)
        cost = np.zeros(width)
        for column, factor in objective:
            cost[column] += factor
        entries = [(i, column, factor) for i, row in enumerate(self.rows) for column, factor in row[0]]
        rows, columns, factors = zip(*entries, strict=True)
        table = csr_array((factors, (rows, columns)), shape=(len(self.rows), width), dtype=float)

        lp = highspy.HighsLp()
        lp.num_row_, lp.num_col_ = table.shape
        lp.col_cost_ = cost
        lp.col_lower_ = np.zeros(width)
        lp.col_upper_ = np.where(self.is_binary, 1.0, INF)
        kinds = highspy.HighsVarType
        lp.integrality_ = [kinds.kInteger if binary else kinds.kContinuous for binary in self.is_binary]
        lp.row_lower_ = [row[1] for row in self.rows]
        lp.row_upper_ = [row[2] for row in self.rows]
        lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
        lp.a_matrix_.start_ = table.indptr
        lp.a_matrix_.index_ = table.indices
        lp.a_matrix_.value_ = table.data

        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.setOptionValue("mip_rel_gap", float(gap))
        # At the default tolerance, big M lets heat leak through a network that is "almost" off.
        solver.setOptionValue("mip_feasibility_tolerance", 1e-8)
        solver.passModel(lp)
        solver.run()
        status, known = solver.getModelStatus(), highspy.HighsModelStatus
        if status == known.kOptimal:
            return solver.getObjectiveValue()
        # No cost is negative, so the program is never unbounded.
        if status in (known.kInfeasible, known.kUnboundedOrInfeasible):
            return None
        raise RuntimeError(f"HiGHS stopped with {solver.modelStatusToString(status)}")


class Model:
    """All conditions but the CO2 limits, with expressions for the total cost and each stage's CO2."""

    def __init__(self, scenario):
        self.scenario = scenario
        self.archetypes = scenario["archetypes"]
        self.districts = scenario["districts"]
        self.levels = scenario.get("network", {}).get("levels", {})
        self.retrofits = {(r["from"], r["to"]): r for r in scenario.get("retrofits", [])}

        horizon = scenario["horizon"]
        self.years = list(horizon["years"])
        self.later = self.years[1:]  # nothing is bought in the first stage
        self.previous = dict(zip(self.later, self.years, strict=False))
        self.end = self.years[-1] + horizon.get("last_span", 1)
        self.span = {y: until - y for y, until in zip(self.years, [*self.later, self.end], strict=True)}
        self.discount = {y: (1 + horizon["discount_rate"]) ** (self.years[0] - y) for y in self.years}

        steps = scenario["time"]["steps"]
        self.hours = np.array([step["hours"] for step in steps], dtype=float)
        self.shape = {}  # Eq. 1, as MW in each step per MWh a year
        for a, archetype in self.archetypes.items():
            shape = np.array([step[archetype["profile"]] for step in steps], dtype=float)
            self.shape[a] = shape / (shape @ self.hours)

        self.matrix = Matrix()
        self.cost = []  # Eq. 21
        self.co2 = {y: [] for y in self.years}
        self.retrofitted = {}  # (district, year, path): buildings
        self.runs = {}  # (district, year, level): binary
        self.network_demand = defaultdict(list)  # (district, year, archetype): MWh the connections draw
        self.balance = defaultdict(list)  # (district, year, level, step): MW in less MW out, before losses
        self.big_m = self.most_heat()

        for d, district in self.districts.items():
            self.add_heaters(d, self.add_buildings(d))
            self.add_network(d)
            self.add_plants(d)
            self.limit_retrofits([d], district.get("retrofit_rate", {}))
        self.limit_retrofits(self.districts, scenario.get("limits", {}).get("retrofit_rate", {}))
        for link in scenario.get("links", []):
            self.add_link(link, *link["between"])
            self.add_link(link, *reversed(link["between"]))
        for expression in self.balance.values():
            self.matrix.equal(expression)

    def stock(self, d, year, archetype=None, heater=None):
        """Today's heaters still in service. In the first stage this is the number of buildings."""
        return sum(
            in_year(entry["count"], year)
            for entry in self.districts[d]["stock"]
            if archetype in (None, entry["archetype"]) and heater in (None, entry["heater"])
        )

    def efficiency(self, h, a):
        value = self.scenario["heaters"][h]["efficiency"]
        return value[a] if isinstance(value, dict) else value

    def most_heat(self):
        """Big M: every building at the highest demand, supplied over the worst conceivable route."""
        connections = [h for h, heater in self.scenario["heaters"].items() if heater["carrier"] == "network"]
        draws = [
            self.archetypes[a]["heat_mwh"] / self.efficiency(h, a)
            for h, a in product(connections, self.archetypes)
        ]
        heat = max(draws, default=0) * sum(self.stock(d, self.years[0]) for d in self.districts)
        worst = min((level["efficiency"] for level in self.levels.values()), default=1)
        hops = [
            link.get("efficiency", 1) * (worst if link.get("after_losses") else 1)
            for link in self.scenario.get("links", [])
        ]
        return heat / worst / min(hops, default=1) ** (len(self.districts) - 1)

    def invest(self, price, year, lifetime, binary=False):
        """A variable for things bought in a stage, charged less their salvage (Eqs. 7-9, 15-17)."""
        column = self.matrix.variable(binary)
        salvage = max(0, 1 - (self.end - year) / lifetime) * self.discount[self.years[-1]]
        self.cost.append((column, price * (self.discount[year] - salvage)))
        return column

    def alive(self, bought, year, lifetime):
        return [column for v, column in bought.items() if v <= year < v + lifetime]

    def pay_annually(self, column, price, year):
        self.cost.append((column, price * self.span[year] * self.discount[year]))

    def consume(self, column, mwh, carrier, year):
        """Each unit of a variable takes `mwh` of a carrier a year."""
        carrier = self.scenario["carriers"][carrier]
        self.pay_annually(column, mwh * in_year(carrier.get("price_per_mwh", 0), year), year)
        self.co2[year].append((column, mwh * in_year(carrier.get("co2_t_per_mwh", 0), year)))

    def net_outflow(self, moved, a):
        """What the retrofit paths take out of an archetype, less what they bring in."""
        leaving = [column for (source, _), column in moved.items() if source == a]
        arriving = [column for (_, target), column in moved.items() if target == a]
        return terms(leaving) + terms(arriving, -1)

    def add_buildings(self, d):
        m = self.matrix
        buildings = {key: m.variable() for key in product(self.years, self.archetypes)}
        for a in self.archetypes:  # Eq. 4; Eq. 3 follows from Eqs. 4 and 6
            m.equal([(buildings[self.years[0], a], 1)], self.stock(d, self.years[0], a))
        for y in self.later:
            for path, r in self.retrofits.items():
                self.retrofitted[d, y, path] = self.invest(in_year(r["cost"], y), y, r["lifetime"])
            moved = {path: self.retrofitted[d, y, path] for path in self.retrofits}
            for a in self.archetypes:  # Eq. 6
                change = [(buildings[y, a], 1), (buildings[self.previous[y], a], -1)]
                m.equal(change + self.net_outflow(moved, a))
        for (y, a), column in buildings.items():
            if mwh := self.archetypes[a].get("electricity_mwh", 0):
                self.consume(column, mwh, "electricity", y)
        return buildings

    def limit_retrofits(self, districts, rate):  # Eq. 5
        buildings = sum(self.stock(d, self.years[0]) for d in districts)
        for y in self.later:
            scale = buildings * (y - self.previous[y])
            done = terms(self.retrofitted[d, y, path] for d in districts for path in self.retrofits)
            if "min" in rate:
                self.matrix.require(done, low=rate["min"] * scale)
            if "max" in rate:
                self.matrix.require(done, high=rate["max"] * scale)

    def heater_price(self, heater, a, year):
        archetype = self.archetypes[a]
        peak_kw = archetype.get("peak_kw", 1000 * archetype["heat_mwh"] * self.shape[a].max())
        return in_year(heater.get("cost", 0), year) + in_year(heater.get("cost_per_kw", 0), year) * peak_kw

    def add_heaters(self, d, buildings):
        m = self.matrix
        in_archetype = defaultdict(list)
        carried_along = defaultdict(list)
        for (h, heater), installed in product(self.scenario["heaters"].items(), self.archetypes):
            new = {}
            if h not in self.districts[d].get("banned_heaters", []):
                for y in self.later:
                    new[y] = self.invest(self.heater_price(heater, installed, y), y, heater["lifetime"])
            running = {key: m.variable() for key in product(self.years, self.archetypes)}

            for y in self.years:  # Eqs. 10 and 12
                everywhere = terms(running[y, a] for a in self.archetypes)
                bought = terms(self.alive(new, y, heater["lifetime"]), -1)
                m.equal(everywhere + bought, self.stock(d, y, installed, h))
            for a in self.archetypes:  # today, each heater runs where it was installed
                if a != installed:
                    m.equal([(running[self.years[0], a], 1)])
            for y in self.later:
                moved = {path: m.variable() for path in self.retrofits}
                for path, column in moved.items():
                    carried_along[y, path].append(column)
                for a in self.archetypes:  # Eq. 14
                    change = [(running[y, a], 1), (running[self.previous[y], a], -1)]
                    bought = [(new[y], -1)] if a == installed and y in new else []
                    m.require(change + self.net_outflow(moved, a) + bought, high=0)

            for (y, a), column in running.items():  # Eqs. 19 and 20
                in_archetype[y, a].append(column)
                mwh = self.archetypes[a]["heat_mwh"] / self.efficiency(h, a)
                if heater["carrier"] == "network":
                    self.network_demand[d, y, a].append((column, mwh))
                else:
                    self.consume(column, mwh, heater["carrier"], y)

        for (y, path), columns in carried_along.items():  # Eq. 11, summed over the heaters as well
            m.require([*terms(columns), (self.retrofitted[d, y, path], -1)], high=0)
        for key, columns in in_archetype.items():  # Eq. 13
            m.equal([*terms(columns), (buildings[key], -1)])

    def only_if_running(self, annual_heat, d, year, level):  # Eqs. 22 and 23
        self.matrix.require([*annual_heat, (self.runs[d, year, level], -self.big_m)], high=0)

    def add_network(self, d):
        m = self.matrix
        lifetime = self.scenario.get("network", {}).get("lifetime")
        built = {}
        if self.levels and "network_cost" in self.districts[d]:
            for y in self.later:
                price = in_year(self.districts[d]["network_cost"], y)
                built[y] = self.invest(price, y, lifetime, binary=True)
        for y in self.years:
            for level in self.levels:
                self.runs[d, y, level] = m.variable(binary=True)
            runs = terms(self.runs[d, y, level] for level in self.levels)
            m.require(runs, high=1)  # Eq. 18
            m.require(runs + terms(self.alive(built, y, lifetime), -1), high=0)
            for a, archetype in self.archetypes.items():
                sources = []
                for level, data in self.levels.items():
                    if data["supply_c"] >= archetype["supply_c"]:
                        heat = m.variable()
                        sources.append(heat)
                        self.only_if_running([(heat, 1)], d, y, level)
                        for t, share in enumerate(self.shape[a]):
                            self.balance[d, y, level, t].append((heat, -share / data["efficiency"]))
                m.equal(self.network_demand[d, y, a] + terms(sources, -1))

    def add_plants(self, d):
        m = self.matrix
        drawn = defaultdict(list)
        for p in self.districts[d].get("plants", []):
            plant = self.scenario["plants"][p]
            levels = [level for level, data in self.levels.items() if data["supply_c"] <= plant["supply_c"]]
            built = {
                y: self.invest(1000 * in_year(plant.get("cost_per_kw", 0), y), y, plant["lifetime"])
                for y in self.later
            }
            for y in self.later:
                output = {key: m.variable() for key in product(levels, range(len(self.hours)))}
                for (level, t), column in output.items():
                    self.balance[d, y, level, t].append((column, 1))
                    self.consume(column, self.hours[t] / plant["efficiency"], plant["carrier"], y)
                    self.pay_annually(column, self.hours[t] * in_year(plant.get("cost_per_mwh", 0), y), y)
                    drawn[plant["carrier"], y, t].append((column, 1 / plant["efficiency"]))
                capacity = terms(self.alive(built, y, plant["lifetime"]), -1)
                for t in range(len(self.hours)):
                    m.require(terms(output[level, t] for level in levels) + capacity, high=0)
                for level in levels:
                    annual = [(output[level, t], hours) for t, hours in enumerate(self.hours)]
                    self.only_if_running(annual, d, y, level)
        most = self.districts[d].get("max_supply_mw", {})
        for (carrier, y, _), expression in drawn.items():
            if carrier in most:
                m.require(expression, high=in_year(most[carrier], y))

    def add_link(self, link, sender, receiver):
        """One direction of a link. The heat joins the receiver's feed, so it pays that network's loss."""
        for y, source, target in product(self.later, self.levels, self.levels):
            if self.levels[source]["supply_c"] < self.levels[target]["supply_c"]:
                continue
            arrives = link.get("efficiency", 1)
            if link.get("after_losses"):
                arrives *= self.levels[source]["efficiency"]
            annual = []
            for t, hours in enumerate(self.hours):
                sent = self.matrix.variable()
                self.balance[sender, y, source, t].append((sent, -1))
                self.balance[receiver, y, target, t].append((sent, arrives))
                annual.append((sent, hours))
            self.only_if_running(annual, sender, y, source)
            self.only_if_running(annual, receiver, y, target)

    def limit_co2(self):
        limit = self.scenario.get("limits", {}).get("co2_t")
        for y in self.years:
            if limit is not None and not (isinstance(limit, dict) and y < min(limit)):
                self.matrix.require(self.co2[y], high=in_year(limit, y))
