"""Prices, contours and sweeps, drawn with matplotlib. Each function draws on `axes`, or on a new figure."""

from collections.abc import Iterable
from fractions import Fraction
from math import nan
from typing import TYPE_CHECKING, Any

from ._functions import solve
from ._game import Game, Source, as_game
from .reports import Report, Sweep

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ANNOUNCED: dict[str, Any] = {"color": "#1262a8", "linestyle": "--", "marker": "s", "markerfacecolor": "none", "markersize": 8}
_CONTINGENT = "#b9460a"
_GREY = "#59616b"
_MOST_NAMED_PERIODS = 12


def _axes(axes: "Axes | None") -> "Axes":
    if axes is not None:
        return axes
    from matplotlib import pyplot

    axes = pyplot.subplots(layout="constrained")[1]
    axes.spines[["top", "right"]].set_visible(False)
    return axes


def _floats(amounts: Iterable[Fraction | None]) -> list[float]:
    return [nan if amount is None else float(amount) for amount in amounts]


def _style(label: str, place: int) -> dict[str, Any]:
    if label == "Leasing":
        return {"color": _GREY, "marker": "x"}
    return _ANNOUNCED if label == "Preannounced" else {"color": _CONTINGENT, "marker": "o^vDxP+"[(place - 1) % 7], "markersize": 5}


def _points(game: Game) -> list[tuple[int, float]]:
    """Each positive value, with its period counted from 1."""
    return [(period + 1, float(value)) for _, period, value in game.positive_values()]


def _values(axes: "Axes", game: Game) -> None:
    points = _points(game)
    if game.demand:
        lowest, highest = _floats(line.lowest for line in game.demand), _floats(line.highest for line in game.demand)
        axes.vlines(range(1, len(lowest) + 1), lowest, highest, color=_GREY, alpha=0.25, linewidth=4, label="Values")
    else:
        axes.scatter([point[0] for point in points], [point[1] for point in points], s=14, color=_GREY, alpha=0.6, label="Values")
    periods = game.shape[1]
    if periods <= _MOST_NAMED_PERIODS:
        names = [name.removeprefix("Period ") for name in game.period_names]
        axes.set_xticks(range(1, periods + 1), names, parse_math=False)
    axes.set(xlabel="Period", ylabel="Price", xlim=(0.6, periods + 0.4))
    axes.set_title(game.title, parse_math=False)


def prices(report: Report, axes: "Axes | None" = None) -> "Axes":
    """The prices of both policies, or of each result that was asked for, over the buyers' values. A period without sales has none."""
    axes = _axes(axes)
    _values(axes, report.game)
    for place, (label, part) in enumerate(report._shown().items()):
        if part.prices is not None:
            status = getattr(part, "status", None) or "solved"
            is_average = len(getattr(part, "paths", None) or []) > 1 or getattr(part, "mixes_in", None) or getattr(part, "averaged", None)
            name = label + ("" if status == "solved" else f" ({status})") + (", expected" if is_average else "")
            axes.plot(range(1, len(part.prices) + 1), _floats(part.prices), label=name, **_style(label, place))
    axes.set_ylim(bottom=0)
    axes.legend(frameon=False)
    return axes


def contours(game: Source, axes: "Axes | None" = None) -> "Axes":
    """Each value with its contour, on which a price p becomes (p + storage) / discount, and the optimal announced prices."""
    game = as_game(game)
    if isinstance(game.storage, list) or game.ordering_cost or game.good == "durable" or game.demand:
        raise ValueError("contours need a storable good, linear storage and no ordering cost, and whole buyers")
    axes, end = _axes(axes), game.shape[1] + 0.3
    rate, discount = float(game.storage), float(game.discount)
    parts = 1 if discount == 1 else 16
    for period, value in _points(game):
        spans = [(end - period) * part / parts for part in range(parts + 1)]
        heights = [value + rate * span if discount == 1 else value + (value + rate / (1 - discount)) * (discount**-span - 1) for span in spans]
        axes.plot([period + span for span in spans], heights, color=_GREY, linewidth=0.7, alpha=0.5)
    return prices(solve(game, only="preannounced"), axes)


def sweep(points: Sweep, axes: "Axes | None" = None) -> "Axes":
    """Profit at each point. It can jump in between, so contingent points are not joined."""
    axes = _axes(axes)
    series: dict[str, list[tuple[Fraction, Fraction]]] = {}
    for point in points:
        for label, part in point.parts().items():
            is_replaced = label == "Contingent" and point.verdict is not None and point.verdict.basis not in ("contingent", "smooth")
            if part.profit is not None and not is_replaced:
                name = label.replace(", mass 1", "") + ("" if part.status == "solved" else f" ({part.status})")
                series.setdefault(name, []).append((point.at, part.profit))
    for place, (name, pairs) in enumerate(series.items()):
        style = {"linestyle": "none", **_style(name, place)}
        axes.plot(_floats(pair[0] for pair in pairs), _floats(pair[1] for pair in pairs), label=name, **style)
    spans = [(point.at, point.range.least, point.range.most) for point in points if point.range and point.range.status == "solved"]
    if spans:
        at, least, most = map(_floats, zip(*spans, strict=True))
        axes.vlines(at, least, most, color=_CONTINGENT, alpha=0.25, linewidth=7, label="Profit in all pure equilibria")
    axes.set(xlabel=points.vary, ylabel="Profit")
    axes.legend(frameon=False, loc="lower left", bbox_to_anchor=(0, 1), ncols=2)
    return axes
