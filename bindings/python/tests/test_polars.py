"""A Polars frame has no index, so its headings are read as a table's."""

import datetime
import pathlib
from fractions import Fraction

import polars
import pytest

import stockpile
from stockpile import Game, TableWarning

pytestmark = pytest.mark.filterwarnings("error::stockpile.TableWarning")

VALUES = [[17, 15], [10, 4]]
PERIODS = {"May": [17, 10], "June": [15, 4]}


@pytest.mark.parametrize(("heading", "names"), [("id", [101, 205]), ("customer_id", [7, 3]), ("shop", ["Ada, Ltd", "Bo"])])
def test_a_column_of_ids_or_names_is_no_period(heading: str, names: list[object]) -> None:
    frame = polars.DataFrame({heading: names, **PERIODS})
    for game in (Game(frame), stockpile.read(frame)):
        assert (game.values, game.names, game.period_names) == (VALUES, [str(name) for name in names], ["May", "June"])


def test_a_guess_names_the_choice_that_settles_it() -> None:
    frame = polars.DataFrame({"sku": [90, 40], **PERIODS})
    with pytest.warns(TableWarning) as caught:
        assert Game(frame).values == VALUES
    assert any("the frame: " in str(warning.message) and "name_columns=" in str(warning.message) for warning in caught)
    assert stockpile.read(frame, buyer_column="sku").values == VALUES


def test_a_long_frame_goes_by_its_dates() -> None:
    days = [datetime.date(2031, 3, 3), datetime.date(2031, 3, 10)]
    frame = polars.DataFrame({"buyer": ["Ada", "Ada", "Bo", "Bo"], "date": days * 2, "value": [17, 15, 10, 4]})
    game = Game(frame, storage=1, market="single")
    assert (game.values, game.period_names, game.storage, game.market) == (VALUES, ["2031-03-03", "2031-03-10"], 1, "single")


def test_a_frame_without_headings_is_an_array() -> None:
    values = [[1, 2, 3], [2, 5, 7], [3, 1, 4], [6, 8, 14]]
    assert Game(polars.DataFrame(values, orient="row")) == Game(values)


def test_floats_keep_their_digits_and_a_null_is_no_zero() -> None:
    frame = polars.DataFrame({"t1": [1.1, 1.234], "t2": [2.5, None]}, schema={"t1": polars.Float32, "t2": polars.Float64})
    with pytest.raises(ValueError, match="cell B3.*missing="):
        Game(frame)
    assert stockpile.read(frame, missing="zero").values == [[Fraction("1.1"), Fraction("2.5")], [Fraction("1.234"), 0]]


def test_a_print_that_wraps_its_numbers_is_refused(tmp_path: pathlib.Path) -> None:
    frame = polars.DataFrame({f"t{period}": [207.491392 + period, 304.055228] for period in range(8)})
    path = tmp_path / "print.txt"
    with polars.Config(tbl_width_chars=100):
        path.write_text(str(frame), encoding="utf-8")
    with pytest.raises(ValueError, match="wrapped"):
        stockpile.read(path)
    with polars.Config(tbl_width_chars=200):
        path.write_text(str(frame), encoding="utf-8")
    assert stockpile.read(path).value(1, 7) == Fraction("304.055228")
