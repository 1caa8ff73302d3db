"""What a solve, a sweep and a search give."""

import json
from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._calls import call_for_text
from ._game import Game, checked
from ._record import Record
from ._tables import Table, show
from .results import Benchmarks, Equilibrium, Lease, MixedEquilibrium, Pacman, Range, Smaller, Smooth, Solution, Status, Takers, Verdict

if TYPE_CHECKING:
    import pandas

_LABELS = {
    "preannounced": "Preannounced",
    "contingent": "Contingent",
    "mixed": "Contingent, mixed replies",
    "contingent_other_ties": "Contingent, other ties",
    "mixed_other_ties": "Contingent, mixed replies, other ties",
    "pacman": "Contingent, by Theorem 4.2",
    "skimming": "Contingent, by skimming",
    "divisible": "Price takers, mass 1 (another model)",
    "lease": "Leasing",
    "smooth": "Contingent",
}
_RESALE = "Preannounced, among price takers (another model)"
_FIGURES = {
    "status": "Status",
    "revenue": "Revenue",
    "profit": "Profit",
    "consumer_surplus": "Buyer surplus",
    "storage_cost": "Storage cost",
    "prices": "Prices",
}


class _Parts(Record):
    def parts(self) -> dict[str, Any]:
        """Each result that is there, under a label for people."""
        return {label: getattr(self, key) for key, label in _LABELS.items() if self._json.get(key) is not None}


class Report(_Parts):
    """A part that was not asked for, or does not apply, is None. In a batch, a bad game has only its `error`."""

    verdict: Verdict | None
    preannounced: Solution | None
    contingent: Equilibrium | None
    mixed: MixedEquilibrium | None
    contingent_other_ties: Equilibrium | None
    mixed_other_ties: MixedEquilibrium | None
    range: Range | None
    divisible: Takers | None
    pacman: Pacman | None
    skimming: Solution | None
    lease: Lease | None
    smooth: Smooth | None
    smaller: Smaller | None
    benchmarks: Benchmarks
    error: str | None

    def __init__(self, json: dict[str, Any], game: Game) -> None:
        super().__init__(json)
        self.game = game

    def parts(self) -> dict[str, Any]:
        """Each result that is there, under a label for people."""
        if self.smooth is None or self.verdict is None or self.verdict.plays is None:
            return super().parts()
        lease = self.smooth.lease and Smooth({"status": "solved", **self.smooth.lease.to_dict()})
        return {"Preannounced": self.verdict.plays.preannounced, "Contingent": self.smooth} | ({"Leasing": lease} if lease else {})

    def _shown(self) -> dict[str, Any]:
        """The verdict's two plays and any lease, or else every result, each under a label for people."""
        if self.verdict is None or self.verdict.plays is None or self.smooth is not None:
            return self.parts()
        plays = [self.verdict.plays.preannounced, self.verdict.plays.contingent]
        labels = [_LABELS[play.source].replace(", mass 1", "") for play in plays]
        if self.verdict.model == "resale":
            labels[0] = _RESALE
        return dict(zip(labels, plays, strict=True)) | ({"Leasing": self.lease} if self.lease else {})

    def _table(self, parts: dict[str, Any]) -> Table:
        notes = [self.game.title, self.error, "Totals are present values" if self.game.discount < 1 else None]
        if self.range is not None:
            span = f"{show(self.range.least)} to {show(self.range.most)}" if self.range.status == "solved" else self.range.status
            notes.append(f"Pure equilibria earn: {span}")
        if self.contingent is not None and self.contingent.status != "limit":
            notes.append("A contingent column is one equilibrium, unless it is restricted")
        limits = [getattr(part, "limit", None) for part in [*parts.values(), self.range]]
        notes += [limit.message.rstrip(".") for limit in limits if limit]
        figures = _FIGURES if parts else {}
        rows = [[getattr(part, key, None) for part in parts.values()] for key in figures]
        return Table(list(parts), list(figures.values()), rows, " ".join(f"{note}." for note in notes if note))

    def to_frame(self, exact: bool = True) -> "pandas.DataFrame":
        """A column for each result. A frame of floats has only the totals, and any status but "solved" joins its column's name."""
        parts = self.parts()
        if exact:
            return self._table(parts).frame(exact)
        table = self._table({name if part.status == "solved" else f"{name} ({part.status})": part for name, part in parts.items()})
        return table.frame(exact).drop([_FIGURES["status"], _FIGURES["prices"]], errors="ignore").astype(float)

    def _repr_html_(self) -> str:
        return self._table(self._shown()).html()


