"""The parts of a report. Names follow the command's JSON, and rows and periods count from 0.

At the status "limit", a solver's figures may be missing. They then read as None.
"""

from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from ._record import Record
from ._tables import Table

if TYPE_CHECKING:
    import pandas

Status: TypeAlias = Literal["solved", "approximate", "restricted", "limit"]
Model: TypeAlias = Literal["game", "price_takers", "resale"]
Source: TypeAlias = Literal["preannounced", "contingent", "mixed", "pacman", "skimming", "divisible", "smooth"]
Ties: TypeAlias = Literal["harsh", "mild"]
Move: TypeAlias = tuple[int, int, int]
"""Units bought, used and carried."""


class Needs(Record):
    """An estimate of what it would take to finish."""

    limits_times: int
    seconds: int
    megabytes: int


class Limit(Record):
    """What stopped a solver, with bounds on the retailer's profit."""

    kind: str
    message: str
    lower_bound: Fraction
    upper_bound: Fraction
    needs: Needs | None


class Schedule(Record):
    """What `count` buyers of one row do, in each period in which they do anything."""

    row: int
    count: int
    surplus: Fraction
    moves: list[tuple[int, Move]]


class Outcome(Record):
    """A play of a game. Where buyers mix, its figures are expected ones."""

    revenue: Fraction
    consumer_surplus: Fraction
    prices: list[Fraction | None]
    sales: list[Fraction]
    stored: list[Fraction]
    used: list[Fraction]
    storage_cost: Fraction
    ordering_cost: Fraction
    production_cost: Fraction
    profit: Fraction
    welfare: Fraction
    value_used: Fraction
    buyers: list[Schedule]

    def to_frame(self, exact: bool = True) -> "pandas.DataFrame":
        """A row for each period, counted from 1."""
        return _periods(exact, price=self.prices, sales=self.sales, used=self.used, stored=self.stored)


class Solution(Outcome):
    status: Status
    limit: Limit | None


class Lease(Solution):
    """Its `prices` are rents, its `sales` the units rented, and `fleet` the units made so far."""

    fleet: list[int]


class PriceRange(Record):
    """Prices at one state."""

    period: int
    stocks: list[int]
    from_: Fraction
    to: Fraction | None


class Gap(PriceRange):
    """Prices that leave the buyers no pure reply."""

    on_path: bool
    harmless: bool


class Equilibrium(Solution):
    """One pure equilibrium, or with the status "restricted", one only if the retailer avoids the gaps."""

    ties: Ties
    gap_count: int
    gaps: list[Gap]


class MixedGap(PriceRange):
    on_path: bool
    mixers: list[int]
    most_mixing: int
    exact: bool


class Path(Outcome):
    probability: Fraction


class MixedEquilibrium(Solution):
    """Nobody gains more than `epsilon` by a one-step deviation."""

    ties: Ties
    epsilon: Fraction
    paths: list[Path]
    gap_count: int
    gaps: list[MixedGap]


class Pacman(Outcome):
    """The play of Theorem 4.2."""

    blocks: int


class Extent(Record):
    """Amounts between the least and the most need not occur."""

    least: Fraction
    most: Fraction
    least_surplus: Fraction
    most_surplus: Fraction


class Range(Extent):
    """Every pure equilibrium."""

    status: Literal["solved", "none", "limit"]
    witness: dict[str, Any] | None
    obstacle: PriceRange | None
    limit: Limit | None
    inner: Extent | None


class TakersPlay(Record):
    """Averages in a market of price takers, for a total mass of 1. `stored` and `second_prices` need two periods."""

    revenue: Fraction
    consumer_surplus: Fraction
    prices: list[Fraction | None]
    profit: Fraction
    storage_cost: Fraction
    price_chances: list[list[tuple[Fraction | None, Fraction]]]
    mixes_in: list[int]
    sales: list[Fraction]
    used: list[Fraction]
    stock: list[Fraction]
    stored: Fraction | None
    second_prices: list[tuple[Fraction, Fraction]] | None

    def to_frame(self, exact: bool = True) -> "pandas.DataFrame":
        """A row for each period, counted from 1."""
        return _periods(exact, expected_price=self.prices, sales=self.sales, used=self.used, stock=self.stock)


class Takers(TakersPlay):
    """Another model. Totals times `mass` are at the size of the game."""

    status: Status
    mass: Fraction
    resale: bool | None
    preannounced: TakersPlay
    limit: Limit | None


class SmoothLease(TakersPlay):
    """Its `prices` are rents, its `sales` the units rented, and `fleet` the units made so far."""

    fleet: list[Fraction]


class Smooth(TakersPlay):
    """Contingent pricing in a smooth market, at its own size, with the other policies. "approximate" is good to nine digits."""

    status: Status
    mass: Fraction
    preannounced: TakersPlay | None
    lease: SmoothLease | None
    limit: Limit | None


class Play(Outcome):
    """Any result in one shape, at the size of the game. The buyers' schedules are in the whole result, under `source`."""

    source: Source
    model: Model
    status: Status
    ties: Ties | None
    epsilon: Fraction | None
    averaged: list[int]
    limit: Limit | None


class Plays(Record):
    preannounced: Play
    contingent: Play


class Verdict(Record):
    """The one answer. `basis` names the result that speaks for contingent pricing. Only a report's verdict has `plays`.

    Both profits belong to `model`. Under "resale", `preannounced` is that of the price takers, and not the game's own.
    """

    winner: Literal["preannounced", "contingent", "neither"] | None
    preannounced: Fraction | None
    contingent: Fraction | None
    basis: Source | None
    model: Model
    status: Status | None
    range: Literal["wins", "loses", "ties", "depends"] | None
    plays: Plays | None


class Smaller(Record):
    counts: list[int]
    periods: int


class FixedPrice(Record):
    price: Fraction | None
    units: int
    mass: Fraction | None
    revenue: Fraction
    profit: Fraction


class Benchmarks(Record):
    fixed_price: FixedPrice | None
    demand: int
    total_value: Fraction
    discrimination: Fraction
    discrimination_with_resale: Fraction | None
    harmonic_bound: Fraction | None
    harmonic_bound_rounded: bool


class Check(Record):
    """The checker's verdict. `reason` has the first flaw, or the limit."""

    verdict: Literal["verified", "approximate", "restricted", "refuted", "limit"]
    form: str
    states: int
    ranges: int
    gaps: int
    reason: str | None
    epsilon: Fraction | None


class Parameter(Record):
    name: str
    label: str
    default: Fraction
    min: int
    max: int
    whole: bool


class Family(Record):
    """A kind of example."""

    name: str
    title: str
    about: str
    parameters: list[Parameter]


def _periods(exact: bool, **columns: list[Any] | None) -> "pandas.DataFrame":
    known = {name: column for name, column in columns.items() if column is not None}
    rows = list(zip(*known.values(), strict=True))
    return Table(list(known), range(1, len(rows) + 1), rows).frame(exact).rename_axis("period")
