"""Why a verdict holds. Names follow the JSON of `stockpile explain`, and rows and periods count from 0."""

import html
from fractions import Fraction

from ._record import Record
from .results import Move, Outcome, Verdict


class Posting(Record):
    """A price at some state, the units that it sells then, and the retailer's profit from there on."""

    price: Fraction | None
    sales: Fraction | None
    profit: Fraction


class Change(Record):
    """A buyer's move, and the one that she would rather make."""

    row: int
    period: int
    move: Move
    rather: Move


class Threat(Change):
    """The retailer's `answer` keeps her from it."""

    gain: Fraction
    answered_in: int
    stocks: list[int] | None
    answer: Posting
    path_price: Posting | None


class Foresight(Change):
    """A change to the announced plan, in a period with this announced `price`."""

    price: Fraction | None


class Temptation(Record):
    """A period in which the retailer would drop its announced prices."""

    period: int
    stocks: list[int] | None
    price: Fraction | None
    profit: Fraction
    plan_price: Fraction | None
    plan_profit: Fraction
    foreseen_by: list[Foresight]


class Departure(Foresight):
    """A buyer who would leave the announced plan, with the later `prices` if she does and `otherwise`."""

    gain: Fraction
    stocks: list[int] | None
    prices: list[Fraction | None]
    otherwise: list[Fraction | None]


class IgnoringStorage(Record):
    prices: list[Fraction | None]
    hoped: Fraction
    earned: Fraction | None


class Difference(Record):
    """Contingent less preannounced profit. Each list adds up to the whole."""

    by_buyer: list[Fraction] | None
    by_period: list[Fraction]


class Accounts(Record):
    """Contingent less preannounced, by cause. The difference in profit is `value` less the other three."""

    value: Fraction
    carrying: Fraction
    production: Fraction
    surplus: Fraction


class Parting(Record):
    """The first period in which the two plays differ."""

    period: int
    price: Fraction | None
    sales: Fraction
    plan_price: Fraction | None
    plan_sales: Fraction
    more_stored: Fraction


class CostRise(Record):
    """The first stock that is carried into a dearer period, even at the announced prices."""

    period: int
    stored: Fraction


class Topic(Record):
    question: str
    sentences: list[str]


class Explanation(Record):
    """The facts, and the same in words. `print` gives the headline and the reason."""

    headline: str
    reason: list[str]
    topics: list[Topic]
    verdict: Verdict
    same_play: bool
    chance: Fraction | None
    prices: list[Fraction | None]
    if_announced: Outcome | None
    threats: list[Threat]
    temptation: Temptation | None
    departure: Departure | None
    ignoring_storage: IgnoringStorage
    difference: Difference | None
    strongest_temptation: Temptation | None
    accounts: Accounts | None
    parting: Parting | None
    cost_rise: CostRise | None
    averaged: list[int]
    other_ties: Verdict | None

    def __str__(self) -> str:
        return " ".join([self.headline, *self.reason])

    def _repr_html_(self) -> str:
        def paragraph(lead: str, sentences: list[str]) -> str:
            return f"<p><b>{html.escape(lead)}</b> {html.escape(' '.join(sentences))}</p>"

        more = "".join(paragraph(topic.question, topic.sentences) for topic in self.topics)
        # The classes keep a notebook from reading dollar signs in names as formulas.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore">{paragraph(self.headline, self.reason)}'
            f"<details><summary>More reasons</summary>{more}</details></div>"
        )
