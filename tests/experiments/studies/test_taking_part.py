import json
import random
import re
import time

import pytest

from mechgame.experiments.studies.dataset import tally
from mechgame.experiments.studies.opponents import others_numbers
from mechgame.experiments.studies.owning import delete_participant, owned_study, owner_link
from mechgame.experiments.studies.store import StudyStore
from mechgame.experiments.studies.study import ParticipantStatus, StudyState
from mechgame.values.errors import InputError
from tests.experiments.studies.people import Browser, new_study


def counting(_, length):
    return [at % 9 for at in range(length)]


def test_nothing_is_stored_before_consent(registry):
    store, study = new_study(registry)
    changes = store.database.query("SELECT total_changes()")
    ana = Browser(registry, study, "a", PROLIFIC_PID="ana")
    assert ana.screen["form"]["text"] == "May we keep your moves?"
    with pytest.raises(InputError, match="not taking part"):
        ana.act("moves", part=0, start=0, moves=[[1]])
    ana.act("withdraw")
    assert store.database.query("SELECT total_changes()") == changes


def test_the_link_gives_the_id_or_one_is_made(registry):
    store, study = new_study(registry)
    links = [
        {"PROLIFIC_PID": "p", "id": "x", "STUDY_ID": "s1", "SESSION_ID": "s2"},
        {"participant_label": "l"},
        {"PROLIFIC_PID": "", "id": "i"},
        {},
    ]
    for device, link in enumerate(links):
        Browser(registry, study, str(device), **link).act("consent").act("consent")
    people = store.people(study.code)
    assert [person.id[:3] for person in people] == ["p", "l", "i", "ID-"]
    assert people[0].recruitment == {"STUDY_ID": "s1", "SESSION_ID": "s2"}
    unfilled = Browser(registry, study, "z", PROLIFIC_PID="{{%PROLIFIC_PID%}}")
    assert "where your ID should be" in unfilled.screen["html"]


def test_knowing_an_id_shows_and_changes_nothing(registry):
    store, study = new_study(registry)
    ana = Browser(registry, study, "a", id="ana").act("consent").play([3, 1, 4])
    other = Browser(registry, study, "b", id="ana")
    assert other.screen.keys() == {"room", "html"}
    assert "already been used" in other.screen["html"]
    for kind in ("consent", "withdraw", "moves"):
        with pytest.raises(InputError, match="already been used"):
            other.act(kind, part=0, start=3, moves=[[1]])
    assert ana.trial["players"][0]["moves"] == [3, 1, 4]
    assert len(store.people(study.code)) == 1


def test_the_code_and_address_come_only_at_the_end(registry):
    ending = {"completion_url": "https://example.org/?c=SECRET&who={id}", "debrief": "<i>Why</i>"}
    _, study = new_study(registry, conditions=["solo", "stakes"], questions=["How?"], **ending)
    ana = Browser(registry, study, "a", id="a&b")
    seen = [ana.screen, ana.act("consent").screen]
    while ana.trial:
        with pytest.raises(InputError, match="out of turn"):
            ana.act("answers", answers=[""])
        seen.append(ana.play([0]).screen)
    assert not re.search("K7Q2|SECRET|Why", json.dumps(seen))
    last = ana.act("answers", answers=["By eye"]).screen["html"]
    assert all(text in last for text in ("K7Q2", "SECRET&amp;who=a%26b", "&lt;i&gt;Why"))


def test_repeats_count_once_and_bad_moves_change_nothing(registry):
    store, study = new_study(registry)
    ana = Browser(registry, study, "a").act("consent")
    for count in (2, 2, 3, 1):
        ana.act("moves", part=0, start=0, moves=[[5], [6], [7]][:count], hidden=count)
    for start, moves in [(4, [[1]]), (3, [[1], [9]]), (3, [[1]] * 28), (3, [[1, "x"]]), (3, 5)]:
        with pytest.raises(InputError):
            ana.act("moves", part=0, start=start, moves=moves)
    assert ana.trial["players"][0]["moves"] == [5, 6, 7]
    assert [(person.moves, person.hidden) for person in store.people(study.code)] == [(3, 3)]


def test_withdrawing_deletes_the_moves_and_spends_the_id(registry):
    store, study = new_study(registry, max_participants=1)
    ana = Browser(registry, study, "a", id="ana").act("consent").finish(counting)
    ben = Browser(registry, study, "b", id="ben")
    assert "full" in ben.screen["html"]
    ana.act("withdraw").act("withdraw").act("consent")
    assert "withdrawn" in ana.screen["html"]
    assert store.all_moves(study.code) == {}
    assert ben.act("consent").trial


