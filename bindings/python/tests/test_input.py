import pickle
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy
import pandas
import pytest

import stockpile
from stockpile import Game

DATA = Path(__file__).parents[3] / "tests/data"


def test_every_kind_of_number_is_read_exactly():
    row = [17, Fraction(1, 3), Decimal("2.50"), "7/2", 0.1, 1e-7, 10**30, numpy.float32(0.1), numpy.int8(3)]
    expected = [17, Fraction(1, 3), Fraction(5, 2), Fraction(7, 2), Fraction(1, 10), Fraction(1, 10**7), 10**30, Fraction(1, 10), 3]
    assert Game([row]).values == [expected]
    assert Game(numpy.array([[0.1, 0.7]], dtype="float32"), storage=numpy.array([1, 1.5])) == Game([["0.1", "0.7"]], ["1", "3/2"])


def test_a_frame_keeps_its_labels_and_each_column_its_own_type():
    columns = {pandas.Timestamp("2025-05-01"): numpy.array([0.1, 2], dtype="float32"), "June": [2**60 + 1, 4]}
    game = Game(pandas.DataFrame(columns, index=["Ada", "Bo"]), storage=1)
    assert (game.names, game.period_names) == (["Ada", "Bo"], ["2025-05-01", "June"])
    assert game.values == [[Fraction(1, 10), 2**60 + 1], [2, 4]]
    assert Game(game.to_frame(), storage=1) == game
    assert Game(pandas.DataFrame([[17, 15]])) == Game([[17, 15]])


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([[17, -1]], "row 1, period 2: .*negative"),
        ([[1, 2], [float("nan"), 1]], 'row 2, period 1: "nan"'),
        (pandas.DataFrame({"a": pandas.array([1, None], dtype="Int64")}), "row 2, period 1"),
        ([[1, None]], "row 1, period 2"),
        ([[True]], "row 1, period 1"),
        ([[1, 2], [3]], "row 2"),
        ([17, 15], "list|array|sequence"),
        (["17", "15"], "list|array|sequence"),
        ([{1, 2}], "list|array|sequence"),
        ([{1: 17, 2: 15}], "list|array|sequence"),
    ],
)
def test_bad_values_raise_the_librarys_message(values, message):
    with pytest.raises(ValueError, match=message):
        Game(values)


@pytest.mark.parametrize(
    ("options", "message"),
    [({"ties": "kind"}, "neither harsh nor mild"), ({"tie": "mild"}, '"tie" is not one of'), ({"max_steps": -1}, "max_steps: -1")],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(ValueError, match=message):
        stockpile.solve([[1]], **options)


def test_a_table_warns_with_the_argument_that_settles_it(tmp_path):
    path = tmp_path / "pivot.csv"
    path.write_text("Buyer,May,June\nAda,17,15\nBo,10,4\nCy,6,8\nAll,33,27\n")
    with pytest.warns(stockpile.TableWarning, match="skip_rows='5'"):
        assert Game(path, storage=1).names == ["Ada", "Bo", "Cy"]
    assert stockpile.read(path, skip_rows=[5]).shape == (3, 2)
    assert stockpile.read(path, keep_rows=5).shape == (4, 2)
    path.write_text("Buyer,May,June\nAda,17,15\nBo,NA,4\n")
    with pytest.raises(ValueError, match=r"pivot\.csv: cell B3.*missing="):
        stockpile.read(path)
    assert stockpile.read(DATA / "tables/pandas.xlsx").names == ["Café", "Hôtel", "Zoë"]


def test_each_file_of_a_loop_gets_its_warning_at_the_callers_line(tmp_path):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        for name in ("north.csv", "south.csv"):
            (tmp_path / name).write_text("Buyer,May,June\nAda,17,15\nBo,10,4\nTotal,27,19\n")
            stockpile.solve(tmp_path / name)
    assert [(Path(str(warning.message).split(": ")[0]).name, warning.filename) for warning in caught] == [
        ("north.csv", __file__),
        ("south.csv", __file__),
    ]


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_a_matrix_is_an_array_and_endless_nesting_is_refused():
    assert Game(numpy.matrix([[17, 15], [10, 4]])) == Game([[17, 15], [10, 4]])
    endless = []
    endless.append(endless)
    with pytest.raises(ValueError, match="nested without end"):
        Game(endless)


def test_what_version_1_stored_opens():
    stored = DATA / "version-1"
    game = Game(stored / "every-field.json")
    assert stockpile.from_link(game.link("https://example.org/#/model")) == pickle.loads(pickle.dumps(game)) == Game(game.to_dict())
    assert stockpile.verify(stored / "strategy.json").verdict == "restricted"
    assert stockpile.example("log-n", n=8).value(-1, -1) == 128


def test_a_letter_after_a_spaced_name_is_told_and_not_asked_again(tmp_path):
    path = tmp_path / "shops.txt"
    path.write_text("Shop Jan Feb Mar\nShop 1 17 9 15\nShop 2 10 8 4\n")
    with pytest.warns(stockpile.TableWarning, match=r'column C \("Feb"\).* by its heading\.$'):
        assert stockpile.read(path, skip_columns="C").values == [[17, 15], [10, 4]]
