"""Frames follow the rules of tables for order and for margins, and come out as numbers."""

from fractions import Fraction

import pandas
import pytest

import stockpile
from stockpile import Game, TableWarning

pytestmark = pytest.mark.filterwarnings("error::stockpile.TableWarning")

LONG = pandas.DataFrame({"buyer": ["Ada", "Ada", "Bo", "Bo"], "month": ["Jan", "Feb"] * 2, "value": [17, 15, 10, 4]})
KEYS = {"index": "buyer", "columns": "month", "values": "value"}


def test_the_months_of_a_pivot_are_put_in_time():
    pivot = LONG.pivot(**KEYS)
    with pytest.warns(TableWarning, match='order "Jan", "Feb".*period_order='):
        game = Game(pivot, storage=1)
    verdict = stockpile.solve(game).verdict
    assert (game.period_names, verdict.preannounced, verdict.contingent) == (["Jan", "Feb"], 32, 34)
    assert stockpile.read(pivot, period_order="time").values == game.values
    assert stockpile.read(pivot, period_order="file").values == Game(pivot, period_names=["a", "b"]).values == [[15, 17], [4, 10]]


@pytest.mark.parametrize("name", ["All", "Kokku"])
def test_the_margins_of_a_pivot_table_are_left_out(name):
    more = pandas.DataFrame({"buyer": "Cy", "month": ["Jan", "Feb"], "value": [6, 8]})
    pivot = pandas.concat([LONG, more]).pivot_table(**KEYS, aggfunc="sum", margins=True, margins_name=name)[["Jan", "Feb", name]]
    with pytest.warns(TableWarning) as caught:
        game = Game(pivot)
    assert (game.names, game.values) == (["Ada", "Bo", "Cy"], [[17, 15], [10, 4], [6, 8]])
    assert ["keep_rows='5'" in str(caught[0].message), "keep_columns='D'" in str(caught[1].message)] == [True, True]
    assert stockpile.read(pivot, keep_rows=5, keep_columns="D").shape == (4, 3)


@pytest.mark.parametrize("columns", [["Now", "Week 1", "Week 2"], ["Size", "Busy", "Quiet"], ["Count", "x, y", 'a "b"'], [1, 2, 3], None])
def test_every_other_column_is_a_period(columns):
    values = [[1, 2, 3], [10, 4, 9], [6, 8, 3]]
    for index in (["Shop", "#2", "2031"], None):
        assert Game(pandas.DataFrame(values, index=index, columns=columns)).values == values


def test_a_wrong_choice_is_named():
    with pytest.raises(ValueError, match="no choice 'sheet'"):
        stockpile.read(LONG.pivot(**KEYS), sheet="May")
    with pytest.raises(ValueError, match="keep-rows.*not a row"):
        stockpile.read(LONG.pivot(**KEYS), keep_rows=9)


def test_inexact_frames_hold_floats():
    game = Game([["1/3", 15], [10, 4]], storage=1)
    report = stockpile.solve(game)
    points = stockpile.sweep(game, "storage", 0, 1, 3)
    assert game.to_frame().iloc[0, 0] == Fraction(1, 3)
    for source in (game, report, report.preannounced, stockpile.solve(game, only="divisible").divisible):
        assert set(source.to_frame(exact=False).dtypes.astype(str)) == {"float64"}
    frame = points.to_frame(exact=False)
    assert (list(frame.index), frame["contingent_revenue"].dtype, frame.index.dtype) == ([0, 0.5, 1], "float64", "float64")
    restricted = stockpile.solve(stockpile.example("no-pure-reply"), pure=True)
    assert "Contingent (restricted)" in restricted.to_frame(exact=False)
