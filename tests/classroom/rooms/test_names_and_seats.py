"""Hidden names, mistyped personal codes, seats that change hands, and who counts as a player."""

from random import Random

import pytest

from mechgame.classroom.exports.archive import Archive
from mechgame.classroom.exports.export import room_sheets
from mechgame.classroom.exports.report import room_report
from mechgame.classroom.phone.screens import watched_screen
from mechgame.classroom.rooms import guests
from mechgame.classroom.rounds.hidden_names import with_hidden
from mechgame.classroom.wall.stage_screen import stage_screen
from mechgame.experiments.design import Condition
from mechgame.ui.classroom.stage import host_controls
from mechgame.ui.result_actions import download_sheets
from mechgame.values.errors import InputError
from mechgame.values.origins import Role
from mechgame.web.sheets import to_csv
from tests.classroom.rooms.test_host_actions import GAME, hand_over
from tests.classroom.test_experiments import begin, ended, send


def wall(room):
    return repr([stage_screen(room.state, "http://127.0.0.1", 6), host_controls(room.state)])


def seen_by_others(room):
    """All that the class sees, apart from the phone in seat 0."""
    return wall(room) + repr([watched_screen(guest) for guest in room.guests[1:]])


def sheets_of(room):
    return {sheet.title: sheet.rows for sheet in room_sheets(Archive(room.host))}


@pytest.mark.parametrize("removed", [False, True])
def test_one_tap_hides_every_name_that_a_player_has_had(room, removed):
    room.host.rename(0, "Rude one")
    room.host.start(GAME)
    room.finish()
    room.host.rename(0, "Rude two")
    room.host.rename(0, "Rude three")
    room.host.start(GAME)
    room.host.rename(0, "Rude four")
    room.device("new phone").claim("Rude four")
    if removed:
        room.host.remove(0)
    assert "Rude" in seen_by_others(room)
    room.host.hide_name("Rude four")
    assert "Rude" not in seen_by_others(room)
    room.host.cancel(room.round.stage)
    room.restart()
    assert "Rude" not in seen_by_others(room) + room_report(Archive(room.host))
    assert room.state.hidden == {"ana", "rude one", "rude two", "rude three", "rude four"}
    assert "Rude two" in repr(sheets_of(room))


def test_hiding_follows_the_player_through_a_swap_of_names(room):
    for member, name in ((0, "Spare"), (1, "Other"), (0, "Ben"), (2, "Cleo 2")):
        room.host.rename(member, name)
    room.host.hide_name("Other")
    assert room.state.hidden == {"other", "ben"}


def test_showing_a_new_name_keeps_the_old_one_hidden(room):
    room.host.rename(0, "Anna")
    room.host.hide_name("Anna")
    room.host.hide_name("Anna", False)
    assert room.state.hidden == {"ana"}


def test_a_hidden_name_stays_hidden_when_readmitting_numbers_it(room):
    room.host.remove(0)
    room.device("other").join("Ana")
    room.host.hide_name("Ana")
    room.host.readmit(0)
    assert room.state.members[0].name == "Ana 2" and "Ana" not in wall(room)


@pytest.mark.parametrize("early", [False, True])
def test_a_hidden_name_stays_out_of_an_experiment(room, early):
    room.host.rename(0, "Rude")
    room.host.hide_name("Rude", early)
    begin(room, Condition.CLASSMATE)
    if not early:
        room.host.hide_name("Rude")
    assert watched_screen(room.guests[1])["form"]["partner"] == "Hidden player A"
    room.restart()
    for start in range(10):
        for seat in (0, 1):
            send(room, seat, Condition.CLASSMATE, start, [seat])
    assert "Hidden player A" in wall(room) and "Rude" not in seen_by_others(room)
    assert [player.name for player in ended(room).participants][:2] == ["Hidden player A", "Ben"]
    assert "Rude" in repr(sheets_of(room)["Experiment 1"])


def test_a_hidden_name_is_no_seat_number_when_a_vote_is_missing(room):
    room.host.hide_name("Cleo")
    room.start("Vote on lunch")
    for seat in (1, 2, 3):
        room.play(seat, ranking=[0])
    room.advance()
    for seat, number in ((1, "1"), (2, "0"), (3, "0")):
        room.play(seat, numbers=[number])
    room.advance()
    [played] = Archive(room.host).rounds()
    assert "Seat 1 is Hidden player A" in repr(played.tables[0].scenario.steps)
    assert "Seat 2" not in wall(room)
    assert watched_screen(room.guests[2])["who"] == "Cleo (shown as Hidden player A)"


def test_hidden_names_get_labels_that_differ():
    names = ["hidden player B", *(f"p{k}" for k in range(30))]
    shown = with_hidden(names, set(names[1:]))
    assert shown[:3] == ["hidden player B", "Hidden player A", "Hidden player C"]
    assert len(set(shown)) == 31 and shown[-1] == "Hidden player AE"


