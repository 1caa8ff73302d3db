"""Game files from tables, by the library's reader."""

import json
import os
import sys
import warnings
from collections.abc import Mapping
from types import FrameType
from typing import Any

from . import _native


class TableWarning(UserWarning):
    """The reader of a table has guessed, or left something out. The text names the file, and the argument that settles it."""


def warn(source: object, text: str) -> None:
    """Python shows a text once for each line of code, so it names the source and points to the user's own line."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(f"{source}: {text}", TableWarning, stacklevel=level)


def keyword(topic: str) -> str:
    return topic.replace("-", "_")


def _answer(choice: object) -> str:
    if isinstance(choice, bool):
        return "yes" if choice else "no"
    return ",".join(map(str, choice)) if isinstance(choice, list | tuple | range) else str(choice)


def _hint(question: Mapping[str, Any]) -> str:
    return f"pass read() {keyword(question['topic'])}={' or '.join(map(repr, question['options'][:10]))}"


def reading(contents: bytes, choices: Mapping[str, object]) -> dict[str, Any]:
    answers = {name.replace("_", "-"): _answer(choice) for name, choice in choices.items() if choice is not None}
    return dict(json.loads(_native.read_table(contents, json.dumps(answers))))


def warn_of_doubt(source: object, question: Mapping[str, Any]) -> None:
    if question["doubt"] is not None:
        warn(source, f"{question['doubt']} To choose, {_hint(question)}.")


def from_path(path: str | os.PathLike[str], choices: Mapping[str, object]) -> dict[str, Any]:
    with open(path, "rb") as file:
        return from_bytes(path, file.read(_native.MAX_BYTES + 1), choices)


def from_bytes(source: object, contents: bytes, choices: Mapping[str, object]) -> dict[str, Any]:
    found = reading(contents, choices)
    for question in found["questions"]:
        if question["answer"] is None and "error" in found:
            raise ValueError(f"{source}: {found['error']} ({_hint(question)})")
        warn_of_doubt(source, question)
    if "error" in found:
        raise ValueError(f"{source}: {found['error']}")
    for warning in found["warnings"]:
        confirm, undo = (f"{keyword(topic)}={warning['lines']!r}" for topic in warning["topics"])
        role, otherwise = warning["roles"]
        advice = "" if role == otherwise else f" Pass read() {confirm} to confirm, or {undo} to change that."
        warn(source, warning["text"] + advice)
    return dict(found["game"])
