"""Retrofits as a graph of archetypes."""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

Path = tuple[str, str]


def reachable(archetypes: Iterable[str], paths: Iterable[Path]) -> dict[str, list[str]]:
    """For each archetype: itself, and all that retrofits can turn it into."""
    following: dict[str, list[str]] = {}
    for before, after in paths:
        following.setdefault(before, []).append(after)
    found = {archetype: [archetype] for archetype in archetypes}
    for chain in found.values():
        for archetype in chain:  # grows as it is walked
            chain.extend(
                [after for after in dict.fromkeys(following.get(archetype, [])) if after not in chain]
            )
    return found


def find_cycle(paths: Iterable[Path]) -> list[Path]:
    """The paths of one cycle; empty if there is none."""
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for before, after in paths:
        sorter.add(after, before)
    try:
        sorter.prepare()
    except CycleError as error:
        return list(pairwise(error.args[1]))
    return []
