"""Whatever a host does is harmless or on the record."""

import json
import secrets
from contextlib import suppress
from copy import deepcopy
from random import Random

import pytest

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.exports.archive import Archive
from mechgame.classroom.exports.export import room_sheets
from mechgame.classroom.phone.screens import watched_screen
from mechgame.classroom.rooms.hosts import Host, round_for
from mechgame.classroom.rounds.events import EventKind
from mechgame.classroom.rounds.setup import Setup
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.classroom.wall.stage_screen import stage_screen
from mechgame.values.errors import InputError
from mechgame.values.origins import Role
from tests.classroom.classroom import Classroom

SECRET = "736251"
GAME = Setup("modular-game", extra={"modulus": 10**6})


def hand_over(room, name, device):
    device.claim(name)
    room.host.answer_claim(*room.state.claims[device.device], allow=True)


def stage(room):
    return room.round.stage if room.state.runner else ""


ACTIONS = {
    "rename": lambda room, who: room.host.rename(who, f"Zed {secrets.token_hex(3)}"),
    "hide_name": lambda room, who: room.host.hide_name(room.names[who]),
    "remove": lambda room, who: room.host.remove(who),
    "readmit": lambda room, _: room.host.readmit(3),
    "remove_stand_ins": lambda room, _: room.host.remove_stand_ins(),
    "lock": lambda room, _: room.host.lock(True),
    "seal_on_phones": lambda room, _: room.host.seal_on_phones(room.state.sealing == "server"),
    "answer_claim": lambda room, who: hand_over(room, room.names[who], room.device("accomplice")),
    "add_players": lambda room, _: room.host.add_players(Role.SIMULATED, 1, "fixed:7"),
    "add_roster": lambda room, _: room.host.add_roster(["Eve"]),
    "give_codes": lambda room, _: room.host.give_codes(),
    "start": lambda room, _: room.host.start(GAME),
    "advance": lambda room, _: room.host.advance(stage(room)),
    "cancel": lambda room, _: room.host.cancel(stage(room)),
    "set_timer": lambda room, _: room.host.set_timer(stage(room), 60),
}
SERIES = Activity("Twice", GAME, rounds=2, table_size=2)
SERIES_ACTIONS = {
    "play": lambda room, _: room.host.play(SERIES),
    "hurry_series": lambda room, _: room.host.hurry_series(room.state.series.stage),
    "end_series": lambda room, _: room.host.end_series(room.state.series.stage),
    "show_leaders": lambda room, _: room.host.show_leaders(False),
}
STATES = {
    "lobby": [],
    "open": ["start"],
    "part played": ["start", "Ana plays"],
    "sealed": ["start", "Ana plays", "others play", "open"],
    "finished": ["start", "Ana plays", "others play", "open", "advance"],
    "cancelled": ["start", "Ana plays", "cancel"],
    "opening": ["start", "Ana plays", "others play", "Ben opens"],
}
MOVES = {
    "Ana plays": lambda room, _: room.play(0, numbers=[SECRET]),
    "others play": lambda room, _: [room.play(seat, numbers=["0"]) for seat in (1, 2)],
    "Ben opens": lambda room, _: room.open(1),
    "open": lambda room, _: [room.open(seat) for seat in list(room.kept)],
}


def stakes(room):
    """All that could sway a result: who holds each seat, by what name, and who can still play."""
    state = room.state
    people = [(m.id, m.name, m.device, m.removed) for m in state.members.values() if m.device]
    if not state.runner:
        return people, None
    round_ = state.runner.round
    return people, (
        round_.id,
        state.runner.awaited(),
        round_.deadline,
        round_.status == "cancelled",
    )


def events(room):
    chained = [event for played in Archive(room.host).rounds() for event in played.round.events]
    return chained + room.state.unchained_events()


