"""Tables for a notebook and for pandas."""

import html
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas

SHOWN_ROWS = 30
SHOWN_COLUMNS = 16


def show(cell: object) -> str:
    """An amount exactly if that is short, and otherwise rounded and marked."""
    if isinstance(cell, list):
        return ", ".join([*map(show, cell[:SHOWN_COLUMNS]), *["…"] * (len(cell) > SHOWN_COLUMNS)])
    if not isinstance(cell, Fraction):
        return "–" if cell is None else str(cell)
    decimal = f"{float(cell):.10g}"
    if Fraction(decimal) == cell:
        return decimal
    return str(cell) if len(str(cell)) <= 12 else f"≈{decimal}"


def _floats(cells: Sequence[object]) -> list[object]:
    return [float(cell) if isinstance(cell, Fraction) else cell for cell in cells]


@dataclass(frozen=True)
class Table:
    columns: Sequence[object]
    index: Sequence[object]
    rows: Sequence[Sequence[object]]
    caption: str = ""

    def frame(self, exact: bool) -> "pandas.DataFrame":
        import pandas

        cells = list if exact else _floats
        frame = pandas.DataFrame([cells(row) for row in self.rows], index=cells(self.index), columns=list(self.columns))
        # A column of None alone would hold objects.
        return frame if exact else frame.astype({name: float for name, column in frame.items() if column.isna().all()})

    def html(self) -> str:
        def cells(tag: str, items: Sequence[object]) -> str:
            return "".join(f"<{tag}>{html.escape(show(item))}</{tag}>" for item in items[:SHOWN_COLUMNS])

        shown = zip(self.index[:SHOWN_ROWS], self.rows, strict=False)
        body = "".join(f"<tr>{cells('th', [name])}{cells('td', row)}</tr>" for name, row in shown)
        is_cut = len(self.index) > SHOWN_ROWS or len(self.columns) > SHOWN_COLUMNS
        cut = f" This is the first part of {len(self.index):,} × {len(self.columns):,}." if is_cut else ""
        # The classes keep a notebook from reading dollar signs in names as formulas.
        return (
            f'<table class="tex2jax_ignore mathjax_ignore"><caption>{html.escape(self.caption + cut)}</caption>'
            f"<thead><tr><td></td>{cells('th', self.columns)}</tr></thead><tbody>{body}</tbody></table>"
        )
