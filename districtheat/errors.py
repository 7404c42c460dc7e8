"""What can go wrong, in words for the user."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass

from districtheat.wording import plural, printable


@dataclass(frozen=True)
class Problem:
    """One fault in the input, and where to find it."""

    file: str
    message: str
    line: int | None = None
    key: str = ""

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}, line {self.line}"
        return printable(": ".join(part for part in (place, self.key, self.message) if part))


class DistrictheatError(Exception):
    """The base of every error that this package raises on purpose."""


class InputError(DistrictheatError):
    """The input is wrong. `problems` lists every fault found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = sorted(dict.fromkeys(problems), key=lambda problem: (problem.file, problem.line or 0))

    def __str__(self) -> str:
        return listing(f"The input has {plural(len(self.problems), 'problem')}:", self.problems)


class InfeasibleError(DistrictheatError):
    """No plan meets the scenario. The message says which limit stands in the way."""


class NoPlanError(DistrictheatError):
    """The search was stopped before it had found a plan."""


class AuditError(DistrictheatError):
    """A plan breaks a rule of its scenario and must not be used."""


class SolverError(DistrictheatError):
    """The solver failed."""


class InputWarning(UserWarning):
    """The input can be used, but perhaps does not say what was meant."""


def warn(*notes: str) -> None:
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=3)


def listing(heading: str, items: Iterable[object]) -> str:
    return "\n".join([heading, *(f"  - {item}" for item in items)])
