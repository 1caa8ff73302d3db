"""Solves a many-buyer game file from standard input with HiGHS, and prints the seconds and the revenue.

Only the solver's own run is timed, on one thread, to a proved optimum or the time limit.
"""

import json
import sys
import time
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate, pairwise

from highspy import Highs, HighsModelStatus, ObjSense

TIME_LIMIT = 120.0

Table = list[list[float]]


def linear_model(highs: Highs, values: Table, rate: float) -> None:
    """Nobody need store (Lemma 3.1), so a binary for each value says whether it is bought in its own period."""
    columns = [sorted(column, reverse=True) for column in zip(*values, strict=True)]
    top = max(column[0] for column in columns) + 1
    prices = [highs.addVariable(0, top) for _ in columns]
    for earlier, later in pairwise(prices):
        highs.addConstr(later <= earlier + rate)
    for price, column in zip(prices, columns, strict=True):
        buys = [highs.addBinary() for _ in column]
        for higher, lower in pairwise(buys):
            highs.addConstr(lower <= higher)
        # With the binaries in order, one row caps the price at the lowest value sold, and needs no big M.
        drops = [above - below for above, below in pairwise([top, *column])]
        highs.addConstr(price + highs.qsum(drop * buy for drop, buy in zip(drops, buys, strict=True)) <= top)
        for value, buy in zip(column, buys, strict=True):
            paid = highs.addVariable(0, value, obj=1)
            highs.addConstr(paid <= price)
            highs.addConstr(paid <= value * buy)


def plans(row: list[float], costs: list[float], stock: int = 0) -> Iterator[tuple[tuple[int, ...], float]]:
    """Each way to buy for these values, with its worth before payment. costs[s] is the cost of carrying s."""
    if not row:
        yield (), 0.0
        return
    for used in (0, 1):
        for carried in range(max(stock - used, 0), len(row)):
            for rest, worth in plans(row[1:], costs, carried):
                yield (carried + used - stock, *rest), worth + used * row[0] - costs[carried]


def schedule_model(highs: Highs, values: Table, table: list[float]) -> None:
    """A binary for each buyer and purchase schedule. She pays its worth less her surplus, which no other beats."""
    costs = [0.0, *table]
    while len(costs) < len(values[0]):
        costs.append(2 * costs[-1] - costs[-2])
    top = max(map(max, values)) + 1
    prices = [highs.addVariable(0, top) for _ in values[0]]
    for row in values:
        worths: dict[tuple[int, ...], float] = {}
        for units, worth in plans(row, costs):
            if worth >= worths.get(units, 0):
                worths[units] = worth
        surplus = highs.addVariable(0, sum(row), obj=-1)
        picks = [highs.addBinary(obj=worth) for worth in worths.values()]
        highs.addConstr(highs.qsum(picks) == 1)
        for (units, worth), pick in zip(worths.items(), picks, strict=True):
            bill = highs.qsum(count * price for count, price in zip(units, prices, strict=True))
            highs.addConstr(surplus + bill >= worth)
            highs.addConstr(surplus + bill <= worth + (sum(row) + top * sum(units) - worth) * (1 - pick))


def durable_model(highs: Highs, values: Table, discount: float) -> None:
    """A binary for each buyer and period of purchase, in present values. She pays its worth less her surplus."""
    worths = [list(accumulate(reversed([value * discount**t for t, value in enumerate(row)])))[::-1] for row in values]
    tops = [max(column) for column in zip(*worths, strict=True)]
    prices = [highs.addVariable(0, top) for top in tops]
    for row in worths:
        surplus = highs.addVariable(0, row[0], obj=-1)
        picks = [highs.addBinary(obj=worth) for worth in row]
        highs.addConstr(highs.qsum(picks) <= 1)
        highs.addConstr(surplus <= highs.qsum(worth * pick for worth, pick in zip(row, picks, strict=True)))
        for period, (worth, price, top) in enumerate(zip(row, prices, tops, strict=True)):
            highs.addConstr(surplus + price >= worth)
            # She pays at least this price if she buys now, and at least nothing otherwise.
            others = highs.qsum(row[t] * pick for t, pick in enumerate(picks) if t != period)
            highs.addConstr(others + (worth - top) * picks[period] - surplus >= price - top)


def main() -> None:
    game = json.load(sys.stdin)
    values = [[float(Fraction(value)) for value in row] for row in game["values"]]
    highs = Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    for option, setting in {"threads": 1, "mip_rel_gap": 0.0, "time_limit": TIME_LIMIT}.items():
        highs.setOptionValue(option, setting)
    if game.get("good") == "durable":
        durable_model(highs, values, float(Fraction(game["discount"])))
    elif isinstance(game["storage"], list):
        schedule_model(highs, values, [float(Fraction(cost)) for cost in game["storage"]])
    else:
        linear_model(highs, values, float(Fraction(game["storage"])))
    highs.changeObjectiveSense(ObjSense.kMaximize)
    start = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - start
    status = "solved" if highs.getModelStatus() == HighsModelStatus.kOptimal else "limit"
    print(json.dumps({"seconds": seconds, "result": f"{status} {highs.getObjectiveValue()}"}))


if __name__ == "__main__":
    main()