@pytest.mark.parametrize("locked", [False, True])
def test_a_mistyped_personal_code_is_no_nickname(room, locked):
    room.host.add_roster(["Eve", "Lyndsy"])
    room.host.give_codes()
    room.host.lock(locked)
    random, phone = Random(0), room.device("phone")
    for _ in range(30):
        code = "".join(random.choices(guests.CODE_ALPHABET, k=9))
        for typed in (code, f"{code[:3]}-{code[3:6]}-{code[6:]}".lower()):
            at, key = random.randrange(len(typed)), random.choice("AEIOU01258BSZCDF")
            before, after = typed[:at], typed[at + 1 :]
            for slip in (before + after, before + key + after, before + key + typed[at:]):
                with pytest.raises(InputError, match="Check your slip"):
                    phone.join(slip)
    with pytest.raises(InputError, match="needs the personal code"):
        phone.join("Lyndsy")
    room.host.lock(False)
    for name in ("Kathryn", "Matthew", "Kathryn M", "Mary-Kay", "Christy", "Владимир", "MJ"):
        room.device(name).join(name)
    assert len(room.state.present()) == 11


def test_after_a_hand_over_each_phone_says_which_holds_the_sealed_play(room):
    room.host.seal_on_phones(True)
    room.host.start(GAME)
    room.play(0, numbers=["7"])
    room.play(1, numbers=["1"])
    room.host.remove(1)
    (new := room.device("new phone")).claim("Ana")
    assert host_controls(room.state)["claims"][0]["unopened"]
    hand_over(room, "Ana", new)
    for _ in ("open", "opening"):
        assert "Only that device can open it" in watched_screen(new)["html"]
        for old in room.guests[:2]:
            assert "Keep this page open" in watched_screen(old)["html"]
        if room.round.status == "open":
            room.advance()
    room.open(0)
    assert "Keep this page open" not in watched_screen(room.guests[0])["html"]


def test_a_request_for_a_seat_outlives_a_restart_and_is_answered(room):
    for cookie, name in (("a", "Ana"), ("b", "Ben"), ("c", "Cleo")):
        room.device(cookie).claim(name)
    claims = list(room.state.claims.values())
    room.restart()
    assert list(room.state.claims.values()) == claims
    assert claims[0].tag in watched_screen(room.device("a"))["html"]
    room.host.answer_claim(*claims[0], allow=True)
    room.host.answer_claim(*claims[1], allow=False)
    room.host.remove(2)
    assert watched_screen(room.device("a"))["who"] == "Ana"
    for cookie in "bc":
        assert "did not hand that seat over" in watched_screen(room.device(cookie))["html"]
    room.restart()
    assert room.state.claims == {}


def test_removed_stand_ins_give_their_places_back(room, monkeypatch):
    monkeypatch.setattr(guests, "MAX_MEMBERS", 10)
    for _ in range(5):
        room.host.add_players(Role.SIMULATED, 6, "uniform")
        with pytest.raises(InputError, match="full"):
            room.device("late").join("Eve")
        room.host.start(GAME)
        room.finish()
        room.host.remove_stand_ins()
        room.forget()
    room.device("late").join("Eve")
    assert (room.state.size, len(room.state.members)) == (5, 17)
    assert [played.seated for played in Archive(room.host).rounds()] == [10] * 5


def test_names_that_nobody_took_are_not_listed_as_players(room):
    room.host.add_roster(["Eve", "Fay"])
    room.device("phone").join("Fay")
    sheets = sheets_of(room)
    assert [row[0] for row in sheets["Players"]] == [*room.names, "Fay"]
    assert sheets["Never joined"] == [["Eve", False]]


def test_the_result_of_a_round_in_pairs_holds_every_pair(room):
    room.host.hide_name("Dev")
    room.start("Split the chores")
    room.finish()
    [played] = Archive(room.host).rounds()
    sheets = download_sheets(played.tables[0].data, played.round, played.record_text)
    expected = [[1, "Ana"], [1, "Ben"], [2, "Cleo"], [2, "Hidden player A"]]
    for title in ("Players", "Plays"):
        [sheet] = (sheet for sheet in sheets if sheet.title == title)
        assert [row[:2] for row in sheet.rows] == expected
    assert b"pair,name" in to_csv(*sheets)


def test_the_host_is_asked_by_name(room):
    room.start("Pick a number below 10")
    room.play(1, numbers=["1"])
    questions = host_controls(room.state)["questions"]
    assert questions["advance"].startswith("Go on without Ana, Cleo and Dev?")
    assert questions["cancel"].startswith(f"Cancel round 1, {room.round.kind.title}?")
    room.advance()
    assert "advance" not in host_controls(room.state)["questions"]
