import doctest
import pickle
from fractions import Fraction

import pytest
from matplotlib.figure import Figure

import stockpile
from stockpile import Game, example, solve
from stockpile._record import Record, _fields, _hints

GAME = Game([[17, 15], [10, 4]], storage=1)
MIXED_IN_PLAY = Game([[19, 10, 23], [3, 7, 19], [27, 24, 8]], storage=1)


def test_the_first_example():
    assert doctest.testmod(stockpile) == (0, 2)
    assert solve(GAME, only="range").range.most == Fraction(34)


def results():
    yield from (solve(example(name)) for name in ["two-buyers", "no-pure-reply", "log-n-3", "log-n-6", "concave-storage"])
    yield from (solve(example(name), only="range") for name in ["log-n-3", "no-pure-reply", "log-n-4"])
    yield from (solve(MIXED_IN_PLAY, only=only) for only in ["mixed", None])
    yield solve(example("random", buyers=20, periods=12))
    yield solve(GAME, only="divisible")
    yield solve(GAME, only="divisible", first_price=10)
    yield from stockpile.sweep(GAME, "storage", 0, 2, 2, range=True)
    yield stockpile.search("widest", rows=2, periods=2, games=40)
    yield stockpile.verify(stockpile.strategy(GAME))
    yield from stockpile.examples()
    yield from (stockpile.explain(example(name)) for name in ["no-pure-reply", "reverse-gap", "log-n-6", "cost-rise"])
    yield stockpile.explain(MIXED_IN_PLAY)
    yield from (solve(example("random", buyers=2, periods=8, seed=seed, highest=9)) for seed in range(12))
    yield from (solve(example("log-n-3"), only=only, max_states=300, max_steps=steps) for only, steps in [("range", 10**9), ("divisible", 1)])
    yield from stockpile.sweep_example("log-n", "n", 5, 6, 2)
    yield solve(example("durable-linear-demand"))
    yield from stockpile.sweep(example("durable-linear-demand"), "discount", 0.5, 1, 2)
    yield from stockpile.sweep(example("no-pure-reply"), "storage", 1, 2, 2)
    yield from stockpile.sweep(example("no-pure-reply"), "storage", 1, 2, 2, divisible=True)
    yield from (point for divisible in [False, True] for point in stockpile.sweep(GAME, "discount", 0, 1, 2, divisible=divisible))
    yield solve(Game([[10, 0], [0, 10]], good="durable", production_cost=8))
    yield solve(Game([[1, 3], [3, 1]], counts=[10, 10], good="durable"))
    yield from (solve(example(name)) for name in ["bulow", "dudine-hendel-lizzeri"])
    yield solve(example("stokey"), max_steps=1)
    yield from stockpile.sweep(example("bulow"), "steps", 1, 2, 2)
    yield stockpile.explain(example("bulow"))
    yield stockpile.search(rows=4, periods=4, games=200)
    yield stockpile.verify(stockpile.strategy(GAME), max_steps=1)
    yield from stockpile.batch([example("concave-storage")], "divisible")


def visit(value):
    """Reads every key of the JSON as an attribute, and finds no number left as text."""
    if isinstance(value, Record):
        for key in value.to_dict():
            field = getattr(value, "from_" if key == "from" else key)
            assert not (isinstance(field, str) and field.replace("/", "").isdigit()), key
            visit(field)
    elif isinstance(value, list | tuple):
        for item in value:
            assert not (isinstance(item, str) and item.replace("/", "").isdigit())
            visit(item)


def test_every_key_of_the_json_is_a_typed_attribute_and_pickles():
    for result in results():
        assert pickle.loads(pickle.dumps(result)) == result
        visit(result)
        assert repr(result).startswith(type(result).__name__)
        if isinstance(result, stockpile.Report):
            assert result._repr_html_().startswith("<table")
            assert pickle.loads(pickle.dumps(result)).game == result.game


def records(value):
    if isinstance(value, Record):
        yield value
        value = [getattr(value, name) for name in _fields(value)]
    if isinstance(value, list):
        for item in value:
            yield from records(item)


def test_every_typed_attribute_is_in_some_real_result():
    unseen = {}
    for record in records(list(results())):
        names = unseen.setdefault(type(record), set(_fields(record)))
        names -= {name for name in names if getattr(record, name) is not None}
    # A field counts as seen if any class that has it from the same base shows it.
    def is_seen(kind, name):
        base = next(base for base in reversed(kind.__mro__) if name in _hints(base))
        return any(issubclass(other, base) and name not in names for other, names in unseen.items())

    assert [f"{kind.__name__}.{name}" for kind, names in unseen.items() for name in names if not is_seen(kind, name)] == []


def test_an_explanation_prints_its_reason_and_shows_names_as_text():
    explanation = stockpile.explain(Game(GAME, names=["<Ada>", "Bo"]))
    assert "If she waited, the retailer would charge 15" in str(explanation)
    assert "&lt;Ada&gt; buys" in explanation._repr_html_()
    assert explanation.if_announced.profit == 28


