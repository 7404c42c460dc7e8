"""Small random scenarios in the form that `reference.py` takes.

All are valid. Some are infeasible on purpose, through CO2 limits, retrofit rates or banned heaters.
"""

import random
from itertools import combinations, pairwise

LEVELS = {"hot": (90, 0.70, 0.85), "warm": (70, 0.80, 0.92), "cool": (50, 0.88, 0.97)}


def random_town(seed: int) -> dict:
    """The same seed always gives the same scenario."""
    return TownDice(seed).town()


class TownDice(random.Random):
    def __init__(self, seed):
        super().__init__(seed)
        self.seed_number = seed
        self.years = [self.randint(2024, 2027)]
        for gap in self.sample([2, 3, 4, 5, 7, 10, 12], self.randint(1, 3)):
            self.years.append(self.years[-1] + gap)

    def chance(self, probability):
        return self.random() < probability

    def number(self, low, high):
        return round(self.uniform(low, high), 3)

    def some(self, items, probability):
        return [item for item in items if self.chance(probability)]

    def by_year(self, low, high):
        """A number or a mapping. The listed years need not be stages, nor lie within the horizon."""
        if self.chance(0.6):
            return self.number(low, high)
        listed = self.sample(range(self.years[0] - 4, self.years[-1] + 5), self.randint(1, 3))
        return {year: self.number(low, high) for year in sorted(listed)}

    def lifetime(self):
        if self.chance(0.15):
            return self.randint(2, 8)
        if self.chance(0.15):  # ends exactly at a stage, where an off-by-one error shows
            first, second = sorted(self.sample(self.years, 2))
            return second - first
        return self.randint(12, 45)

    def town(self):
        horizon = {
            "years": self.years,
            "discount_rate": self.choice([0, 0.02, 0.03, 0.07]),
            "discounting": "per_stage",
            "salvage": "linear",
        }
        if self.chance(0.7):
            horizon["last_span"] = self.randint(1, 10)
        town = {
            "format": 1,
            "name": f"Random town {self.seed_number}",
            "currency": "EUR",
            "horizon": horizon,
            "time": {"steps": self.steps()},
            "carriers": self.carriers(),
        }
        town["archetypes"], retrofits = self.archetypes()
        if retrofits:
            town["retrofits"] = retrofits
        if self.chance(0.93):
            town["network"] = self.network()
            town["plants"] = self.plants(town["network"]["levels"])
        town["heaters"] = self.heaters(town)
        town["districts"] = {f"d{i + 1}": self.district(town, i) for i in range(self.choice([1, 2, 2, 3, 3]))}
        if links := self.links(town["districts"]):
            town["links"] = links
        if limits := self.limits(town):
            town["limits"] = limits
        return town

    def steps(self):
        cuts = sorted(self.sample(range(500, 8500, 100), self.randint(1, 2)))
        # The shapes differ in scale and may peak in different steps.
        return [
            {"hours": end - start, "house": self.number(0.3, 2), "block": self.number(20, 90)}
            for start, end in pairwise([0, *cuts, 8760])
        ]

    def carriers(self):
        grid = self.by_year(0.05, 0.35)
        if self.chance(0.5):
            grid = {self.years[0] - self.randint(0, 5): self.number(0.2, 0.4), self.years[-1]: 0}
        # Where gas is cheap, only a CO2 limit drives it out.
        gas = self.by_year(25, 55) if self.chance(0.45) else self.by_year(70, 150)
        return {
            "gas": {"price_per_mwh": gas, "co2_t_per_mwh": self.number(0.18, 0.25)},
            "electricity": {"price_per_mwh": self.by_year(120, 300), "co2_t_per_mwh": grid},
            "waste_heat": {"price_per_mwh": self.choice([0, self.by_year(1, 15)]), "co2_t_per_mwh": 0},
        }

    def archetypes(self):
        """One or two families, each a chain of ever better standards."""
        archetypes, retrofits = {}, []
        for family in self.sample(["house", "block"], self.randint(1, 2)):
            heat = self.number(15, 35) if family == "house" else self.number(50, 110)
            temperatures = self.choices([45, 50, 60, 70, 90], k=self.choice([1, 2, 2, 3, 3]))
            chain = []
            for standard, supply_c in enumerate(sorted(temperatures, reverse=True)):
                profile = family if self.chance(0.85) else self.choice(["house", "block"])
                archetype = {"heat_mwh": heat, "profile": profile, "supply_c": supply_c}
                if self.chance(0.6):
                    archetype["electricity_mwh"] = self.number(1, 6)
                if self.chance(0.25):
                    archetype["peak_kw"] = round(heat * self.uniform(0.4, 0.7), 2)
                chain.append(f"{family}_{standard}")
                archetypes[chain[-1]] = archetype
                heat = round(heat * self.uniform(0.5, 0.8), 2)
            for source, target in combinations(chain, 2):
                if (source, target) in pairwise(chain) or self.chance(0.5):
                    saved = archetypes[source]["heat_mwh"] - archetypes[target]["heat_mwh"]
                    cost = self.by_year(300 * saved, 2200 * saved)  # either side of break-even
                    retrofits.append(
                        {"from": source, "to": target, "cost": cost, "lifetime": self.lifetime()}
                    )
        self.shuffle(retrofits)
        return archetypes, retrofits

    def network(self):
        levels = {}
        for name in self.sample(list(LEVELS), self.randint(1, 3)):
            supply_c, low, high = LEVELS[name]
            levels[name] = {"supply_c": supply_c, "efficiency": self.number(low, high)}
        return {"lifetime": self.lifetime(), "levels": levels}

    def plants(self, levels):
        temperatures = [level["supply_c"] for level in levels.values()]
        plants = {}
        for name, carrier, supply_c, efficiency in [
            ("central_heat_pump", "electricity", max(temperatures), self.number(2.8, 4.5)),
            ("central_boiler", "gas", 95, self.number(0.85, 0.98)),
            ("waste_heat_direct", "waste_heat", self.choice(temperatures), 1),
            ("waste_heat_boosted", "waste_heat", max(temperatures) + 5, self.number(0.7, 1.3)),
        ]:
            plant = {"carrier": carrier, "supply_c": supply_c, "efficiency": efficiency}
            plant["lifetime"] = self.lifetime()
            if self.chance(0.8):
                plant["cost_per_kw"] = self.by_year(50, 900 if carrier == "electricity" else 300)
            if self.chance(0.6):
                plant["cost_per_mwh"] = self.by_year(1, 40 if name == "waste_heat_boosted" else 15)
            plants[name] = plant
        return plants

    def heaters(self, town):
        # name, carrier, and the ranges of efficiency, cost and cost per kW
        kinds = [
            ("gas_boiler", "gas", (0.85, 0.99), (3000, 8000), (60, 200)),
            ("heat_pump", "electricity", (2.2, 4), (6000, 14000), (700, 1800)),
        ]
        if self.chance(0.25):
            kinds.append(("electric_heater", "electricity", (0.95, 1), (500, 2500), (20, 100)))
        if "network" in town:
            kinds.append(("connection", "network", (0.9, 1), (1500, 7000), (30, 200)))
        heaters = {}
        for name, carrier, efficiency, cost, cost_per_kw in kinds:
            heater = {"carrier": carrier, "efficiency": self.number(*efficiency), "lifetime": self.lifetime()}
            if self.chance(0.7 if name == "heat_pump" else 0.2):
                heater["efficiency"] = {a: self.number(*efficiency) for a in town["archetypes"]}
            if self.chance(0.95):
                heater["cost"] = self.by_year(*cost)
            if self.chance(0.85):
                heater["cost_per_kw"] = self.by_year(*cost_per_kw)
            heaters[name] = heater
        return heaters

    def count(self):
        buildings, today = self.randint(10, 80), self.years[0]
        if self.chance(0.04):
            return buildings  # these heaters outlive the horizon
        end = self.randint(today + 1, self.years[-1] + (6 if self.chance(0.15) else 0))
        count = {today: buildings}
        if end > today + 1 and self.chance(0.3):
            count[self.randint(today + 1, end - 1)] = self.randint(0, buildings)
        count[end] = 0
        return count

    def district(self, town, index):
        # Most of today's buildings are of the worst standard and burn gas.
        names = list(town["archetypes"])
        weights = [4 if name.endswith("_0") else 1 for name in names]
        pairs = [
            (a, "gas_boiler" if self.chance(0.8) else "heat_pump")
            for a in self.choices(names, weights, k=self.randint(1, 3))
        ]
        stock = [{"archetype": a, "heater": h, "count": self.count()} for a, h in dict.fromkeys(pairs)]
        district = {"stock": stock}
        if "network" in town and self.chance(0.9):
            district["network_cost"] = self.by_year(30_000, 700_000)
            # Later districts often have no plants, so that they depend on links.
            if self.chance(0.35 if index else 0.95) and (plants := self.some(town["plants"], 0.7)):
                district["plants"] = plants
                carriers = dict.fromkeys(town["plants"][p]["carrier"] for p in plants)
                if limited := self.some(carriers, 0.45):
                    district["max_supply_mw"] = {carrier: self.by_year(0.02, 0.8) for carrier in limited}
        if self.chance(0.35):
            district["banned_heaters"] = self.sample(list(town["heaters"]), self.choice([1, 1, 1, 2]))
        if "retrofits" in town and self.chance(0.2):
            district["retrofit_rate"] = self.retrofit_rate()
        return district

    def links(self, districts):
        links = []
        candidates = [name for name, district in districts.items() if "network_cost" in district]
        for pair in self.some(combinations(candidates, 2), 0.8):
            link = {"between": self.sample(pair, 2)}
            if self.chance(0.5):
                link["efficiency"] = self.number(0.85, 1)
            if self.chance(0.5):
                link["after_losses"] = self.chance(0.8)
            links.append(link)
        return links

    def retrofit_rate(self):
        rate = {"min": self.number(0.002, 0.015), "max": self.number(0.015, 0.05)}
        if self.chance(0.1):
            return {"min": rate["min"], "max": rate["min"]}
        return {key: rate[key] for key in self.choice([["min"], ["max"], ["max"], ["min", "max"]])}

    def limits(self, town):
        limits = {}
        if "retrofits" in town and self.chance(0.4):
            limits["retrofit_rate"] = self.retrofit_rate()
        if self.chance(0.6):
            # A rough figure for today's CO2 puts the limits where they can bind.
            today = 0
            for district in town["districts"].values():
                for entry in district["stock"]:
                    count, archetype = entry["count"], town["archetypes"][entry["archetype"]]
                    buildings = count[self.years[0]] if isinstance(count, dict) else count
                    heat = archetype["heat_mwh"] * (0.23 if entry["heater"] == "gas_boiler" else 0.1)
                    today += buildings * (heat + 0.3 * archetype.get("electricity_mwh", 0))
            last = self.years[-1]
            start = self.randint(self.years[0] + 1, last)
            final = round(today * self.uniform(0.2, 0.65), 1)
            forms = [
                {last: final},
                {start: round(today * self.uniform(0.7, 1), 1), last + self.randint(1, 3): final},
                round(today * self.uniform(0.95, 1.3), 1),  # a plain number binds in the first stage too
                {last: 0},
            ]
            limits["co2_t"] = self.choices(forms, [14, 8, 2, 1])[0]
        return limits
