"""Loads an .efg file in OpenSpiel, plays the named actions, and prints the payoffs."""

import json
import sys
from pathlib import Path

import pyspiel

path, *actions = sys.argv[1:]
state = pyspiel.load_efg_game(Path(path).read_text(encoding="ascii")).new_initial_state()
for name in actions:
    legal = {state.action_to_string(action): action for action in state.legal_actions()}
    state.apply_action(legal[name])
assert state.is_terminal()
print(json.dumps(state.returns()))