def test_a_limit_is_a_result_and_a_smaller_game_is_offered():
    contingent = solve(example("log-n-3"), only="contingent", max_states=2).contingent
    assert (contingent.status, contingent.revenue, contingent.limit.upper_bound) == ("limit", None, 12)
    assert solve(stockpile.smaller(example("concave-storage"))).contingent.status == "solved"
    assert stockpile.smaller(GAME) is None


def test_the_checkers_confirm_and_refute():
    strategy = stockpile.strategy(example("no-pure-reply"), "complete")
    assert stockpile.verify(pickle.loads(pickle.dumps(strategy))).verdict == "verified"
    tampered = stockpile.strategy(GAME).to_dict()
    tampered["plans"][0]["profit"] = "35"
    assert "the plan says 35" in stockpile.verify(tampered).reason
    assert stockpile.verify_range(solve(GAME, only="range")).verdict == stockpile.verify_divisible(GAME).verdict == "verified"


def test_a_batch_keeps_its_order_and_goes_on_after_a_bad_game():
    reports = stockpile.batch([GAME, Game(GAME, [1, 3]), Game(GAME, 9)], only="divisible")
    assert [report.divisible and report.divisible.revenue for report in reports] == [16, None, Fraction(35, 2)]
    assert "linear storage" in reports[1].error


def test_frames_hold_exact_numbers():
    report = solve(GAME)
    assert report.to_frame().loc["Revenue"].to_dict() == {"Preannounced": 32, "Contingent": 34}
    assert report.contingent.to_frame().loc[1].to_dict() == {"price": 10, "sales": 3, "used": 2, "stored": 1}
    points = pickle.loads(pickle.dumps(stockpile.sweep_example("log-n", "n", 1, 3, 3)))
    assert points.to_frame()["contingent_revenue"].to_dict() == {1: 1, 2: 3, 3: 10}


def test_names_stay_text_in_tables_and_plots():
    game = Game(GAME, title="<b>$5 & $\\bad", names=["<i>Ada", "Bo"], period_names=["$\\a$", "June"])
    for shown in (game._repr_html_(), solve(game)._repr_html_()):
        assert "&lt;b&gt;$5 &amp;" in shown and "<i>" not in shown
    figure = Figure()
    axes = stockpile.plot.prices(solve(game), figure.subplots())
    figure.draw_without_rendering()
    assert {line.get_label(): list(line.get_ydata()) for line in axes.lines} == {"Preannounced": [17, 15], "Contingent": [10, 4]}


def test_contours_climb_at_the_storage_cost():
    ray = stockpile.plot.contours(Game(GAME, 2), Figure().subplots()).lines[0]
    assert list(ray.get_ydata()) == pytest.approx([17, 17 + 2 * 1.3])
    with pytest.raises(ValueError, match="linear storage"):
        stockpile.plot.contours(example("concave-storage"))


def test_a_sparse_game_is_plotted_from_its_entries():
    sparse = example("log-n", n=8)
    assert "sparse_values" in sparse.to_dict()
    assert sparse.positive_values() == Game(sparse.values).positive_values()
    assert Game([[0, 2], ["1/2", 0]]).positive_values() == [(0, 1, 2), (1, 0, Fraction(1, 2))]
    dots = stockpile.plot.prices(solve(sparse, only="preannounced"), Figure().subplots()).collections[0]
    assert len(dots.get_offsets()) == 255


def test_time_and_durable_goods_go_through_each_door():
    game = Game([[50, 50], [20, 20]], good="durable", discount="90%")
    assert (game.good, game.discount, game.to_dict()["version"]) == ("durable", Fraction(9, 10), 2)
    report = solve(game)
    assert (report.verdict.contingent, report.lease.prices, solve(game, only="skimming").skimming.profit) == (113, [50, 50], 113)
    assert "present values" in report._repr_html_() and "A durable good. Discount factor: 0.9." in game._repr_html_()

    taxed = Game([[10] * 3, [7] * 3], 1, production_cost=[1, 1, 5])
    assert (taxed.production_cost, taxed.production_costs, solve(taxed).preannounced.stored) == (1, [1, 1, 5], [0, 2, 0])
    assert Game(taxed, production_cost=1).to_dict()["version"] == 1
    assert stockpile.search(good="durable", production_cost=[1, "1/2", 0], games=40).best[0].game.production_costs[1] == 0.5
    with pytest.raises(ValueError, match=r"write 90% or 0\.9"):
        Game(game, discount=90)

    bent = stockpile.plot.contours(Game(GAME, discount=0.5), Figure().subplots()).lines[0]
    assert bent.get_ydata()[-1] == pytest.approx((17 + 2) * 2**1.3 - 2)
