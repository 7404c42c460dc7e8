"""Eqs. 18, 22 and 23, plants and links, solved by hand. See miniature.py for the town."""

import pytest
from miniature import NETWORK, PRESENT, RETROFIT, WINTER, about, heaters, houses, networks, plan

COOL_PLANT = {"plants": {"plant": {"supply_c": 50}}}
DEAR_PLANT = {"plants": {"dear": NETWORK["plants"]["plant"] | {"cost_per_mwh": 20}}}
MIXED = {
    "archetypes": RETROFIT["archetypes"],
    "districts": {"a": {"stock": [houses(10), houses(10, "new")]}},
}
MIXED_PRESENT = 5 * 140 * 50


def neighbour(archetype="old", **link):
    """District b has ten more houses and no plant."""
    return {
        "archetypes": RETROFIT["archetypes"],
        "districts": {"b": {"network_cost": 2000, "stock": [houses(10, archetype)]}},
        "links": [{"between": ["b", "a"], **link}],
    }


def test_a_network_costs_the_same_whatever_it_carries():
    # A connected house costs 100 + 200 and saves 1,200, so the pipes pay for two houses and not for one.
    assert plan(NETWORK).total_cost == about(PRESENT + 2000 + 10 * 300)
    assert networks(plan(NETWORK, districts={"a": {"stock": [houses(2)]}})) == {("a", 2030): "hot"}
    assert networks(plan(NETWORK, districts={"a": {"stock": [houses(1)]}})) == {}


def test_a_network_runs_at_one_temperature():
    # Eq. 18: the new houses take 4 / 0.5 MWh. With both levels at once they would take 4 / 0.8.
    result = plan(NETWORK, MIXED)
    assert networks(result) == {("a", 2030): "hot"}
    assert result.total_cost == about(MIXED_PRESENT + 2000 + 10 * 300 + 10 * 180)


def test_a_plant_feeds_no_level_above_its_own_and_a_building_takes_none_below():
    # Eqs. 22 and 23: the network can only be cool, so the old houses buy boilers.
    result = plan(NETWORK, MIXED, COOL_PLANT)
    assert networks(result) == {("a", 2030): "cool"}
    assert heaters(result) == about({("old", "boiler"): 10, ("new", "connection"): 10})
    assert result.total_cost == about(MIXED_PRESENT + 2000 + 10 * 1500 + 10 * 150)


def test_a_retrofit_that_does_not_pay_by_itself_opens_the_way_to_a_cool_network():
    dear = {"retrofits": [{"from": "old", "to": "new", "cost": 800, "lifetime": 1}]}
    assert plan(RETROFIT, dear).retrofits.empty
    assert plan(RETROFIT, dear, NETWORK, COOL_PLANT).total_cost == about(PRESENT + 2000 + 10 * (800 + 150))


def test_a_network_cools_down_without_being_rebuilt():
    # Five retrofits a stage: hot in 2030 for the five old houses that are left, cool in 2035.
    result = plan(
        NETWORK,
        RETROFIT,
        horizon={"years": [2025, 2030, 2035]},
        network={"lifetime": 6},
        limits={"retrofit_rate": {"max": 0.1}},
    )
    assert networks(result) == {("a", 2030): "hot", ("a", 2035): "cool"}
    assert result.new_networks.year.tolist() == [2030]
    assert result.total_cost == about(PRESENT + 2000 + 1000 + 2 * 1000 + 5 * 1400 + 500)


def test_a_network_past_its_lifetime_is_paid_for_again():
    result = plan(NETWORK, horizon={"years": [2025, 2030, 2031]})
    assert result.new_networks.year.tolist() == [2030, 2031]
    assert result.total_cost == about(PRESENT + 2 * (2000 + 10 * 300))


def test_the_best_of_three_levels_is_the_coolest_that_suits():
    levels = {"warm": {"supply_c": 65, "efficiency": 0.625}}
    result = plan(NETWORK, network={"levels": levels}, archetypes={"old": {"supply_c": 60}})
    assert networks(result) == {("a", 2030): "warm"}
    assert result.total_cost == about(PRESENT + 2000 + 10 * (100 + 160))


def test_a_plant_is_sized_and_priced_by_its_heat_output():
    # 200 MWh of heat, half of it in 2,190 hours, from 100 MWh of fuel.
    peak_kw = 100_000 / 2190
    result = plan(NETWORK, WINTER, plants={"plant": {"efficiency": 2, "cost_per_kw": 20, "cost_per_mwh": 3}})
    assert result.capacities.total_kw.tolist() == about([peak_kw])
    assert result.total_cost == about(PRESENT + 2000 + 1000 + 100 * 10 + 200 * 3 + 20 * peak_kw)


@pytest.mark.parametrize(("lifetime", "shares"), [(1, [0.5, 1]), (2, [0.5, 0.5])])
def test_plant_capacity_adds_up_by_vintage(lifetime, shares):
    # Half of the houses connect in 2030 and the rest in 2031.
    stock = [houses(5), {"archetype": "old", "heater": "boiler", "count": {2030: 5, 2031: 0}}]
    result = plan(
        NETWORK,
        horizon={"years": [2025, 2030, 2031]},
        plants={"plant": {"lifetime": lifetime, "cost_per_kw": 10}},
        districts={"a": {"stock": stock}},
    )
    assert result.capacities.new_kw.tolist() == about([share * 200_000 / 8760 for share in shares])


