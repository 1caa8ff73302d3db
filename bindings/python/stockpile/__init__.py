"""Exact preannounced and contingent pricing for storable goods.

>>> verdict = solve(Game([[17, 15], [10, 4]], storage=1)).verdict
>>> verdict.winner, verdict.preannounced, verdict.contingent
('contingent', Fraction(32, 1), Fraction(34, 1))
"""

from . import explanations, plot, reports, results
from ._functions import (
    Options,
    batch,
    best_reply,
    example,
    examples,
    explain,
    export,
    from_link,
    read,
    search,
    smaller,
    solve,
    strategy,
    sweep,
    sweep_example,
    to_link,
    verify,
    verify_divisible,
    verify_range,
)
from ._game import Game
from ._native import __version__
from ._reading import TableWarning
from .reports import Report, Strategy

__all__ = [
    "Game",
    "Options",
    "Report",
    "Strategy",
    "TableWarning",
    "__version__",
    "batch",
    "best_reply",
    "example",
    "examples",
    "explain",
    "explanations",
    "export",
    "from_link",
    "plot",
    "read",
    "reports",
    "results",
    "search",
    "smaller",
    "solve",
    "strategy",
    "sweep",
    "sweep_example",
    "to_link",
    "verify",
    "verify_divisible",
    "verify_range",
]
