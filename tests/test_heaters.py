"""Eqs. 1, 10-17, 19 and 20, solved by hand. See miniature.py for the town."""

import pytest
from miniature import HEAT_PUMP, PRESENT, RETROFIT, WINTER, about, heaters, houses, plan

CHEAP_PUMP = {"heaters": {"pump": {"cost": 0}}}


def test_todays_heaters_run_until_they_retire():
    # Eqs. 10 and 12: half of the boilers are left in 2030. Free heat pumps would replace them all.
    result = plan(HEAT_PUMP, CHEAP_PUMP, districts={"a": {"stock": [houses(gone=2035)]}})
    assert heaters(result) == about({("old", "boiler"): 5, ("old", "pump"): 5})
    assert result.total_cost == about(PRESENT + 5 * 500 + 5 * 250)


@pytest.mark.parametrize(("lifetime", "years"), [(3, [2030, 2033]), (4, [2030])])
def test_a_heater_serves_until_the_year_before_its_lifetime_is_over(lifetime, years):
    # Eq. 10: bought in 2030, it serves in 2033 only if 2033 < 2030 + lifetime.
    result = plan(horizon={"years": [2025, 2030, 2033]}, heaters={"boiler": {"lifetime": lifetime}})
    assert result.new_heaters.year.tolist() == years
    assert result.new_heaters["count"].tolist() == about([10] * len(years))


def test_a_kept_heater_works_as_in_the_archetype_it_now_runs_in():
    # Eqs. 14 and 20: 4 MWh at an efficiency of 2 cost 100. At the old efficiency they would cost 200.
    result = plan(
        RETROFIT,
        heaters={"boiler": {"efficiency": {"old": 1, "new": 2}}},
        districts={"a": {"stock": [{"archetype": "old", "heater": "boiler", "count": 10}]}},
    )
    assert result.new_heaters.empty
    assert result.total_cost == about(PRESENT + 10 * (100 + 100))


def test_a_retrofit_carries_one_heater_and_not_one_of_each_type():
    # Eq. 11, summed over h. Ten old houses have five boilers and five stoves; the new ones' heaters retire.
    # Both types are far better in a new house, and new heaters ("other") are the same anywhere.
    # One retrofit is allowed: it saves 500 - 20 - 100. As printed, it would move a boiler and a stove.
    kept = {"carrier": "gas", "efficiency": {"old": 1, "new": 10}, "lifetime": 1}
    stock = [{"archetype": "old", "heater": heater, "count": 5} for heater in ("boiler", "stove")]
    result = plan(
        RETROFIT,
        heaters={
            "boiler": kept,
            "stove": kept,
            "other": {"carrier": "gas", "efficiency": {"old": 2.5, "new": 1}, "lifetime": 1},
        },
        districts={
            "a": {"stock": [*stock, houses(10, "new", "other")], "banned_heaters": ["boiler", "stove"]}
        },
        limits={"retrofit_rate": {"max": 0.01}},
    )
    assert heaters(result)["new", "other"] == about(10)
    assert result.total_cost == about(5 * (5000 + 2000) + 5000 + 2000 - 380)


def test_heaters_do_not_change_houses_without_a_retrofit():
    # Eq. 14. With the boilers in the new houses and the pumps in the old, 2030 would cost 4,500, not 6,000.
    stock = [
        {"archetype": "old", "heater": "boiler", "count": 10},
        houses(10, "new", "pump"),
    ]
    result = plan(
        RETROFIT,
        HEAT_PUMP,
        CHEAP_PUMP,
        districts={"a": {"stock": stock}},
        limits={"retrofit_rate": {"max": 0}},
    )
    assert heaters(result) == about({("old", "boiler"): 10, ("new", "pump"): 10})
    assert result.total_cost == about(6 * (5000 + 1000))


def test_each_building_has_its_own_heater():
    # Eq. 13: houses that need no heat at all still buy ten boilers.
    assert plan(archetypes={"old": {"heat_mwh": 0}}).total_cost == about(10 * 1000)


def test_a_heater_is_priced_by_the_peak_of_the_archetype_it_is_installed_in():
    # Eq. 15. Half of 10 MWh falls in 2,190 hours; a retrofit lowers that peak to two fifths.
    peak_kw = 5000 / 2190
    priced = {"heaters": {"boiler": {"cost_per_kw": 100}}}
    assert plan(WINTER, priced).total_cost == about(PRESENT + 10 * (1500 + 100 * peak_kw))
    assert plan(WINTER, priced, RETROFIT).total_cost == about(PRESENT + 10 * (1300 + 40 * peak_kw))
    assert plan(WINTER, priced, archetypes={"old": {"peak_kw": 7}}).total_cost == about(PRESENT + 10 * 2200)


def test_a_banned_heater_is_kept_but_not_bought():
    stock = [houses(gone=2035)]
    result = plan(HEAT_PUMP, districts={"a": {"stock": stock, "banned_heaters": ["boiler"]}})
    assert heaters(result) == about({("old", "boiler"): 5, ("old", "pump"): 5})


def test_heaters_cannot_cooperate():
    # Eqs. 1 and 20. Five boilers and five pumps each follow the load shape and give 50 MWh.
    # Cooperating, the pumps would give all 100 MWh, at half the price of gas.
    stock = [{"archetype": "old", "heater": heater, "count": 5} for heater in ("boiler", "pump")]
    result = plan(WINTER, HEAT_PUMP, districts={"a": {"stock": stock}})
    loads = result.dispatch[result.dispatch.year == 2030].groupby("name").mw.agg(list)
    assert loads["gas"] == about([25 / 2190, 25 / 6570])
    assert loads["electricity"] == about([6.25 / 2190, 6.25 / 6570])
    assert result.total_cost == about(6 * (2500 + 1250))
