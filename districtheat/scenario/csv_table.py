"""Tables of numbers, as spreadsheets and people save them."""

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

from districtheat.errors import InputError, Problem
from districtheat.scenario.text_file import read_text
from districtheat.wording import nearest

_DELIMITERS = ",;\t|"
_OTHER_MARK = {".": ",", ",": "."}
# 1.234 is a little more than one in Britain and over a thousand in Germany.
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_SPACED_THOUSANDS = re.compile(r"[+-]?\d{1,3}([ \xa0\u202f\u2009'\u2019]\d{3})+([.,]\d+)?")
_WITH_DECIMAL_MARK = {
    mark: re.compile(rf"(?=.*\d)[+-]?(\d*|[1-9]\d{{0,2}}([{other}]\d{{3}})+)([{mark}]\d*)?([eE][+-]?\d+)?")
    for mark, other in _OTHER_MARK.items()
}

Row = tuple[int, list[str]]  # the line, and the cells


@dataclass(frozen=True)
class Cell:
    text: object  # None where the cell is empty
    place: Problem

    @property
    def is_number(self) -> bool:
        return _WITH_DECIMAL_MARK["."].fullmatch(str(self.text)) is not None

    def problem(self, message: str) -> Problem:
        return replace(self.place, message=message)


def read_numbers(path: Path, key_column: str, problems: list[Problem]) -> dict[str, list[Cell]]:
    """The cells of each column, numbers respelt with a decimal point. The header has `key_column`."""
    delimiter, (header_line, header), rows = _find_table(path, key_column)
    names = [key_column if name.lower() == key_column else name for name in header]
    for name, times in Counter(filter(None, names)).items():
        if times > 1:
            problems.append(Problem(str(path), "duplicate column.", header_line, f"column {name}"))
    if not rows:
        raise InputError(Problem(str(path), "the table has a header but no rows.", header_line))

    columns: dict[str, list[Cell]] = {name: [] for name in names if name}
    for line, cells in rows:
        if strays := [text for index, text in enumerate(cells) if text and not any(names[index : index + 1])]:
            message = f"'{strays[0]}' stands in a column without a name. Name the column, or remove it."
            hint = " With decimal commas, separate the columns by semicolons." if delimiter == "," else ""
            problems.append(Problem(str(path), message + hint, line))
        texts = dict(zip(names, cells, strict=False))
        for name, column in columns.items():
            place = Problem(str(path), "", line, f"column {name}")
            column.append(Cell(_without_spacing(texts.get(name, "")) or None, place))

    mark = _decimal_mark([cell for column in columns.values() for cell in column], delimiter)
    return {name: [_respelt(cell, mark, problems) for cell in column] for name, column in columns.items()}


def _find_table(path: Path, key_column: str) -> tuple[str, Row, list[Row]]:
    """Find the delimiter and the header; titles above it, comments and empty rows are passed over."""
    text = read_text(path)
    found, seen = [], set()
    for delimiter in _DELIMITERS:
        rows = _rows(path, text, delimiter)
        for index, (line, cells) in enumerate(rows):
            if key_column in map(str.lower, cells):
                found.append((delimiter, (line, cells), rows[index + 1 :]))
                break
        seen.update(rows[0][1] if rows else [])
    if found:
        return max(found, key=lambda table: len(table[1][1]))
    similar = nearest(key_column, sorted(seen))
    hint = f" Should '{similar}' be '{key_column}'?" if similar else ""
    raise InputError(Problem(str(path), f"the table needs a column named '{key_column}'.{hint}", 1))


def _rows(path: Path, text: str, delimiter: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise InputError(Problem(str(path), f"this is not a CSV table: {error}.", reader.line_num)) from error
    return [(line, cells) for line, cells in rows if any(cells) and not _is_comment(cells)]


def _is_comment(cells: list[str]) -> bool:
    # A spreadsheet's #N/A or #REF! is a faulty value, and must not make its row vanish.
    return cells[0].startswith("#") and not re.fullmatch(r"#+|#[A-Z/0]+[!?]?", cells[0] if cells[1:] else "")


def _without_spacing(text: str) -> str:
    return re.sub(r"[^\d.,+-]", "", text) if _SPACED_THOUSANDS.fullmatch(text) else text


def _decimal_mark(cells: list[Cell], delimiter: str) -> str:
    """The mark that most of the table's unmistakable numbers use."""
    votes: Counter[str] = Counter()
    for cell in cells:
        marks = [mark for mark, number in _WITH_DECIMAL_MARK.items() if number.fullmatch(str(cell.text))]
        if len(marks) == 1:
            votes.update(marks)
    if votes:
        return votes.most_common(1)[0][0]
    usual = "," if delimiter == ";" else "."
    for cell in cells:
        text = str(cell.text)
        if _EITHER_WAY.fullmatch(text) and (usual not in text or delimiter not in ",;"):
            whole = re.sub("[.,]", "", text)
            advice = f"Write {whole} for the one, or {text}0 for the other."
            raise InputError(cell.problem(f"'{text}' can be thousands or a decimal number. {advice}"))
    return usual


def _respelt(cell: Cell, mark: str, problems: list[Problem]) -> Cell:
    text = str(cell.text)
    if not _WITH_DECIMAL_MARK[mark].fullmatch(text):
        if not _WITH_DECIMAL_MARK[_OTHER_MARK[mark]].fullmatch(text):
            return cell
        problems.append(
            cell.problem(f"'{text}' does not use the decimal mark '{mark}' of the other numbers.")
        )
        mark = _OTHER_MARK[mark]
    return replace(cell, text=text.replace(_OTHER_MARK[mark], "").replace(mark, "."))
