"""A scenario as it was written: a tree of text in which each entry knows its file and line.

Values stay text until the schema says what they are. A district called `NO` or `010` thus keeps its
name, which YAML's own typing would turn into `False` and `8`.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import yaml

from districtheat.errors import InputError, Problem
from districtheat.scenario.text_file import read_text

Keys = tuple[str | int, ...]

_NULLS = {"", "~", "null", "Null", "NULL"}
_PLAIN_TAGS = {
    None,
    "!",
    *(f"tag:yaml.org,2002:{tag}" for tag in ("str", "int", "float", "bool", "map", "seq")),
}
_NO_FILE = "scenario"  # stands for the file in a problem with a dict
_DEEPEST = 30
# Aliases let a few lines stand for billions of entries.
_MOST_ENTRIES = 5_000_000


@dataclass(frozen=True)
class Entry:
    value: "str | list[Entry] | dict[str, Entry] | None"
    file: str
    line: int | None = None
    folder: Path = Path()  # what a path written here is relative to

    def plain(self) -> Any:
        if isinstance(self.value, dict):
            return {key: entry.plain() for key, entry in self.value.items()}
        if isinstance(self.value, list):
            return [entry.plain() for entry in self.value]
        return self.value

    def child(self, key: str | int) -> "Entry | None":
        if isinstance(self.value, dict):
            return self.value.get(str(key))
        if isinstance(self.value, list) and isinstance(key, int) and key < len(self.value):
            return self.value[key]
        return None

    def problem(self, keys: Keys, message: str) -> Problem:
        """A problem at the entry that `keys` lead to, or at the nearest one that exists."""
        entry = self
        for key in keys:
            if (child := entry.child(key)) is None:
                break
            entry = child
        return Problem(entry.file, message, entry.line, spell(keys))


def spell(keys: Keys) -> str:
    """districts.d1.stock[2].count; list entries count from 1, as people do."""
    return "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in keys).removeprefix(".")


def from_python(value: object) -> Entry:
    """The same tree from dicts, lists and data frames."""
    if hasattr(value, "columns") and hasattr(value, "to_dict"):
        value = value.to_dict("records")
    if isinstance(value, Mapping):
        return Entry({_text(key): from_python(item) for key, item in value.items()}, _NO_FILE)
    if isinstance(value, Sequence) and not isinstance(value, str):
        return Entry([from_python(item) for item in value], _NO_FILE)
    return Entry(None if value is None else _text(value), _NO_FILE)


def _text(value: object) -> str:
    """As a file would give it, so that a saved scenario reads back the same."""
    return unicodedata.normalize("NFC", str(value)).strip()


def read_yaml(path: Path, problems: list[Problem]) -> Entry:
    """Read a file. Faults that leave the rest readable go to `problems`; the others are raised."""
    text = read_text(path)
    try:
        return _Reader(path, text, problems).document()
    except yaml.MarkedYAMLError as error:
        raise InputError(_syntax_problem(path, text, error)) from error
    except yaml.reader.ReaderError as error:
        line = text[: error.position].count("\n") + 1
        raise InputError(Problem(str(path), "holds a control character. Is it a text file?", line)) from error


def _syntax_problem(path: Path, text: str, error: yaml.MarkedYAMLError) -> Problem:
    line = error.problem_mark.line + 1 if error.problem_mark else 1
    message = f"this is not valid YAML: {error.problem}"
    if error.context_mark and error.context_mark.line + 1 != line:
        message += f" ({error.context} that starts in line {error.context_mark.line + 1})"
    for number, written in enumerate(text.split("\n")[:line], start=1):
        if re.search(r"^ *[\t\xa0]|[:-]\xa0", written):
            return Problem(str(path), f"{message}. Use plain spaces, not tabs or no-break spaces.", number)
    return Problem(str(path), f"{message}. Check the indentation, colons, quotes and brackets.", line)


class _Reader:
    """Builds entries from the parser's events, so nothing in a file is ever constructed or run."""

    def __init__(self, path: Path, text: str, problems: list[Problem]) -> None:
        self.path = path
        self.problems = problems
        loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
        self.events: Iterator[Any] = yaml.parse(text, Loader=loader)
        self.anchors: dict[str, tuple[Entry, int]] = {}
        self.size = 0

    def document(self) -> Entry:
        root = Entry(None, str(self.path), 1)
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                entry = self.entry(event, ())
                if root.value is None:
                    root = entry
                elif entry.value is not None:
                    raise self.error(event, (), "a second document starts here. Keep one scenario per file.")
        return root

    def error(self, event: Any, keys: Keys, message: str) -> InputError:
        return InputError(Problem(str(self.path), message, event.start_mark.line + 1, spell(keys)))

    def entry(self, event: Any, keys: Keys) -> Entry:
        if len(keys) > _DEEPEST or self.size > _MOST_ENTRIES:
            raise self.error(
                event, keys[:3], "this is nested too deeply or repeated too often for a scenario."
            )
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.error(
                    event, keys, f"no '&{event.anchor}' is complete above this '*{event.anchor}'."
                )
            entry, size = self.anchors[event.anchor]
            self.size += size
            return entry
        if event.tag not in _PLAIN_TAGS:
            raise self.error(event, keys, f"the YAML tag '{event.tag}' is not allowed. Put text in quotes.")
        size_before = self.size
        self.size += 1
        entry = Entry(self.value(event, keys), str(self.path), event.start_mark.line + 1, self.path.parent)
        if event.anchor:
            self.anchors[event.anchor] = entry, self.size - size_before
        return entry

    def value(self, event: Any, keys: Keys) -> str | list[Entry] | dict[str, Entry] | None:
        if isinstance(event, yaml.ScalarEvent):
            return None if not event.style and event.value in _NULLS else event.value.strip()
        if isinstance(event, yaml.SequenceStartEvent):
            return [self.entry(item, (*keys, index)) for index, item in enumerate(self.members())]
        return self.mapping(keys)

    def members(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def mapping(self, keys: Keys) -> dict[str, Entry]:
        entries: dict[str, Entry] = {}
        inherited: dict[str, Entry] = {}
        for event in self.members():
            name = self.entry(event, (*keys, "?"))
            key = event.value.strip() if isinstance(event, yaml.ScalarEvent) else name.value
            if not isinstance(key, str):
                raise self.error(event, keys, "a key must be a name, not a list or a mapping.")
            entry = replace(self.entry(next(self.events), (*keys, key)), line=name.line)
            if key == "<<":
                for source in entry.value if isinstance(entry.value, list) else [entry]:
                    if not isinstance(source.value, dict):
                        raise self.error(event, keys, "'<<' must be followed by a mapping.")
                    inherited = source.value | inherited
            elif key in entries:
                message = f"duplicate key; it is already given in line {entries[key].line}."
                self.problems += self.error(event, (*keys, key), message).problems
            else:
                entries[key] = entry
        return inherited | entries
