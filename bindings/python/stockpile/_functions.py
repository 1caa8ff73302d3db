"""The functions of the package. Each passes its arguments to the library as they are."""

import json
import os
import pathlib
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict, cast, overload

from . import _frames, _polars, _reading
from ._calls import Amount, Progress, call, call_for_text
from ._game import LOCAL_SITE, Game, Good, Market, Source, as_game, checked
from .explanations import Explanation
from .reports import Comparison, Findings, Point, RangeReport, Report, Strategy, Sweep
from .results import Check, Family, Outcome, Ties

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack

Policy: TypeAlias = Literal["preannounced", "contingent", "mixed", "range", "divisible", "lease", "skimming", "pacman", "smooth"]
Goal: TypeAlias = Literal["contingent", "preannounced", "surprise", "storage", "widest", "depends"]
Format: TypeAlias = Literal["game", "json", "csv", "latex", "tikz", "efg"]


class Options(TypedDict, total=False):
    """What every function that solves or checks takes."""

    ties: Ties
    pure: bool
    max_states: int
    max_steps: int
    progress: Progress


def _run(function: str, options: Mapping[str, Any], **arguments: object) -> str:
    rest = {key: value for key, value in options.items() if key != "progress"}
    return call_for_text(function, options.get("progress", False), options=rest, **arguments)


def read(path: "str | os.PathLike[str] | pandas.DataFrame | _polars.Frame", **choices: object) -> Game:
    """The game in a table, a game file or a frame. A guess raises a TableWarning.

    The choices are the command's flags, such as `sheet="May"`, `header=True` or `skip_rows="5,8-9"`.
    A pandas frame has only `period_order`, `keep_rows` and `keep_columns`.
    """
    if _frames.is_frame(path):
        fields = {key: value for key, value in _frames.fields(path, choices).items() if value is not None}
        return Game({"version": 1, "market": "multi", **fields})
    if isinstance(path, _polars.Frame):
        return Game(_polars.game_file(path, choices, {}))
    return Game(_reading.from_path(cast("str", path), choices))


@overload
def solve(game: Source, only: None = None, **options: "Unpack[Options]") -> Comparison: ...
@overload
def solve(game: Source, only: Literal["range"], **options: "Unpack[Options]") -> RangeReport: ...
@overload
def solve(game: Source, only: Policy, *, first_price: Amount | None = None, **options: "Unpack[Options]") -> Report: ...
def solve(game: Source, only: Policy | None = None, *, first_price: Amount | None = None, **options: "Unpack[Options]") -> Report:
    """Solves both policies, or `only` one. A game that is too large gets the status "limit", and raises nothing.

    With `only="divisible"` and two periods, `first_price` gives the play that follows that price.
    """
    game = as_game(game)
    found = _run("solve", {"only": only, "first_price": first_price, **options}, game=game.to_json())
    kind = Comparison if only is None else RangeReport if only == "range" else Report
    return kind(json.loads(found), game)


def explain(game: Source, **options: "Unpack[Options]") -> Explanation:
    """Says why one policy earns more: exact facts, and the same in words."""
    return Explanation(json.loads(_run("explain", options, game=as_game(game).to_json())))


def smaller(game: Source, **options: "Unpack[Options]") -> Game | None:
    """The part of a game that solves, if the whole is too large and no other model stands in."""
    text = _run("smaller", options, game=as_game(game).to_json())
    return None if text == "null" else checked(text)


def batch(games: Iterable[Source], only: Policy | None = None, **options: "Unpack[Options]") -> list[Report]:
    """Solves many games on all cores. The reports come in the order of the games."""
    listed = [as_game(game) for game in games]
    found = json.loads(_run("batch", {"only": only, **options}, games=[game.to_json() for game in listed]))
    return [Report(report, game) for report, game in zip(found, listed, strict=True)]


def best_reply(game: Source, prices: Iterable[Amount | None]) -> Outcome:
    """What the buyers do when they know all prices. A period whose price is None has no sales."""
    return Outcome(call("best_reply", game=as_game(game).to_json(), prices=prices))


