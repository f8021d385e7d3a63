import json
from pathlib import Path

import pytest

from mechgame.cli import main
from mechgame.errors import InputError
from mechgame.rounds.presets import PRESETS
from mechgame.rounds.transcript import verify, write_transcript

EXAMPLE = Path(__file__).parents[2] / "examples" / "transcript.json"


def transcript(room, preset):
    room.start(preset)
    return json.loads(write_transcript(room.finish(absent=[2])))


def places(node):
    """Each container and key under which a single value stands."""
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(value, dict | list) and value:
            yield from places(value)
        else:
            yield node, key


def changes(value):
    if isinstance(value, int):
        return [value + 1, str(value), float(value), None]
    if isinstance(value, str):
        return [value[:-1] + ("1" if value.endswith("0") else "0"), f"0{value}", 7, None]
    return ["0", ["0"]]


def holds(data):
    try:
        return verify(data).holds
    except InputError:
        return False


@pytest.mark.parametrize("preset", PRESETS)
def test_any_single_changed_value_fails(room, preset):
    data = transcript(room, preset)
    assert holds(data)
    for node, key in list(places(data)):
        original = node[key]
        for node[key] in changes(original):
            assert not holds(data), (key, original, node[key])
        node[key] = original


@pytest.mark.parametrize(
    ("change", "parts"),
    [
        (lambda t: t["steps"][0]["plays"][0].update(salt="0"), ["Receipts"]),
        (lambda t: t["round"].update(number=9), ["Fingerprint"]),
        (lambda t: t["results"][0]["outcome"].update(winner="Soup"), ["Outcome"]),
        (lambda t: t.pop("steps"), ["Structure"]),
    ],
)
def test_the_failing_part_is_named(room, change, parts):
    data = transcript(room, "Vote on lunch")
    change(data)
    assert [finding.part for finding in verify(data).findings if not finding.holds] == parts


def test_the_command_exits_0_1_or_2(tmp_path, capsys):
    data = json.loads(EXAMPLE.read_text(encoding="utf-8"))
    receipt = data["steps"][-1]["plays"][0]["receipt"]
    assert main(["verify", str(EXAMPLE), "--receipt", receipt[:16].upper()]) == 0
    assert f"“{data['round']['seats'][0]['name']}” played number" in capsys.readouterr().out
    assert main(["verify", str(EXAMPLE), "--fingerprint", "0000-0000"]) == 1
    file = tmp_path / "round.json"
    file.write_text(json.dumps(data, indent=4), encoding="utf-16")
    assert main(["verify", str(file)]) == 0
    file.write_text(json.dumps({**data, "results": []}))
    assert main(["verify", str(file)]) == 1
    assert "FAILED Outcome" in capsys.readouterr().out
    for unreadable in ("{", "[]", json.dumps({**data, "version": 3})):
        file.write_text(unreadable)
        assert main(["verify", str(file)]) == 2
    assert main(["verify", str(tmp_path / "absent.json")]) == 2
