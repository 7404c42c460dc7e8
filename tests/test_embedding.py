"""The town inside somebody's own oemof model. See miniature.py for the town."""

import runpy
import shutil

import pandas as pd
import pytest
from miniature import (
    HEAT_PUMP,
    NETWORK,
    PRESENT,
    RETROFIT,
    SCENARIOS,
    WINTER,
    about,
    heaters,
    houses,
    networks,
    town,
)
from oemof import solph
from pyomo.environ import Var

import districtheat
from districtheat import HeatFeed, Town

NO_PLANT = {"districts": {"a": {"plants": None}}}


def solved(node, *nodes, timeindex=None, solver="highs"):
    system = solph.EnergySystem(timeindex=node.timeindex() if timeindex is None else timeindex)
    system.add(node, *nodes)
    model = solph.Model(system)
    model.solve(solver=solver)
    return model


def market(bus, price):
    return solph.components.Source(f"{bus} market", outputs={bus: solph.Flow(variable_costs=price)})


@pytest.mark.parametrize("solver", ["highs", "cbc"])
def test_plain_solph_solves_the_town_and_reads_its_results(solver):
    if solver == "cbc" and not shutil.which("cbc"):
        pytest.skip("needs cbc")
    node = Town(town(NETWORK, RETROFIT, WINTER))
    model = solved(node, solver=solver)
    assert model.objective() == about(PRESENT + 2000 + 10 * 250)
    assert networks(node.result(model)) == {("a", 2030): "cool"}
    assert node.result(model).status == "optimal"

    plant, network = (model.es.node[label] for label in ("town/a/plant/plant", "town/a/network"))
    heat_mw = [0, 0, 25 / 2190, 25 / 6570]
    results = solph.Results(model)
    assert results["flow"][plant, network].tolist() == about(heat_mw)
    assert results["runs_at"]["a", "cool"].tolist() == about([0, 1])
    for variable in model.TownsBlock.component_objects(Var):
        assert not results[variable.local_name].empty
    assert solph.processing.parameter_as_dict(model.es)[plant, None]["scalars"]["label"] == plant.label
    legacy = solph.processing.results(model)
    assert legacy[plant, network]["sequences"]["flow"].dropna().tolist() == about(heat_mw)
    assert not solph.views.node(legacy, "town/a/network")["sequences"].empty


def test_energy_from_the_users_bus_is_paid_there_once_and_its_co2_still_counts():
    # At the user's 300 per MWh a boiler costs 4,000 and loses to the pump's 3,250.
    gas = solph.Bus("gas")
    node = Town(town(HEAT_PUMP, horizon={"discount_rate": 0.1}), buses={"gas": gas})
    model = solved(node, gas, market(gas, node.variable_costs({2025: 60, 2030: 300})))
    result = node.result(model)
    assert heaters(result) == about({("old", "pump"): 10})
    assert result.total_cost == about(32_500 / 1.1**5)
    assert model.objective() == about(5 * 100 * 60 + 32_500 / 1.1**5)
    assert result.co2_t == about({2025: 20, 2030: 0})
    assert result.bound is None


@pytest.mark.parametrize(("supply_c", "connected"), [(80, 10), (79, 0)])
def test_the_users_converter_feeds_the_network_only_if_it_is_hot_enough(supply_c, connected, tmp_path):
    wood, heat = solph.Bus("wood"), solph.Bus("heat")
    node = Town(town(NETWORK, NO_PLANT), feeds=[HeatFeed("a", heat, supply_c, co2_t_per_mwh=0.01)])
    boiler = solph.components.Converter(
        "wood boiler",
        inputs={wood: solph.Flow()},
        outputs={heat: solph.Flow()},
        conversion_factors={heat: 0.8},
    )
    model = solved(node, wood, heat, boiler, market(wood, node.variable_costs(8)))
    result = node.result(model)
    assert heaters(result).get(("old", "connection"), 0) == about(connected)
    assert model.objective() == about(PRESENT + (2000 + 1000 + 250 * 8 if connected else 15_000))
    assert result.co2_t[2030] == about(2 if connected else 20)
    result.save(tmp_path)
    districtheat.load_result(tmp_path).audit()