def test_pausing_closing_and_dropping_out(registry):
    store, study = new_study(registry)
    ana, ben, cal = (Browser(registry, study, name, id=name) for name in ("ana", "ben", "cal"))
    ana.act("consent"), ben.act("consent")
    store.set_state(study.code, StudyState.PAUSED)
    with pytest.raises(InputError, match="paused"):
        cal.act("consent")
    ana.finish(counting)
    people, now = store.people(study.code), time.time()
    assert tally(study, people, now)["solo"] == {
        ParticipantStatus.FINISHED: 1,
        ParticipantStatus.IN_PROGRESS: 1,
    }
    assert tally(study, people, now + 3600)["solo"][ParticipantStatus.DROPPED_OUT] == 1
    store.set_state(study.code, StudyState.CLOSED)
    with pytest.raises(InputError, match="closed"):
        ben.act("moves", part=0, start=0, moves=[[1]])
    assert "closed" in cal.screen["html"]
    assert "K7Q2" in ana.screen["html"]
    _, past = new_study(registry, closes="2020-01-01")
    assert "closed" in Browser(registry, past, "d").screen["html"]


def test_only_an_owner_opens_a_study_and_a_key_works_once(registry):
    store, study = new_study(registry)
    _, other = new_study(registry)
    key, others_key = (owner_link(store, "", s.code).partition("key=")[2] for s in (study, other))
    for device, given in [("a", ""), ("a", others_key)]:
        with pytest.raises(InputError, match="owns no study"):
            owned_study(store, study.code, device, given)
    assert owned_study(store, study.code, "a", key) == owned_study(store, study.code, "a") == study
    with pytest.raises(InputError, match="used already"):
        owned_study(store, study.code, "b", key)


def test_deleting_leaves_nothing(registry, tmp_path):
    store, study = new_study(registry)
    for name in ("ana-7f3", "ben"):
        Browser(registry, study, name, id=name).act("consent").finish(counting)
    delete_participant(store, study.code, "ana-7f3")
    assert not any(b"ana-7f3" in file.read_bytes() for file in tmp_path.iterdir())
    assert list(store.all_moves(study.code)) == [(1, 0)]
    store.delete(study.code)
    assert store.all_moves(study.code) == {}
    assert store.people(study.code) == []


def test_exactly_the_winning_move_leaves_no_remainder(registry):
    for low, high in [(0, 1), (1, 9), (3, 7)]:
        design = new_study(registry, minimum=low, maximum=high)[1].design
        for winning in range(design.size):
            others = others_numbers(design, winning, "seed", winning)
            assert len(others) == design.size - 1
            assert all(low <= number <= high for number in others)
            wins = [n for n in range(low, high + 1) if (n + sum(others)) % design.size == 0]
            assert wins == [low + winning]


def test_the_simulated_players_punish_habits_and_cannot_hurt_a_generator(registry, monkeypatch):
    monkeypatch.setattr("secrets.token_hex", lambda _: "fixed")
    store, study = new_study(registry, conditions=["stakes"], maximum=4, length=400, points=1)
    chance = random.Random(1)
    players = {
        "generator": [chance.randrange(4) for _ in range(400)],
        "favourite": chance.choices(range(4), [7, 1, 1, 1], k=400),
        "counter": [at % 4 for at in range(400)],
    }
    for name, moves in players.items():
        browser = Browser(registry, study, name, id=name).act("consent")
        assert "simulated players, not people" in browser.trial["instruction"]
        browser.play(moves)
    generator, favourite, counter = (person.points for person in store.people(study.code))
    assert 75 < generator < 125
    assert favourite < 60
    assert counter < 15


def test_a_stale_tab_cannot_splice_its_moves_into_the_sequence(registry):
    store, study = new_study(registry)
    ana = Browser(registry, study, "a").act("consent").play([1, 1, 1])
    with pytest.raises(InputError, match="another tab"):
        ana.act("moves", part=0, start=0, moves=[[2, 400, None, None]] * 5)
    assert [move.value for move in store.all_moves(study.code)[0, 0]] == [1, 1, 1]


def test_an_id_added_after_a_second_question_mark_is_taken(registry):
    store, study = new_study(registry)
    Browser(registry, study, "a", code=f"{study.code}?PROLIFIC_PID=ana", STUDY_ID="s").act(
        "consent"
    )
    [ana] = store.people(study.code)
    assert (ana.id, ana.recruitment["STUDY_ID"]) == ("ana", "s")


def test_reading_a_whole_study_holds_up_no_participant(registry):
    store, study = new_study(registry)
    ana = Browser(registry, study, "a").act("consent").play([1])
    with store.database.snapshot() as database:
        before = StudyStore(database).all_moves(study.code)
        ana.play([2])
        assert StudyStore(database).all_moves(study.code) == before
    assert len(store.all_moves(study.code)[0, 0]) == 2
