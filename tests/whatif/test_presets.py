import pickle
from itertools import permutations

import pytest

from mechgame.whatif import against_the_coin, had_i_typed
from mechgame.whatif.presets import PRESETS
from mechgame.whatif.presets.base import edited, seated


def test_every_theorem_and_correction_has_a_preset():
    wanted = [f"theorem-{n}" for n in range(1, 12)] + [f"correction-{n}" for n in range(1, 11)]
    assert PRESETS.keys() >= {*wanted, "example-1"}


@pytest.mark.parametrize("key", PRESETS)
def test_the_finding_bears_out_the_claim_and_the_scenario_opens(key):
    preset = pickle.loads(pickle.dumps(PRESETS[key]))
    finding = preset.finding()
    assert finding.holds is True, finding.text
    assert len({len(row) for row in finding.table}) <= 1
    assert against_the_coin(preset.scenario).outcomes
    for name in preset.players:
        assert had_i_typed(preset.scenario, name).player == name


@pytest.mark.parametrize(
    ("key", "change"),
    [
        ("theorem-2", {"strategy": 0}),
        ("theorem-3", {"strategy": 0}),
        ("example-1", {"strategy": 0}),
        ("theorem-11", {"strategy": 0}),
        ("correction-8", {"times": ["0.2"]}),
        ("serial-two-players", {"strategy": 0}),
        ("hard-tasks", {"times": [1, 4]}),
    ],
)
def test_a_finding_is_computed_from_its_scenario(key, change):
    preset = PRESETS[key]
    assert not preset.compute(edited(preset.scenario, 0, **change)).holds


def test_two_players_have_an_equilibrium_whatever_their_rankings():
    for other in permutations("wxyz"):
        tastes = ["w x y z", " ".join(other)]
        scenario = seated("probabilistic-serial", ["uniform"] * 2, tastes, options=list("wxyz"))
        assert PRESETS["serial-two-players"].compute(scenario).holds, other
    assert not PRESETS["serial-identical"].compute(PRESETS["serial-two-players"].scenario).holds


def test_the_printed_threshold_gives_one_eighth_and_five_eighths():
    assert PRESETS["correction-1"].finding().table[2:] == [
        ("Garden", "0", "1/8", "0"),
        ("Balcony", "1/2", "5/8", "1/2"),
    ]
