"""A town inside an oemof.solph model of your own: over several stages, and for one year.

Your model has an electricity bus, a gas bus and a wood-fired CHP plant. The town draws from the two buses
and may buy the plant's heat for its network. All figures are assumptions.
"""

from pathlib import Path

from oemof import solph

import districtheat

SCENARIO = Path(__file__).with_name("quarter.yaml")


def plan(year: int | None) -> None:
    electricity, gas, wood, heat = (solph.Bus(label=name) for name in ("electricity", "gas", "wood", "heat"))
    town = districtheat.Town(
        SCENARIO,
        buses={"electricity": electricity, "gas": gas},
        feeds=[districtheat.HeatFeed("quarter", heat, supply_c=90)],
        year=year,
    )

    system = solph.EnergySystem(timeindex=town.timeindex(), infer_last_interval=False)
    system.add(town, electricity, gas, wood, heat)
    for bus, price_per_mwh in {electricity: 220, gas: 110, wood: 35}.items():
        # Weighs the price by the years that each stage stands for, and discounts it.
        flow = solph.Flow(variable_costs=town.variable_costs(price_per_mwh))
        system.add(solph.components.Source(label=f"{bus.label} market", outputs={bus: flow}))
    chp = solph.components.Converter(
        label="chp",
        inputs={wood: solph.Flow()},
        outputs={heat: solph.Flow(nominal_capacity=1.2), electricity: solph.Flow()},
        conversion_factors={heat: 0.65, electricity: 0.2},
    )
    system.add(chp, solph.components.Sink(label="surplus", inputs={electricity: solph.Flow()}))

    model = solph.Model(system)
    model.solve(solver="highs")

    result = town.result(model)  # the town's tables, audited
    flows = solph.Results(model)["flow"]  # solph's own results work as ever
    steps = town.steps()
    chp_mwh = (flows[chp, heat].to_numpy() * steps.hours).groupby(steps.year).sum()
    print(f"\n{'All stages' if year is None else f'{year} alone'}: {model.objective():,.0f} EUR")
    print(result.heaters.groupby(["year", "heater"])["count"].sum().unstack(fill_value=0).round(1))
    print(result.networks.assign(chp_mwh=result.networks.year.map(chp_mwh).round()).to_string(index=False))


if __name__ == "__main__":
    plan(year=None)
    plan(year=2045)