def act(room, name, who):
    """Do it, and check what must hold after every action."""
    before, recorded = stakes(room), events(room)
    latest = deepcopy(room.round) if room.state.runner else None
    finished = [write_transcript(played.round) for played in Archive(room.host).rounds()]
    with suppress(InputError):
        (ACTIONS | MOVES)[name](room, who)
    now = events(room)
    assert now[: len(recorded)] == recorded
    after = [write_transcript(played.round) for played in Archive(room.host).rounds()]
    assert after[: len(finished)] == finished
    if latest and latest.id == room.round.id:
        assert latest.seats == room.round.seats and latest.sealing == room.round.sealing
        for old, new in zip(latest.steps, room.round.steps, strict=False):
            assert old.fingerprint in (None, new.fingerprint)
            assert all(new.plays[seat].receipt == old.plays[seat].receipt for seat in old.plays)
    if name in ACTIONS and name != "start" and stakes(room) != before:
        assert len(now) > len(recorded), name
    if not any(SECRET in text for text in after):
        others = [room.device("host"), room.device("accomplice"), *room.guests[1:]]
        seen = [*map(watched_screen, others), stage_screen(room.state, "http://127.0.0.1", 6)]
        shown = [{key: value for key, value in screen.items() if key != "watch"} for screen in seen]
        for text in (SECRET, "736,251"):
            assert f" {text}" not in repr(shown).replace(">", " ")


def ends_on_the_record(room):
    """Every event reaches a transcript that holds, and each follows from the one before."""
    recorded = events(room)
    room.forget()
    assert events(room) == recorded
    if not room.state.running:
        room.host.add_players(Role.SIMULATED, 1, "uniform")
        room.host.start(GAME)
    while room.round.running:
        room.advance()
    written, earlier = [], None
    for played in Archive(room.host).rounds():
        data = json.loads(write_transcript(played.round))
        earlier = verify(data).with_evidence(None, None, earlier)
        assert earlier.holds, earlier.findings
        written += data["events"]
    assert written[: len(recorded)] == [event.written() for event in recorded]


def classroom(registry, on_phones):
    registry.store.database.query("PRAGMA synchronous = OFF")
    room = Classroom(registry, ["Ana", "Ben", "Cleo", "Dev"])
    room.host.add_players(Role.SIMULATED, 1, "uniform")
    room.host.remove(3)
    room.host.seal_on_phones(on_phones)
    return room


def test_every_action_of_a_host_is_tried_here():
    reading = {"room", "finished", "finished_round", "played_activities", "played_activity"}
    public = {name for name in dir(Host) if not name.startswith("_")}
    assert public == {*ACTIONS, *SERIES_ACTIONS, *reading, "delete"}


@pytest.mark.parametrize("state", STATES)
def test_every_action_in_every_state(registry, state):
    for number, name in enumerate(ACTIONS):
        for on_phones in {True, state == "opening"}:
            room = classroom(registry, on_phones)
            for move in STATES[state]:
                (ACTIONS | MOVES)[move](room, 0)
            act(room, name, 0 if name == "answer_claim" else number % 2)
            ends_on_the_record(room)


@pytest.mark.parametrize("seed", range(6))
def test_any_run_of_actions(registry, seed):
    room, random = classroom(registry, seed % 2), Random(seed)
    room.host.start(GAME)
    for name in random.choices([*ACTIONS, *MOVES, *MOVES, "start", "start", "advance"], k=30):
        if name != "Ben opens" or 1 in room.kept:
            act(room, name, random.randrange(3))
    ends_on_the_record(room)


def series_stakes(room):
    tables = room.state.series.playing.values()
    return stakes(room)[0], [(t.round.id, t.awaited(), t.round.deadline) for t in tables]


@pytest.mark.parametrize("name", [*ACTIONS, *SERIES_ACTIONS])
def test_every_action_amid_a_series(registry, name):
    room = classroom(registry, on_phones=False)
    room.host.play(SERIES)
    tables = [table.round for table in room.state.series.tables]

    def recorded():
        return len(room.state.unchained_events()) + sum(len(table.events) for table in tables)

    before = series_stakes(room), recorded()
    with suppress(InputError):
        (ACTIONS | SERIES_ACTIONS)[name](room, 0)
    assert series_stakes(room) == before[0] or recorded() > before[1]
    room.forget()
    while room.state.series.running:
        SERIES_ACTIONS["hurry_series"](room, 0)
    room.host.start(GAME)
    while room.round.running:
        room.advance()
    for listing in room.host.played_activities():
        for round_ in room.host.played_activity(listing.id).rounds:
            assert verify(json.loads(write_transcript(round_))).holds