def test_an_ordinary_one_year_model_with_dates_investment_and_storage():
    # Four hours stand for the year. Heat comes only in the first two, so the store takes half of the 200 MWh.
    steps = pd.DataFrame({"hours": [1] * 4, "flat": 1})
    scenario = town(
        NETWORK, NO_PLANT, time={"steps": steps}, horizon={"discount_rate": 0.1}, network={"lifetime": 2}
    )
    heat = solph.Bus("heat")
    with pytest.warns(districtheat.InputWarning, match="4 hours"):
        node = Town(scenario, feeds=[HeatFeed("a", heat, 90)], year=2030)
    sun = solph.Flow(maximum=[1, 1, 0, 0], nominal_capacity=solph.Investment(ep_costs=3), variable_costs=5)
    store = solph.components.GenericStorage(
        "store",
        inputs={heat: solph.Flow()},
        outputs={heat: solph.Flow()},
        nominal_capacity=solph.Investment(ep_costs=2),
    )
    dates = pd.date_range("2030-01-01", periods=5, freq="h")
    model = solved(node, heat, store, solph.components.Source("sun", outputs={heat: sun}), timeindex=dates)
    annuities = 2000 * 0.121 / 0.21 + 1000 * 1.1
    assert node.result(model).total_cost == about(annuities)
    assert model.objective() == about(annuities + 200 * 5 + 100 * 3 + 100 * 2)
    assert solph.processing.results(model)[store, None]["scalars"]["invest"] == about(100)


def test_two_towns_share_one_energy_system():
    one, other = Town(town(), label="one"), Town(town(NETWORK), label="other")
    model = solved(one, other)
    assert [node.result(model).total_cost for node in (one, other)] == about(
        [PRESENT + 15_000, PRESENT + 5000]
    )


def test_the_towns_variables_are_ordinary_members_of_the_model(tmp_path):
    model = solved(Town(town(NETWORK)))
    model.write(str(tmp_path / "town.lp"), io_options={"symbolic_solver_labels": True})
    assert "one_heater_per_building" in (tmp_path / "town.lp").read_text()
    model.relax_problem()
    assert not any(variable.is_integer() for variable in model.component_data_objects(Var))


def test_mistakes_in_the_wiring_are_named():
    bus = solph.Bus("mine")
    with pytest.raises(districtheat.InputError) as raised:
        Town(town(NETWORK), buses={"gass": bus}, feeds=[HeatFeed("b", bus, 30)], year=2020)
    for words in ("Did you mean 'gas'?", "unknown district 'b'", "hot enough for none", "from 2025 on"):
        assert words in str(raised.value)
    with pytest.raises(districtheat.InputError, match="has 3 time steps, but the town has 2"):
        solved(Town(town()), timeindex=[0, 1, 2, 3])


def test_a_model_that_is_not_solved_has_no_result():
    node = Town(town())
    system = solph.EnergySystem(timeindex=node.timeindex())
    system.add(node)
    with pytest.raises(districtheat.NoPlanError):
        node.result(solph.Model(system))


@pytest.mark.parametrize(
    ("timeindex", "price", "words"),
    [(None, 50, "town.variable_costs"), ([0, 1, 2], [250, 50], "out of proportion")],
)
def test_prices_that_are_weighted_otherwise_than_the_towns_are_noted(timeindex, price, words):
    gas = solph.Bus("gas")
    with pytest.warns(districtheat.InputWarning, match=words):
        solved(Town(town(), buses={"gas": gas}), gas, market(gas, price), timeindex=timeindex)


@pytest.mark.filterwarnings("error::districtheat.InputWarning")
def test_the_users_investment_is_paid_in_every_year_of_the_stages():
    # 100 MWh a year are 1 / 87.6 MW, at 876 per MW in each of 5 + 5 years.
    def model_with(costs):
        gas = solph.Bus("gas")
        node = Town(town(horizon={"last_span": 5}), buses={"gas": gas})
        price, annuity = costs(node)
        flow = solph.Flow(variable_costs=price, nominal_capacity=solph.Investment(ep_costs=annuity))
        return solved(node, gas, solph.components.Source("pipe", outputs={gas: flow}))

    model = model_with(lambda node: (node.variable_costs(50), node.ep_costs(876)))
    assert model.objective() == about(10_000 + 10 * 5000 + 10 * 10)
    with pytest.warns(districtheat.InputWarning, match="town.ep_costs"):
        model_with(lambda node: (node.variable_costs(50), 876))
    with pytest.warns(districtheat.InputWarning, match="town.variable_costs"):
        model_with(lambda node: (50, node.ep_costs(876)))


def test_heat_that_is_sent_in_circles_to_be_rid_of_it_is_noted():
    heat = solph.Bus("heat")
    districts = {"b": {"network_cost": 1, "plants": ["plant"], "stock": [houses()]}}
    links = [{"between": ["a", "b"], "efficiency": 0.5}]
    node = Town(town(NETWORK, districts=districts, links=links), feeds=[HeatFeed("a", heat, 90)])
    model = solved(node, heat, market(heat, node.variable_costs(-10)))
    with pytest.warns(districtheat.InputWarning, match="heat circles between a and b"):
        node.result(model)


def test_the_shipped_example_runs(capsys):
    runpy.run_path(str(SCENARIOS / "oemof/own_model.py"), run_name="__main__")
    all_stages, one_year = capsys.readouterr().out.split("2045 alone")
    assert "quarter  2035    HT" in all_stages
    assert "heat_exchanger" in one_year