def test_the_supply_limit_holds_for_the_input_of_all_plants_in_the_peak_step():
    # A house takes 10 MWh of heat in the 2,190 hours of winter, made from 5 MWh of fuel.
    twin = {"carrier": "waste", "supply_c": 80, "efficiency": 2, "lifetime": 1}
    district = {"plants": ["plant", "twin"], "max_supply_mw": {"waste": 4 * 5 / 2190}}
    result = plan(NETWORK, WINTER, plants={"plant": twin, "twin": twin}, districts={"a": district})
    assert heaters(result) == about({("old", "connection"): 4, ("old", "boiler"): 6})


@pytest.mark.parametrize(
    ("link", "fed_for_b"),
    [
        ({}, 200),
        ({"efficiency": 0.8}, 250),
        ({"after_losses": True}, 400),
        ({"efficiency": 0.8, "after_losses": True}, 500),
    ],
)
def test_linked_heat_pays_the_links_loss_and_if_asked_the_senders(link, fed_for_b):
    result = plan(NETWORK, neighbour(**link))
    assert result.total_cost == about(2 * PRESENT + 2 * 3000 + 10 * (200 + fed_for_b))


def test_a_hot_network_feeds_a_cool_one():
    result = plan(NETWORK, neighbour("new"))
    assert networks(result) == {("a", 2030): "hot", ("b", 2030): "cool"}
    assert result.total_cost == about(MIXED_PRESENT + 2 * 3000 + 10 * (200 + 50))


def test_a_cool_network_does_not_feed_a_hot_one():
    # a's new houses would be content with a cool network (50 MWh), but it must be hot (80 MWh) to feed b.
    result = plan(NETWORK, neighbour(), districts={"a": {"stock": [houses(10, "new")]}})
    assert networks(result) == {("a", 2030): "hot", ("b", 2030): "hot"}
    assert result.total_cost == about(MIXED_PRESENT + 2 * 3000 + 10 * (80 + 200))


def test_heat_passes_only_through_a_running_network_and_big_m_allows_for_every_loss():
    # The plant stands two districts from the houses. Each of three networks loses half: 800 MWh are fed.
    result = plan(
        NETWORK,
        districts={
            "a": {"plants": None},
            "between": {"network_cost": 300},
            "works": {"network_cost": 400, "plants": ["plant"]},
        },
        links=[{"between": ends, "after_losses": True} for ends in (["a", "between"], ["between", "works"])],
    )
    assert set(networks(result)) == {("a", 2030), ("between", 2030), ("works", 2030)}
    assert result.total_cost == about(PRESENT + 2700 + 1000 + 8000)


def test_no_heat_circles_through_free_links():
    districts = {"b": {"plants": ["plant"]}, "c": {"network_cost": 2000, "stock": [houses()]}}
    links = [{"between": list(ends)} for ends in ("ab", "bc", "ca")]
    energy = plan(NETWORK, neighbour(), districts=districts, links=links).energy
    assert energy.input_mwh[energy.kind == "link"].sum() == about(200)


def test_a_step_with_next_to_no_load_is_still_supplied():
    steps = [{"hours": 4380, "flat": 1}, {"hours": 4380, "flat": 4e-6}]
    result = plan(NETWORK, time={"steps": steps}, districts={"a": {"stock": [houses(5000)]}})
    assert result.total_cost == about(500 * PRESENT + 2000 + 5000 * 300)


def test_building_a_network_twice_does_not_buy_a_second_temperature():
    # Eq. 18. In 2031, second pipes for 10 and a cool level for the new houses would save 10 x 30.
    result = plan(
        NETWORK,
        MIXED,
        horizon={"years": [2025, 2030, 2031]},
        network={"lifetime": 2},
        districts={"a": {"network_cost": 10}},
    )
    assert result.total_cost == about(MIXED_PRESENT + 10 + 2 * (10 * 300 + 10 * 180))


def test_a_connection_needs_a_running_network_even_if_it_takes_no_heat():
    # Eq. 22. Ten connections would cost 1,000 in place of the boilers' 10,000.
    result = plan(NETWORK, archetypes={"old": {"heat_mwh": 0}}, districts={"a": {"network_cost": 9500}})
    assert result.total_cost == about(10_000)


def test_a_plant_feeds_nothing_while_its_network_is_off():
    # Eq. 23. The cheap plant would save 200 MWh x 20, but its own network costs more than that.
    result = plan(
        NETWORK,
        DEAR_PLANT,
        districts={"a": {"plants": ["dear"]}, "works": {"network_cost": 4500, "plants": ["plant"]}},
        links=[{"between": ["a", "works"]}],
    )
    assert networks(result) == {("a", 2030): "hot"}
    assert result.total_cost == about(PRESENT + 3000 + 200 * 30)


def test_heat_does_not_warm_up_on_its_way_through_a_network():
    # Eq. 22 for links. a's cheap plant is cool, so b's hot network pays 30 for its own heat, not 10.
    districts = {"a": {"stock": [houses(10, "new")], "plants": ["plant", "dear"]}, "b": {"plants": ["dear"]}}
    result = plan(NETWORK, COOL_PLANT, DEAR_PLANT, neighbour(), districts=districts)
    assert networks(result) == {("a", 2030): "cool", ("b", 2030): "hot"}
    assert result.total_cost == about(MIXED_PRESENT + 2 * 3000 + 50 * 10 + 200 * 30)
