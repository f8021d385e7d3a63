import json
import re
from pathlib import Path

import pytest

from mechgame.classroom.rounds.events import EventKind
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.cli import main
from mechgame.values.errors import InputError
from mechgame.values.origins import Role

ROOT = Path(__file__).parents[3]
EXAMPLE = ROOT / "examples" / "transcript.json"


def transcript(room, preset):
    room.start(preset)
    return json.loads(write_transcript(room.finish(absent=[2])))


def eventful(room):
    """A round that follows another, is sealed on the phones, and has every kind of event."""
    room.host.add_players(Role.SIMULATED, 1, "fixed:7")
    room.device("host").join("Teacher")
    transcript(room, "Pick one of us")
    room.state.held_results.held = True
    room.start("Pick one of us")
    room.play(0, numbers=["1"])
    room.host.cancel(room.round.stage)
    room.host.rename(0, "Anna")
    room.host.seal_on_phones(True)
    room.start("Vote on lunch")
    room.host.set_timer(room.round.stage, 60)
    for seat in range(4):
        room.play(seat, ranking=[seat])
    room.round.deadline = 0
    room.advance()
    room.open(0, salt="0" * 32)
    room.open(1)
    room.open(2)
    room.advance()
    room.play(1, numbers=["1"])
    room.advance()
    room.host.remove(2)
    room.host.readmit(2)
    (other := room.device("other")).claim("Ben")
    room.host.answer_claim(*room.state.claims[other.device], allow=True)
    room.open(1)
    room.advance()
    return json.loads(write_transcript(room.round))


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


@pytest.mark.parametrize("preset", [*PRESETS, None])
def test_any_single_changed_value_fails(room, preset):
    data = transcript(room, preset) if preset else eventful(room)
    assert holds(data)
    for node, key in list(places(data)):
        original = node[key]
        for node[key] in changes(original):
            assert not holds(data), (key, original, node[key])
        node[key] = original


def test_no_event_can_be_dropped_moved_or_passed_off_as_another(room):
    data = eventful(room)
    events = data["events"]
    assert {event["kind"] for event in events} == set(EventKind)
    for at, event in enumerate(events):
        others = events[:at] + events[at + 1 :]
        forged = [{**event, "kind": kind} for kind in EventKind]
        forged += [{name: event[name] for name in event if name != lost} for lost in event]
        lists = [others, [event, *others], [*others, event], [*events, event]]
        lists += [[*events[:at], forgery, *events[at + 1 :]] for forgery in forged]
        assert not any(holds({**data, "events": forgery}) for forgery in lists if forgery != events)
    assert not holds({**data, "version": 1})


@pytest.mark.parametrize("kind", ["cancelled", "timed-out", "closed-early", "unopened"])
def test_a_record_that_is_hashed_afresh_must_still_explain_each_absence(room, kind):
    eventful(room)
    round_ = room.round
    room.state.runner.follow(round_.previous, [])
    assert holds(json.loads(write_transcript(round_)))
    round_.events = [event for event in round_.events if event.kind != kind]
    room.state.runner.follow(round_.previous, [])
    findings = verify(json.loads(write_transcript(round_))).findings
    assert [finding.part for finding in findings if not finding.holds] == ["Events"]


def test_the_manuals_own_checker_catches_every_change_to_what_is_hashed(room, monkeypatch):
    monkeypatch.chdir(ROOT)
    manual = (ROOT / "docs/reference/transcripts.md").read_text(encoding="utf-8")
    exec(re.findall(r"```python\n(.*?)```", manual, re.S)[0], checker := {"__name__": "example"})
    data = eventful(room)
    checker["check"](data)
    for node, key in list(places([data["round"], data["steps"], data["events"]])):
        original, node[key] = node[key], changes(node[key])[0]
        with pytest.raises((AssertionError, TypeError)):
            checker["check"](data)
        node[key] = original


def test_the_command_gives_cautions_and_follows_the_chain(room, tmp_path, capsys):
    first, second, third = (str(tmp_path / f"{number}.json") for number in range(3))
    for file in (first, second, third):
        Path(file).write_text(json.dumps(transcript(room, "Pick one of us")))
    assert main(["verify", second, "--after", first]) == 0
    assert capsys.readouterr().out.splitlines()[-2:] == [
        "Caution: The host closed step 1 while 1 play was missing.",
        "The transcript holds with cautions.",
    ]
    assert main(["verify", third, "--after", first]) == 1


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
    for unreadable in ("{", "[]", json.dumps({**data, "version": 4})):
        file.write_text(unreadable)
        assert main(["verify", str(file)]) == 2
    assert main(["verify", str(tmp_path / "absent.json")]) == 2
