"""Sentences on what stands in a district's way, for explaining a scenario that has no plan."""

from collections import Counter
from collections.abc import Iterator

from pyomo.environ import value

from districtheat.model.district.layout import Layout
from districtheat.model.district.town import TownBlock
from districtheat.timeline.stages import Stage
from districtheat.wording import joined, number, plural

MOST_EMITTERS = 12


def area_name(area: str) -> str:
    return area or "the whole area"


def emitters(town: TownBlock, stage: Stage) -> Iterator[str]:
    """Who emits in the plan that is loaded, the largest first."""
    tonnes: Counter[tuple[str, str, str]] = Counter()
    for emission in town.ledger.emissions:
        if emission.stage is stage:
            account = emission.account
            # Nothing can be done about household electricity in any one district.
            place = "" if account.category == "household_electricity" else account.place
            tonnes[place, account.category, account.item] += value(emission.tonnes)
    largest = [(key, amount) for key, amount in tonnes.most_common() if amount > 1e-6]
    for (district, category, item), amount in largest[:MOST_EMITTERS]:
        if category == "heater_energy":
            yield _heaters_left(town, district, item, amount, stage)
        elif category == "household_electricity":
            yield f"Household electricity emits {number(amount)} t."
        else:
            yield f"{item} in {district} emits {number(amount)} t."
    if rest := largest[MOST_EMITTERS:]:
        yield f"The other {plural(len(rest), 'source')} emit {number(sum(amount for _, amount in rest))} t."


def _heaters_left(town: TownBlock, district: str, heater: str, tonnes: float, stage: Stage) -> str:
    layout = town.layout
    archetypes = [archetype for archetype, name in town.heaters.uses(district) if name == heater]
    counts = {a: value(town.heaters.count(district, a, heater, stage)) for a in archetypes}
    count = sum(counts.values())
    old = layout.scenario.districts[district].in_service(stage.year, heater=heater)
    sentence = (
        f"{district} is left with {heater} in {plural(count, 'building')}, emitting {number(tonnes)} t."
    )
    if old > count - 1e-6:
        return f"{sentence} All are today's heaters, which run until they retire."
    if old > 0:
        sentence += f" Of these, {number(old)} are today's heaters, which run until they retire."
    return f"{sentence} {why_no_heater(layout, district, [a for a in counts if counts[a] > 1e-6])}".strip()


def why_no_heater(layout: Layout, district: str, archetypes: list[str]) -> str:
    """What narrows the choice of new heaters for some archetypes of a district."""
    scenario = layout.scenario
    banned = scenario.districts[district].banned_heaters
    reasons = [f"{joined(banned)} {'are' if banned[1:] else 'is'} banned"] if banned else []
    if any(heater.is_connection and name not in banned for name, heater in scenario.heaters.items()):
        if scenario.districts[district].network_cost is None:
            reasons.append("no network can be built without a network_cost")
        elif district not in layout.networks:
            linked = [name for link in scenario.links if district in link.between for name in link.between]
            cut_off = [name for name in linked if scenario.districts[name].network_cost is None]
            hint = f" (there is no network_cost for {joined(cut_off)})" if cut_off else ""
            reasons.append(f"no plant can feed a network{hint}")
        else:
            hottest = layout.hottest_level(district)
            supply_c = scenario.levels[hottest].supply_c
            if too_cold := [a for a in archetypes if scenario.archetypes[a].supply_c > supply_c]:
                reasons.append(f"a network reaches {supply_c:g} °C at most, too cold for {joined(too_cold)}")
    return f"In {district}, {joined(reasons)}." if reasons else ""
