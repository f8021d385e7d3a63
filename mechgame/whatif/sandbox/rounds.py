"""Jobs for the pool: one round of a scenario, drawn alone or beside another rule's."""

import json
from random import Random

from mechgame.mechanisms.scenario import read_scenario
from mechgame.mechanisms.switching import reports_under
from mechgame.pictures.chain import chain_picture
from mechgame.pictures.scene import Scene
from mechgame.values.exact import write_integer
from mechgame.whatif.budget import FULL_BUDGET
from mechgame.whatif.edits import fitted, playing
from mechgame.whatif.pictures.two_rules import two_rules_picture
from mechgame.whatif.profile import read_profile


def draw_round(text: str) -> str:
    return str(chain_picture(Scene(read_scenario(json.loads(text)))))


def draw_two_rules(text: str, before: str) -> str:
    """Strategies are dealt the numbers that "Had I typed another number?" deals them."""
    scenario = json.loads(text)
    numbers = read_profile(scenario, FULL_BUDGET).deal(Random(0))
    dealt = {
        seat: {"numbers": list(map(write_integer, numbers[seat]))}
        for seat, player in enumerate(scenario["players"])
        if "strategy" in player
    }
    now = playing(scenario, dealt)
    rounds = map(read_scenario, (fitted(reports_under(now, before)), now))
    return str(two_rules_picture(*rounds, dealt=bool(dealt)))
