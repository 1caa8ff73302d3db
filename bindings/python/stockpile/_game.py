"""A game, which the library has checked."""

import functools
import json
import os
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from . import _frames, _polars, _reading
from ._calls import Amount, call_for_text, plain
from ._tables import SHOWN_COLUMNS, SHOWN_ROWS, Table, show

if TYPE_CHECKING:
    import pandas

Market: TypeAlias = Literal["multi", "single"]
Good: TypeAlias = Literal["storable", "durable"]
Worth: TypeAlias = Literal["each_period", "once"]
Source: TypeAlias = "Game | str | os.PathLike[str] | Mapping[str, Any] | Iterable[Iterable[Amount]] | pandas.DataFrame | _polars.Frame"
"""Values as rows, a NumPy array, or a pandas or Polars frame; the path of a table or a game file; or a game file as a dict."""

LOCAL_SITE = "http://localhost:8080/"


class DemandLine(NamedTuple):
    """A mass of `buyers`, whose values are spread evenly from `highest` down to `lowest`."""

    highest: Fraction
    lowest: Fraction
    buyers: Fraction


class Game:
    """A row of values for each buyer, or for each unit of a single buyer, and a column for each period.

    An argument that is given replaces what the source has. `storage` is the cost of a unit for a period,
    or the list C(1), C(2), ... `production_cost` is one amount, or one for each period. `discount` is what money
    one period later is worth now; totals are then present values. With `worth="once"`, a value of a durable
    good is what the unit is worth in all. Bad input raises ValueError.
    """

    def __init__(
        self,
        values: Source,
        storage: Amount | Iterable[Amount] | None = None,
        *,
        market: Market | None = None,
        ordering_cost: Amount | None = None,
        production_cost: Amount | Iterable[Amount] | None = None,
        discount: Amount | None = None,
        good: Good | None = None,
        counts: Iterable[int] | None = None,
        title: str | None = None,
        names: Iterable[object] | None = None,
        period_names: Iterable[object] | None = None,
        worth: Worth | None = None,
    ) -> None:
        file: dict[str, Any] = {"version": 1, "market": "multi"}
        # Names that are given for the periods replace the labels, and so say nothing against their order.
        order = {"period_order": None if period_names is None else "file"}
        if isinstance(values, Game):
            file = values.to_dict()
        elif isinstance(values, str | os.PathLike):
            file = _reading.from_path(values, {"market": market})
        elif isinstance(values, Mapping):
            file = dict(values)
        elif _frames.is_frame(values):
            file |= _frames.fields(values, order)
        elif isinstance(values, _polars.Frame):
            file = _polars.game_file(values, {}, {"market": market, **order})
        else:
            file["values"] = values
        if file.get("version") in (1, 2) and any(setting is not None for setting in (discount, good, production_cost, worth)):
            file["version"] = 3  # The library writes the lowest version that is enough.
        given = {
            "storage": storage,
            "market": market,
            "ordering_cost": ordering_cost,
            "production_cost": production_cost,
            "discount": discount,
            "good": good,
            "worth": worth,
            "counts": counts,
            "title": title,
            "names": _names(names),
            "period_names": _names(period_names),
        }
        file = {key: value for part in (file, given) for key, value in part.items() if value is not None}
        self._text = call_for_text("game", game=json.dumps(plain(file)))

    @classmethod
    def smooth(cls, demand: Iterable[Mapping[str, Amount]], storage: Amount | None = None, **settings: Any) -> "Game":
        """A smooth market, from a line such as `{"highest": 50, "buyers": 100}` for each period. The settings are those of `Game`."""
        return cls({"version": 3, "market": "smooth", "demand": demand}, storage, **settings)

    @property
    def demand(self) -> list[DemandLine]:
        """Each period's line. There are none unless the market is smooth, and it then has no rows."""
        return [DemandLine(*(Fraction(line.get(end, 0)) for end in DemandLine._fields)) for line in self._file.get("demand", [])]

    @property
    def worth(self) -> Worth:
        return "once" if self._file.get("worth") == "once" else "each_period"

    @functools.cached_property
    def _file(self) -> dict[str, Any]:
        return self.to_dict()

    @functools.cached_property
    def _sparse(self) -> dict[tuple[int, int], str]:
        return {(row, period): value for row, period, value in self._file.get("sparse_values", {}).get("entries", [])}

    @property
    def shape(self) -> tuple[int, int]:
        """The number of rows, and of periods."""
        if lines := self._file.get("demand"):
            return 0, len(lines)
        if sparse := self._file.get("sparse_values"):
            return sparse["rows"], sparse["periods"]
        return len(self._file["values"]), len(self._file["values"][0])

    def value(self, row: int, period: int) -> Fraction:
        """Rows and periods count from 0."""
        if "values" in self._file:
            return Fraction(self._file["values"][row][period])
        rows, periods = map(range, self.shape)
        return Fraction(self._sparse.get((rows[row], periods[period]), 0))

    @property
    def values(self) -> list[list[Fraction]]:
        return self._corner(*self.shape)

    def positive_values(self) -> list[tuple[int, int, Fraction]]:
        """The row, the period and the amount of each value above 0. A sparse game has far fewer of those than cells."""
        rows = enumerate(self._file.get("values", []))
        cells = {(row, period): value for row, values in rows for period, value in enumerate(values)} or self._sparse
        return [(row, period, amount) for (row, period), value in cells.items() if (amount := Fraction(value))]

    def _corner(self, rows: int, periods: int) -> list[list[Fraction]]:
        rows, periods = min(rows, self.shape[0]), min(periods, self.shape[1])
        return [[self.value(row, period) for period in range(periods)] for row in range(rows)]

    @property
    def market(self) -> Market:
        return "single" if self._file["market"] == "single" else "multi"

    @property
    def storage(self) -> Fraction | list[Fraction]:
        costs = self._file.get("storage", 0)
        return [Fraction(cost) for cost in costs] if isinstance(costs, list) else Fraction(costs)

    @property
    def ordering_cost(self) -> Fraction:
        return Fraction(self._file.get("ordering_cost", 0))

    @property
    def production_cost(self) -> Fraction:
        """That of the first period."""
        return self.production_costs[0]

    @property
    def production_costs(self) -> list[Fraction]:
        """One for each period."""
        costs = self._file.get("production_cost", 0)
        return [Fraction(cost) for cost in costs] if isinstance(costs, list) else [Fraction(costs)] * self.shape[1]

    @property
    def discount(self) -> Fraction:
        return Fraction(self._file.get("discount", 1))

    @property
    def good(self) -> Good:
        return "durable" if self._file.get("good") == "durable" else "storable"

    @property
    def counts(self) -> list[int]:
        return [int(count) for count in self._file.get("counts") or [1] * self.shape[0]]

    @property
    def title(self) -> str:
        return str(self._file.get("title", ""))

    @property
    def names(self) -> list[str]:
        """A label for each row: its name, or else its number."""
        return _labels(self._file.get("names"), "Unit" if self.market == "single" else "Buyer", self.shape[0])

    @property
    def period_names(self) -> list[str]:
        return _labels(self._file.get("period_names"), "Period", self.shape[1])

    def to_json(self) -> str:
        """The game file."""
        return self._text

    def to_dict(self) -> dict[str, Any]:
        return dict(json.loads(self._text))

    def to_frame(self, exact: bool = True) -> "pandas.DataFrame":
        """Fractions, or with `exact=False` floats, which pandas can plot and write as numbers."""
        return (self._lines("") if self.demand else Table(self.period_names, self.names, self.values)).frame(exact)

    def _lines(self, caption: str) -> Table:
        return Table(self.period_names, ["Highest value", "Lowest value", "Buyers"], [list(row) for row in zip(*self.demand, strict=True)], caption)

    def link(self, site: str = LOCAL_SITE) -> str:
        """An address that opens the game on the Stockpile page at `site`. The default is where `make serve` puts it."""
        return site.partition("#")[0] + str(json.loads(call_for_text("to_link", game=self._text)))

    def _repr_html_(self) -> str:
        production = self.production_costs if len(set(self.production_costs)) > 1 else self.production_cost
        costs = {"Ordering cost": self.ordering_cost, "Production cost": production, "Discount factor": self.discount < 1 and self.discount}
        durable = "A durable good, whose value is gained once" if self.worth == "once" else "A durable good"
        holding = durable if self.good == "durable" else f"Storage: {show(self.storage)}"
        parts = [self.title, holding, *(f"{name}: {show(cost)}" for name, cost in costs.items() if cost)]
        names = [name if count == 1 else f"{name} × {count:,}" for name, count in zip(self.names, self.counts, strict=True)]
        caption = ". ".join(filter(None, parts)) + "."
        return (self._lines(caption) if self.demand else Table(self.period_names, names, self._corner(SHOWN_ROWS, SHOWN_COLUMNS), caption)).html()

    def __repr__(self) -> str:
        return f"Game({self._text})" if len(self._text) <= 400 else "<Game of {} rows and {} periods>".format(*self.shape)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Game) and self._text == other._text

    def __hash__(self) -> int:
        return hash(self._text)

    def __getstate__(self) -> dict[str, str]:
        return {"_text": self._text}


def _names(names: Iterable[object] | None) -> object:
    """A lone string is passed on whole, for the library to refuse."""
    return names if names is None or isinstance(names, str) else [_frames.label(name) for name in names]


def _labels(names: list[str] | None, noun: str, count: int) -> list[str]:
    return [name or f"{noun} {number}" for number, name in enumerate(names or [""] * count, 1)]


def as_game(source: Source) -> Game:
    return source if isinstance(source, Game) else Game(source)


def checked(text: str) -> Game:
    """The game in a file that the library wrote."""
    game = Game.__new__(Game)
    game._text = text
    return game
