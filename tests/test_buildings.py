"""Eqs. 3-9, solved by hand. See miniature.py for the town."""

from miniature import PRESENT, RETROFIT, about, heaters, houses, plan


def retrofits(result):
    return {row[:-1]: row[-1] for row in result.retrofits.itertuples(index=False, name=None)}


def test_every_building_is_still_there_and_heated():
    # Eqs. 3 and 4. Were buildings not conserved, 2030 would cost nothing.
    result = plan()
    assert result.buildings.values.tolist() == [["a", 2025, "old", 10], ["a", 2030, "old", 10]]
    assert result.total_cost == about(PRESENT + 10 * 1500)
    assert result.heat_mwh == about(6 * 100)
    assert result.co2_t == about({2025: 20, 2030: 20})


def test_a_retrofit_moves_a_building_to_another_archetype_but_not_in_the_present():
    # Eqs. 4, 6 and 7. Retrofitting in 2025 would save another 10 x 5 x 300.
    result = plan(RETROFIT)
    assert retrofits(result) == about({("a", 2030, "old", "new"): 10})
    assert result.total_cost == about(PRESENT + 10 * (100 + 1000 + 200))


def test_the_highest_rate_counts_the_years_since_the_last_stage():
    # Eq. 5: 6% x 10 buildings x 5 years = 3, where all ten would pay.
    result = plan(RETROFIT, limits={"retrofit_rate": {"max": 0.06}})
    assert heaters(result) == about({("old", "boiler"): 7, ("new", "boiler"): 3})
    assert result.total_cost == about(PRESENT + 7 * 1500 + 3 * 1300)


def test_the_lowest_rate_forces_retrofits_that_do_not_pay():
    # Eq. 5: 4% x 10 x 5 = 2, each costing 900 to save 300.
    dear = [{"from": "old", "to": "new", "cost": 900, "lifetime": 1}]
    result = plan(RETROFIT, retrofits=dear, limits={"retrofit_rate": {"min": 0.04}})
    assert result.total_cost == about(PRESENT + 10 * 1500 + 2 * 600)


def test_a_districts_rate_is_a_share_of_its_own_buildings_within_that_of_the_area():
    # The area allows 5% x 40 x 5 = 10. a makes exactly 2% x 10 x 5 = 1, which leaves 9 for b.
    districts = {
        "a": {"retrofit_rate": {"min": 0.02, "max": 0.02}},
        "b": {"stock": [houses(30)]},
    }
    result = plan(RETROFIT, districts=districts, limits={"retrofit_rate": {"max": 0.05}})
    assert retrofits(result) == about({("a", 2030, "old", "new"): 1, ("b", 2030, "old", "new"): 9})


def test_two_steps_in_one_stage_count_as_two_retrofits():
    # Four retrofits are allowed. The first step saves 50 - 10, both together 400 - 20.
    result = plan(
        archetypes={
            "better": {"heat_mwh": 9, "profile": "flat", "supply_c": 80},
            "best": {"heat_mwh": 2, "profile": "flat", "supply_c": 80},
        },
        retrofits=[
            {"from": "old", "to": "better", "cost": 10, "lifetime": 1},
            {"from": "better", "to": "best", "cost": 10, "lifetime": 1},
        ],
        limits={"retrofit_rate": {"max": 0.08}},
    )
    assert heaters(result) == about({("old", "boiler"): 8, ("best", "boiler"): 2})
    assert result.total_cost == about(PRESENT + 10 * 1500 - 2 * 380)


def test_a_retrofit_is_salvaged_linearly():
    # Eqs. 8 and 9: one year of ten is used, so 100 of 1,000. Without salvage it would not pay.
    result = plan(RETROFIT, retrofits=[{"from": "old", "to": "new", "cost": 1000, "lifetime": 10}])
    costs = result.costs[result.costs.category == "retrofits"]
    assert dict(zip(costs.kind, costs.amount, strict=True)) == about({"investment": 10_000, "salvage": -9000})
    assert result.total_cost == about(PRESENT + 10 * 1300)


def test_a_retrofit_outlasts_its_lifetime():
    result = plan(RETROFIT, horizon={"years": [2025, 2030, 2040]})
    assert retrofits(result) == about({("a", 2030, "old", "new"): 10})
    assert heaters(result, 2040) == about({("new", "boiler"): 10})