def strategy(game: Source, form: Literal["pure", "complete", "counted"] = "pure", **options: "Unpack[Options]") -> Strategy:
    """The whole contingent strategy. A complete one fills the gaps with mixed replies. A limit raises ValueError."""
    return Strategy(_run("strategy", {"form": form, **options}, game=as_game(game).to_json()))


def verify(strategy: Strategy | Mapping[str, Any] | str | os.PathLike[str], **options: "Unpack[Options]") -> Check:
    """Checks a strategy, or the strategy file at a path, against every one-step deviation."""
    if isinstance(strategy, str | os.PathLike):
        contents = pathlib.Path(strategy).read_bytes()
        strategy = Strategy(contents.decode(json.detect_encoding(contents)))
    given = strategy.to_json() if isinstance(strategy, Strategy) else strategy
    return Check(json.loads(_run("verify", options, strategy=given)))


def verify_range(report: Report, **options: "Unpack[Options]") -> Check:
    """Checks the witness of `solve(game, only="range")`."""
    return Check(json.loads(_run("verify_range", options, game=report.game.to_json(), report=report.to_dict())))


def verify_divisible(game: Source, **options: "Unpack[Options]") -> Check:
    """Solves the market of price takers, or a smooth one, and checks it."""
    return Check(json.loads(_run("verify_divisible", options, game=as_game(game).to_json())))


def example(name: str, **parameters: Amount) -> Game:
    """A game from a family, such as `example("log-n", n=4)`."""
    return checked(call_for_text("example", name=name, parameters=parameters))


def examples() -> list[Family]:
    """Every family of examples, with its parameters."""
    return [Family(family) for family in call("examples")]


class SweepOptions(Options, total=False):
    """What a sweep takes besides."""

    range: bool
    divisible: bool


def _sweep(vary: str, start: Amount, stop: Amount, points: int, options: Mapping[str, Any], **subject: object) -> Sweep:
    settings = {"vary": vary, "from": start, "to": stop, "points": points, **options}
    return Sweep(map(Point, json.loads(_run("sweep", settings, **subject))), vary)


def sweep(game: Source, vary: str, start: Amount, stop: Amount, points: int = 21, **options: "Unpack[SweepOptions]") -> Sweep:
    """Solves as one number changes: "storage", "ordering-cost", "discount", "periods", "split", or "value:ROW:PERIOD" counted from 1.

    "buyers" cuts a smooth market into whole buyers, and "steps" each period of a durable good into several.
    `range=True` adds every pure equilibrium. `divisible=True` solves price takers in place of contingent pricing.
    """
    return _sweep(vary, start, stop, points, options, game=as_game(game).to_json())


def sweep_example(
    name: str,
    vary: str,
    start: Amount,
    stop: Amount,
    points: int = 21,
    *,
    parameters: Mapping[str, Amount] | None = None,
    **options: "Unpack[SweepOptions]",
) -> Sweep:
    """Like `sweep`, over the parameter `vary` of an example. `parameters` sets its others."""
    return _sweep(vary, start, stop, points, {"parameters": parameters, **options}, example=name)


def search(
    goal: Goal = "contingent",
    *,
    market: Market | None = None,
    rows: int | None = None,
    periods: int | None = None,
    highest: int | None = None,
    games: int | None = None,
    seed: int | None = None,
    good: Good | None = None,
    discount: Amount | None = None,
    production_cost: Amount | Iterable[Amount] | None = None,
    **options: "Unpack[Options]",
) -> Findings:
    """Searches seeded random games, and improves the best. The defaults are the command's."""
    settings = {"goal": goal, "market": market, "rows": rows, "periods": periods, "highest": highest, "games": games, "seed": seed}
    rules = {"good": good, "discount": discount, "production_cost": production_cost}
    return Findings(json.loads(_run("search", {**settings, **rules, **options})))


def export(game: Source, format: Format, **options: "Unpack[Options]") -> str:
    """A game or its results as text for another program. "efg" is for Gambit and OpenSpiel."""
    return str(json.loads(_run("export", options, game=as_game(game).to_json(), format=format)))


def to_link(game: Source, site: str = LOCAL_SITE) -> str:
    """An address that opens the game on the Stockpile page at `site`."""
    return as_game(game).link(site)


def from_link(address: str) -> Game:
    """The game in a link to a Stockpile page."""
    return checked(call_for_text("from_link", address=address))