def cautions(room):
    while room.round.running:
        room.advance()
    return verify(json.loads(write_transcript(room.round))).cautions


def test_a_host_cannot_take_a_seat_and_its_new_holder_sees_no_play(room):
    room.host.start(GAME)
    room.play(0, numbers=[SECRET])
    with pytest.raises(InputError, match="hosts this room cannot take"):
        room.device("host").claim("Ana")
    hand_over(room, "Ana", other := room.device("private window"))
    assert "Another device made this play" in watched_screen(other)["html"]
    with pytest.raises(InputError, match="Another device has played"):
        other.play(room.round.step_id, {"numbers": ["1"]})
    assert "You lost your seat" in watched_screen(room.guests[0])["html"]
    assert "The host handed the seat of “Ana” to another device." in cautions(room)
    assert round_for(room.registry, room.code, room.round.id, room.guests[0].device)[1] == 0


def test_a_host_who_plays_is_named(room):
    room.host.add_roster(["Eve"])
    with pytest.raises(InputError, match="hosts this room cannot take"):
        room.device("host").join("Eve")
    room.device("host").join("Teacher")
    room.host.start(GAME)
    assert "The host's own browser held the seat of “Teacher”." in cautions(room)


def test_tries_are_counted_and_an_ordinary_round_has_no_caution(room):
    for played in (True, False, True):
        room.host.start(GAME)
        if played:
            room.play(0, numbers=["1"])
        room.host.cancel(room.round.stage)
    room.host.start(GAME)
    room.finish()
    assert cautions(room) == [
        "This is the third try: two rounds were cancelled after plays were sealed."
    ]
    room.start("Vote on lunch")
    room.finish()
    assert cautions(room) == []


def test_a_draw_without_people_says_so(room):
    room.host.add_players(Role.SIMULATED, 1, "fixed:7")
    room.host.start(GAME)
    room.play(1, numbers=["1"])
    assert cautions(room) == [
        "Only 1 of 5 numbers came from a person (3 missing and 1 simulated).",
        "The host chose the numbers of “Sim 1”: simulated, and always the same.",
        "The host closed step 1 while 3 plays were missing.",
    ]


def test_a_removed_player_stays_out_and_keeps_their_rounds(room):
    room.host.start(GAME)
    room.host.remove(0)
    assert "The host removed “Ana”." in cautions(room)
    sat_in, ana = room.round.id, room.guests[0]
    room.host.start(GAME)
    cautions(room)
    room.restart()
    for attempt in (lambda: room.guests[0].join("Another"), lambda: room.guests[0].claim("Ben")):
        with pytest.raises(InputError, match="only they can let you back in"):
            attempt()
    assert round_for(room.registry, room.code, sat_in, ana.device)[1] == 0
    with pytest.raises(InputError, match="Only the people in a room"):
        round_for(room.registry, room.code, room.round.id, ana.device)
    room.device("newcomer").join("Ana")
    room.host.readmit(0)
    assert watched_screen(room.guests[0])["who"] == "Ana 2"


def test_a_finished_round_keeps_its_names_or_hides_them(room):
    room.start("Elect a class rep")
    room.finish()

    def tables():
        sheets = {sheet.title: sheet.rows for sheet in room_sheets(Archive(room.host))}
        return sheets["Outcomes"], sheets["Plays"], [row[1] for row in sheets["Events"]]

    before = tables()
    for member, name in ((0, "Spare"), (1, "Ana"), (0, "Ben")):
        room.host.rename(member, name)
    room.host.hide_name("cleo")
    room.restart()
    assert tables() == (*before[:2], [EventKind.RENAMED] * 3)
    [played] = Archive(room.host).rounds()
    assert played.names == ["Ana", "Ben", "Hidden player A", "Dev"]
    screens = [stage_screen(room.state, "http://127.0.0.1", 6), watched_screen(room.guests[0])]
    assert "Cleo" not in repr(screens)
    assert "The host renamed “Ben” to “Ana”." in screens[1]["footer"]
    room.start("Pick one of us")
    room.finish()
    assert cautions(room) == ["The host moved a name from one player to another: “Ana” and “Ben”."]
