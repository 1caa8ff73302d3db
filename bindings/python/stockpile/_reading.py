"""Game files from tables on disk and from pandas frames."""

import datetime
import json
import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

from . import _native


class TableWarning(UserWarning):
    """The reader of a table has guessed, or left something out. The text says which argument settles it."""


def _keyword(topic: str) -> str:
    return topic.replace("-", "_")


def _answer(choice: object) -> str:
    if isinstance(choice, bool):
        return "yes" if choice else "no"
    return ",".join(map(str, choice)) if isinstance(choice, list | tuple | range) else str(choice)


def _hint(question: Mapping[str, Any]) -> str:
    return f"pass read() {_keyword(question['topic'])}={' or '.join(map(repr, question['options'][:10]))}"


def from_path(path: str | os.PathLike[str], choices: Mapping[str, object]) -> dict[str, Any]:
    with open(path, "rb") as file:
        contents = file.read(_native.MAX_BYTES + 1)
    answers = {name.replace("_", "-"): _answer(choice) for name, choice in choices.items() if choice is not None}
    reading = json.loads(_native.read_table(contents, json.dumps(answers)))

    for question in reading["questions"]:
        if question["answer"] is None and "error" in reading:
            raise ValueError(f"{path}: {reading['error']} ({_hint(question)})")
        if question["doubt"] is not None:
            warnings.warn(f"{question['doubt']} To choose, {_hint(question)}.", TableWarning, stacklevel=3)
    if "error" in reading:
        raise ValueError(f"{path}: {reading['error']}")
    for warning in reading["warnings"]:
        confirm, undo = (f"{_keyword(topic)}={warning['lines']!r}" for topic in warning["topics"])
        text = f"{warning['text']} Pass read() {confirm} to confirm, or {undo} to change that."
        warnings.warn(text, TableWarning, stacklevel=3)
    return dict(reading["game"])


def label(name: object) -> str:
    if isinstance(name, tuple):
        return " ".join(map(label, name))
    if isinstance(name, datetime.datetime) and name.time() == datetime.time():
        return name.date().isoformat()
    return str(name)


def _labels(axis: Iterable[object]) -> list[str] | None:
    names = list(axis)
    return None if names == list(range(len(names))) else [label(name) for name in names]


def from_frame(frame: Any) -> dict[str, Any]:
    """Rows are buyers and columns are periods. Labels that only count from 0 are no names."""
    # Taken a column at a time, no value changes its type to suit another column's.
    columns = [frame.iloc[:, period].to_numpy() for period in range(frame.shape[1])]
    return {"values": zip(*columns, strict=True), "names": _labels(frame.index), "period_names": _labels(frame.columns)}
