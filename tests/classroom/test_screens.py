"""What phones, the projector and the report draw, for small and large classes."""

import json
from html.parser import HTMLParser

import pytest

from mechgame.classroom.exports.archive import Archive
from mechgame.classroom.exports.export import room_sheets
from mechgame.classroom.exports.report import room_report
from mechgame.classroom.phone.screens import phone_screen
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.wall.stage_screen import stage_screen
from mechgame.mechanisms.scenario import read_scenario
from mechgame.pictures.scene import Scene
from mechgame.pictures.views import view_of
from mechgame.values.origins import Role
from mechgame.web.sheets import to_csv, to_xlsx
from tests.classroom.classroom import Classroom

NAMES = [f'"><blink>{letter}' for letter in "ABCD"]


def tags_in(*pieces):
    found = set()
    parser = HTMLParser()
    parser.handle_starttag = lambda name, _: found.add(name)
    for piece in pieces:
        parser.feed(piece or "")
    return found


def screens(room):
    state = room.state
    phones = [phone_screen(state, member, "") for member in state.present()[:4]]
    return stage_screen(state, "http://127.0.0.1", 6), phones


@pytest.mark.parametrize("simulated", [0, 41])
@pytest.mark.parametrize("preset", PRESETS)
def test_names_stay_text_on_every_screen(registry, preset, simulated):
    room = Classroom(registry, NAMES)
    room.host.add_players(Role.SIMULATED, simulated, "human-like")
    room.start(preset)
    opening = screens(room)
    room.finish(absent=[2])
    for stage, phones in (opening, screens(room)):
        frames = (stage["reveal"] or {"frames": []})["frames"]
        markup = [stage["lobby"], stage.get("banner"), *(frame["picture"] for frame in frames)]
        markup += [phone.get(part) for phone in phones for part in ("html", "footer")]
        assert "blink" not in tags_in(*markup)
    assert all("mg-verdict" in phone["html"] for phone in phones)
    if not simulated:
        assert not tags_in(room_report(Archive(room.host))) & {"blink", "script", "link", "img"}


def test_what_a_phone_is_sent_does_not_grow_with_the_class(registry):
    sizes = []
    for simulated in (50, 500):
        room = Classroom(registry, "ABCD")
        room.host.add_players(Role.SIMULATED, simulated, "uniform")
        room.start("Choose a school")
        room.finish()
        sizes.append(len(json.dumps(screens(room)[1][0])))
    assert sizes[1] < 1.2 * sizes[0]


def test_the_rooms_tables_hold_each_play_and_outcome_under_the_names_as_played(room):
    for preset in PRESETS:
        room.start(preset)
        room.finish()
    room.host.rename(2, "=Cléo")
    room.start("Pick one of us")
    for seat, number in enumerate("3021"):
        room.play(seat, numbers=[number])
    room.advance()
    room.host.rename(2, "Zed")
    sheets = {sheet.title: sheet for sheet in room_sheets(Archive(room.host))}
    assert [row[6] for row in sheets["Plays"].rows[-4:]] == list("3021")
    assert sheets["Games"].rows[-1] == [len(PRESETS) + 1, 1, 1, 4, 2]
    assert sheets["Outcomes"].rows[-1][2:] == ["winners", None, None, "=Cléo"]
    assert ",'=Cléo".encode() in to_csv(*sheets.values())
    assert to_xlsx(*sheets.values()).startswith(b"PK")


def test_the_few_winners_of_a_large_class_are_never_cut_off():
    players = [{"name": f"P{seat}", "ranking": ["Desk"], "numbers": [0]} for seat in range(99)]
    players[0]["numbers"] = [98]
    data = {
        "mechanism": "probabilistic-serial",
        "options": ["Desk"],
        "players": players,
    }
    assert ">P98<" in view_of(Scene(read_scenario(data))).frames()[-1].picture


def test_the_rooms_tables_seat_only_the_voters(room):
    room.start("Vote on lunch")
    room.finish(absent=[2])
    sheets = {sheet.title: sheet for sheet in room_sheets(Archive(room.host))}
    assert sheets["Rounds"].rows[0][3] == 3
    assert [row[3] for row in sheets["Plays"].rows[:4]] == [0, 1, None, 2]


def test_a_phone_is_told_that_its_partner_is_simulated(registry):
    room = Classroom(registry, "ABC")
    room.start("Split the chores")
    first, _, odd_one_out = (phone["html"] for phone in screens(room)[1])
    assert "Your partner is B." in first
    assert "Your partner is Partner 1 (simulated)." in odd_one_out
