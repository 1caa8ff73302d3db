"""Demand lines, and values that are gained once."""

from fractions import Fraction

import matplotlib
import pytest

import stockpile
from stockpile import Game

matplotlib.use("Agg")

LINE = {"highest": 1, "buyers": 1}


def test_bulows_market_comes_out_as_printed():
    game = Game.smooth([LINE, LINE], good="durable")
    report = stockpile.solve(game)
    assert (report.verdict.basis, report.smooth.prices) == ("smooth", [Fraction(9, 10), Fraction(3, 10)])
    assert report.smooth.lease.fleet == [Fraction(1, 2)] * 2
    assert report.to_frame(exact=False).loc["Profit"].to_dict() == {"Preannounced": 0.5, "Contingent": 0.45, "Leasing": 0.5}
    assert stockpile.verify_divisible(game).form == "smooth"
    assert [line.get_label() for line in stockpile.plot.prices(report).lines] == ["Preannounced", "Contingent", "Leasing"]


def test_a_smooth_game_shows_its_lines():
    game = Game.smooth([{"highest": 50, "lowest": 10, "buyers": 2.5}], storage=1)
    assert (game.shape, game.demand, game.values) == ((0, 1), [(50, 10, Fraction(5, 2))], [])
    assert game.to_frame().loc["Buyers"].tolist() == [Fraction(5, 2)]
    assert "Highest value" in game._repr_html_()
    assert Game(game, storage=2).demand == game.demand
    with pytest.raises(ValueError, match="demand, period 1, buyers"):
        Game.smooth([{"highest": 1, "buyers": 0}])


def test_a_sweep_cuts_the_periods_into_steps():
    points = stockpile.sweep(stockpile.example("bulow"), "steps", 1, 2, 2)
    assert [round(float(2 * point.contingent.profit), 2) for point in points] == [0.9, 0.78]
    assert "Contingent" in [line.get_label() for line in stockpile.plot.sweep(points).lines]


def test_a_value_that_is_gained_once_is_kept_as_it_was_given():
    game = Game([[400, 300], [250, 250]], good="durable", worth="once", production_cost=100)
    assert (game.worth, game.values[0]) == ("once", [400, 300])
    assert stockpile.solve(game).preannounced.prices == [350, 250]
