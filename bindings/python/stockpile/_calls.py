"""The way into the compiled library, which takes JSON and gives JSON."""

import json
import numbers
import sys
from collections.abc import Callable, Iterable, Mapping
from collections.abc import Set as AbstractSet
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from . import _native

Amount: TypeAlias = int | float | str | Fraction | Decimal
"""A float counts as its shortest decimal, so 0.1 is exactly a tenth."""

Progress: TypeAlias = bool | Callable[[str, float], object]
"""True shows a line on standard error. A function gets the task, and the share of it that is done."""

MAX_DEPTH = 64


def plain(value: Any, depth: int = 0) -> Any:
    """What JSON can hold of a value. Numbers stay exact, and whatever is wrong is left for the library to refuse."""
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    if depth > MAX_DEPTH:
        raise ValueError(f"a {type(value).__name__} is nested without end; give the values as a list of rows")
    if isinstance(value, Mapping):
        return {str(key): plain(item, depth + 1) for key, item in value.items()}
    # A pandas column would widen its 32-bit floats, and so give them more digits.
    if hasattr(value, "to_numpy") and hasattr(value, "__len__"):
        value = value.to_numpy()
    # A row of a NumPy or SciPy matrix is a matrix again.
    for to_array in ("toarray", "getA"):
        value = getattr(value, to_array)() if hasattr(value, to_array) else value
    is_ordered = isinstance(value, Iterable) and not isinstance(value, AbstractSet | bytes)
    if is_ordered and getattr(value, "ndim", 1) > 0:
        return [plain(item, depth + 1) for item in value]
    return str(value)


class _Line:
    """Progress on one line of standard error, which is wiped at the end."""

    def __init__(self) -> None:
        self.width = 0

    def __call__(self, task: str, share: float) -> None:
        text = f"{task}: {share:.0%}".ljust(self.width)
        self.width = len(text)
        print(f"\r{text}", end="", file=sys.stderr, flush=True)

    def wipe(self) -> None:
        if self.width:
            print(f"\r{' ' * self.width}\r", end="", file=sys.stderr, flush=True)


def call_for_text(function: str, /, progress: Progress = False, **arguments: object) -> str:
    line = _Line()
    watch = progress if callable(progress) else line if progress else None
    try:
        return _native.call(function, json.dumps(plain(arguments)), watch)
    finally:
        line.wipe()


def call(function: str, /, progress: Progress = False, **arguments: object) -> Any:
    return json.loads(call_for_text(function, progress, **arguments))