class Comparison(Report):
    """A report on both policies. For a smooth market they are in `smooth` and in `verdict.plays` alone."""

    verdict: Verdict
    preannounced: Solution
    contingent: Equilibrium


class RangeReport(Report):
    """A report on every pure equilibrium."""

    range: Range


class Summary(Record):
    """The figures are None at a limit."""

    status: Status
    revenue: Fraction | None
    profit: Fraction | None
    consumer_surplus: Fraction | None
    first_price: Fraction | None


class Compared(Record):
    """Both policies in one model."""

    preannounced: Summary
    contingent: Summary


class Point(_Parts):
    """One value of a sweep. `divisible` is another model, here at the size of the game. A value that gives no game has an `error`."""

    at: Fraction
    verdict: Verdict | None
    preannounced: Summary
    contingent: Summary | None
    mixed: Summary | None
    range: Range | None
    pacman: Summary | None
    skimming: Summary | None
    lease: Summary | None
    divisible: Summary | None
    stand_in: Compared | None
    error: str | None

    def parts(self) -> dict[str, Any]:
        """Each result that is there, under a label for people."""
        has_resale = self.verdict is not None and self.verdict.model == "resale"
        return super().parts() | ({_RESALE: self.stand_in.preannounced} if self.stand_in and has_resale else {})


class Sweep(list[Point]):
    """The points of a sweep over what `vary` names."""

    def __init__(self, points: Iterable[Point] = (), vary: str = "") -> None:
        super().__init__(points)
        self.vary = vary

    def _table(self) -> Table:
        fields = dict.fromkeys(_LABELS, ("revenue", "profit", "consumer_surplus", "status")) | {"range": ("least", "most", "status")}
        columns = [(key, name) for key in fields if any(point._json.get(key) for point in self) for name in fields[key]]
        rows = [[getattr(getattr(point, key), name, None) for key, name in columns] for point in self]
        names = [f"{key}_{name}" for key, name in columns]
        resold = [point.parts().get(_RESALE) for point in self]
        if any(resold):
            names.append("divisible_preannounced_profit")
            rows = [[*row, part and part.profit] for row, part in zip(rows, resold, strict=True)]
        return Table(names, [point.at for point in self], rows, self.vary)

    def to_frame(self, exact: bool = True) -> "pandas.DataFrame":
        return self._table().frame(exact).rename_axis(self.vary)

    def _repr_html_(self) -> str:
        return self._table().html()


class Find(Record):
    """A game that meets the goal of a search."""

    score: Fraction
    verdict: Verdict
    preannounced: Summary
    contingent: Summary
    mixed: Summary | None
    range: Range | None
    token: str

    @property
    def game(self) -> Game:
        return checked(call_for_text("from_link", address=f"g={self.token}"))


class Findings(Record):
    tried: int
    restricted: int
    mixed: int
    limited: int
    spread: list[tuple[Fraction, int]]
    best: list[Find]


class Strategy:
    """A strategy file. Nothing about it is established until `verify` says so."""

    def __init__(self, text: str) -> None:
        self._text = text

    def to_json(self) -> str:
        return self._text

    def to_dict(self) -> dict[str, Any]:
        return dict(json.loads(self._text))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Strategy) and self._text == other._text

    def __repr__(self) -> str:
        return f"<Strategy file of {len(self._text):,} characters>"
