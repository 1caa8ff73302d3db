"""Games from Polars frames. They have no index, so the table reader says which columns are names and which are periods."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol, runtime_checkable

from ._frames import SOURCE, as_csv, label
from ._reading import from_bytes

LAYOUT = {"separator": "comma", "decimal": "point", "header": True}


@runtime_checkable
class Frame(Protocol):
    """A `polars.DataFrame`, known without importing Polars."""

    def get_columns(self) -> Sequence[Any]: ...


def _cells(column: Any) -> list[str]:
    # Python would widen 32-bit floats, and so give them more digits.
    values = column.cast(str) if column.dtype.is_float() else column
    # An empty cell would be read as no demand, where a null may be a gap in the data.
    return ["NA" if value is None else label(value) for value in values.to_list()]


def game_file(frame: Frame, choices: Mapping[str, object], defaults: Mapping[str, object]) -> dict[str, Any]:
    """`defaults` are answers that other arguments imply. Unlike `choices`, they do not ask for the frame to be read as a table."""
    columns = frame.get_columns()
    headings = [column.name for column in columns]
    rows = [list(row) for row in zip(*map(_cells, columns), strict=True)]
    # The headings that Polars makes up are no labels, so such a frame is an array of values.
    if not choices and headings == [f"column_{place}" for place in range(len(headings))]:
        return {"version": 1, "market": "multi", "values": rows}
    return from_bytes(SOURCE, as_csv([headings, *rows]), {**LAYOUT, **defaults, **choices})
