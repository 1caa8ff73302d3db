"""Games from pandas frames. Rows are buyers and columns are periods; the table reader finds their order and the margins."""

import csv
import datetime
import functools
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ._calls import plain
from ._reading import keyword, reading, warn, warn_of_doubt

SOURCE = "the frame"
CHOICES = ("period_order", "keep_rows", "keep_columns")
LAYOUT = {"separator": "comma", "layout": "wide", "transpose": False, "header_rows": 1, "name_columns": 1}


def is_frame(source: object) -> bool:
    return hasattr(source, "iloc") and hasattr(source, "columns")


def label(name: object) -> str:
    if isinstance(name, tuple):
        return " ".join(map(label, name))
    if isinstance(name, datetime.datetime) and name.time() == datetime.time():
        return name.date().isoformat()
    return str(name)


def _labels(axis: Iterable[object]) -> list[str] | None:
    """Labels that only count from 0 are no names."""
    names = list(axis)
    return None if names == list(range(len(names))) else [label(name) for name in names]


def as_csv(lines: Iterable[Iterable[object]]) -> bytes:
    """No cell keeps a line break, so that rows have the numbers that warnings give them."""
    text = io.StringIO()
    csv.writer(text).writerows([" ".join(str(cell).split()) for cell in line] for line in lines)
    return text.getvalue().encode(errors="replace")


def _read(names: Sequence[str], periods: Sequence[str], rows: Iterable[Iterable[object]], choices: Mapping[str, object]) -> dict[str, Any]:
    """The reading of the table that `to_csv` would write, so that the first buyer is in row 2 and the first period in column B."""
    lines: list[list[object]] = [["Buyer", *periods], *([name, *row] for name, row in zip(names, rows, strict=True))]
    return reading(as_csv(lines), {**LAYOUT, **choices})


def _indices(lines: str) -> Iterable[int]:
    """The frame's rows or columns in a list such as `2,4-5` or `B-D`."""

    def index(line: str) -> int:
        return (int(line) if line.isdigit() else functools.reduce(lambda number, letter: 26 * number + ord(letter) - 64, line, 0)) - 2

    for run in lines.split(","):
        yield from range(index(run.partition("-")[0]), index(run.rpartition("-")[2]) + 1)


def _margins(found: Mapping[str, Any], choices: Mapping[str, object]) -> dict[str, set[int]]:
    """The rows and columns that add up others. One that may do so stays, with a warning too."""
    if found.get("error", "").startswith(tuple(name.replace("_", "-") for name in choices)):
        raise ValueError(f"{SOURCE}: {found['error']}")
    margins: dict[str, set[int]] = {"keep-rows": set(), "keep-columns": set()}
    for warning in found["warnings"]:
        if "total" in warning["roles"]:
            keep = next(topic for topic in warning["topics"] if topic in margins)
            advice = f"Drop it from the frame, or pass read() {keyword(keep)}={warning['lines']!r} to keep it."
            warn(SOURCE, f"{warning['text']} {advice}")
            margins[keep].update(_indices(warning["lines"]) if warning["roles"][0] == "total" else ())
    return margins


def _order(labels: Sequence[str], choice: object) -> list[int]:
    """The places of the periods in time, from a buyer whose values are those places."""
    choices = {"period_order": choice, "keep_rows": 2, "keep_columns": f"2-{len(labels) + 1}"}
    found = _read(["Places"], labels, [range(len(labels))], choices)
    if "error" in found:
        raise ValueError(f"{SOURCE}: {found['error']}")
    for question in found["questions"]:
        warn_of_doubt(SOURCE, question)
    return [int(place) for place in found["game"]["values"][0]]


def fields(frame: Any, choices: Mapping[str, object]) -> dict[str, Any]:
    """The values and the names, as a game file has them."""
    if unknown := set(choices) - set(CHOICES):
        raise ValueError(f"a frame has no choice {min(unknown)!r}; it has {', '.join(CHOICES)}")
    # Taken a column at a time, no value changes its type to suit another column's.
    columns = [plain(frame.iloc[:, period]) for period in range(frame.shape[1])]
    names, periods = _labels(frame.index), _labels(frame.columns)
    rows, order = list(range(frame.shape[0])), list(range(frame.shape[1]))

    if (names or periods) and rows and order:
        keep = {name: choice for name, choice in choices.items() if name != "period_order"}
        table = (names or [f"Buyer {row}" for row in rows], periods or [f"t{period}" for period in order], zip(*columns, strict=True))
        margins = _margins(_read(*table, keep), keep)
        rows = [row for row in rows if row not in margins["keep-rows"]]
        order = [period for period in order if period not in margins["keep-columns"]]
    if periods and len(order) > 1:
        order = [order[place] for place in _order([periods[period] for period in order], choices.get("period_order"))]
    return {
        "values": [[columns[period][row] for period in order] for row in rows],
        "names": names and [names[row] for row in rows],
        "period_names": periods and [periods[period] for period in order],
    }
