"""Reads a complete strategy file, and prints OpenSpiel's regret at sampled prices of its mixes.

Each stage game is built here from the rules, for many buyers who are listed one to a row.
"""

import itertools
import json
import sys
from fractions import Fraction

import numpy as np
import pyspiel

SHARES = (Fraction(0), Fraction(3, 7), Fraction(1))
REPLIES_A_PLAN = 4

strategy = json.load(sys.stdin)
game = strategy["game"]
values = [[Fraction(value) for value in row] for row in game["values"]]
storage = game["storage"] if isinstance(game["storage"], list) else [game["storage"]]
table = [Fraction(cost) for cost in [0, *storage]]
ordering = Fraction(game.get("ordering_cost", 0))
plans = {(plan["period"], *plan["stocks"]): plan for plan in strategy["plans"]}


def storage_cost(stock):
    known = min(stock, len(table) - 1)
    return table[known] + (stock - known) * (table[-1] - table[-2])


def moves(row, period, held):
    wanted_later = sum(value > 0 for value in row[period + 1 :])
    for stock, used in itertools.product(range(wanted_later + 1), (0, 1)):
        bought = stock + used - held
        if bought == 0 or bought > 0 and (used == 0 or row[period] > 0):
            yield [bought, used, stock]


def payoff(period, price, joint, buyer):
    bought, used, stock = joint[buyer]
    later = plans[(period + 1, *(move[2] for move in joint))]["payoffs"][buyer]
    costs = price * bought + ordering * (bought > 0) + storage_cost(stock)
    return values[buyer][period] * used - costs + Fraction(later)


def between(ends, share):
    start = Fraction(ends["from"])
    return start + (Fraction(ends["to"] or start + 1000) - start) * share


def regret(plan, reply, share):
    """The most that one buyer gains by her best response, as OpenSpiel finds it."""
    period, price = plan["period"], between(reply, share)
    menus = [list(moves(row, period, held)) for row, held in zip(values, plan["stocks"])]
    tensors = [
        np.reshape(
            [float(payoff(period, price, joint, buyer)) for joint in itertools.product(*menus)],
            [len(menu) for menu in menus],
        )
        for buyer in range(len(menus))
    ]
    stage = pyspiel.convert_to_turn_based(pyspiel.create_tensor_game(tensors))

    state, chances = stage.new_initial_state(), {}
    for menu, mix in zip(menus, reply["mix"]):
        played = {menu.index(entry["move"]): float(between(entry, share)) for entry in mix}
        chances[state.information_state_string()] = [
            (action, played.get(action, 0.0)) for action in range(len(menu))
        ]
        state.apply_action(0)
    policy, start = pyspiel.TabularPolicy(chances), stage.new_initial_state()
    returns = pyspiel.expected_returns(start, policy, -1, True, 0.0)
    return max(
        pyspiel.TabularBestResponse(stage, buyer, chances).value_from_state(start) - expected
        for buyer, expected in enumerate(returns)
    )


regrets = []
for plan in strategy["plans"]:
    mixes = [reply for reply in plan["replies"] if "mix" in reply]
    for reply in mixes[:: 1 + len(mixes) // REPLIES_A_PLAN]:
        regrets += [regret(plan, reply, share) for share in SHARES]
print(json.dumps(regrets))
