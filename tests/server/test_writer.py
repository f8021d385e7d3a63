import asyncio
from contextlib import closing

from mechgame.classroom.phone import join
from mechgame.classroom.phone.join import JoinPage
from mechgame.classroom.rooms import throttle
from mechgame.classroom.rooms.hosts import open_room
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.web.database.database import Database
from mechgame.web.light_page.base import Visit
from mechgame.web.light_page.writer import Writer


def together(registry, code, actions):
    async def send():
        writer = Writer(JoinPage(registry))
        visits = (Visit(f"device {n}", "campus", {"room": code}) for n in range(len(actions)))
        return await asyncio.gather(*map(writer.answer, visits, actions))

    return asyncio.run(send())


def joining(*names):
    return [{"kind": "nickname", "text": name} for name in names]


def names_on_disk_and_in_memory(registry, code):
    with closing(Database(registry.store.database.path.parent)) as database:
        found = []
        for opener in (RoomRegistry(database), registry):
            with opener.room(code) as room:
                found.append([member.name for member in room.members.values()])
    assert found[0] == found[1]
    return found[0]


def test_actions_that_arrive_together_share_one_commit(registry):
    code, statements = open_room(registry, "host", "campus"), []
    registry.store.database._connection.set_trace_callback(statements.append)
    names = [f"Player {number}" for number in range(50)]
    *seated, twin = together(registry, code, joining(*names, "Player 7"))
    assert statements.count("COMMIT") == 1
    assert [answer["screen"]["who"] for answer in seated] == names
    assert twin["cause"] == "TakenNameError"
    assert names_on_disk_and_in_memory(registry, code) == names


def test_a_fault_undoes_its_own_action_and_no_other(registry, monkeypatch):
    monkeypatch.setitem(join.ACTIONS, "faulty", lambda guest, _: (guest.join("Half"), 1 / 0))
    code = open_room(registry, "host", "campus")
    answers = together(registry, code, [*joining("Ana"), {"kind": "faulty"}, *joining("Ben")])
    assert [answer.get("cause") for answer in answers] == [None, "Fault", None]
    assert names_on_disk_and_in_memory(registry, code) == ["Ana", "Ben"]


def test_on_a_full_disk_nobody_in_the_batch_is_told_that_it_was_received(registry):
    code, database = open_room(registry, "host", "campus"), registry.store.database
    database.query(f"PRAGMA max_page_count = {database.query('PRAGMA page_count')[0][0]}")
    answers = together(registry, code, joining(*(f"{number:040}" for number in range(120))))
    assert {(a.get("cause"), a["screen"]["form"]["type"]) for a in answers} == {
        ("StorageError", "nickname")
    }
    assert names_on_disk_and_in_memory(registry, code) == []


def test_a_classs_typos_delay_further_guesses_and_not_the_class(registry):
    code, page = open_room(registry, "host", "campus"), JoinPage(registry)
    page.screen(Visit("first", "campus", {"room": code}))
    for number in range(throttle.FREE_PER_ADDRESS):
        page.screen(Visit(f"device {number}", "campus", {"room": "00000"}))
    delays = [page.delay(Visit("late", "campus", {"room": text})) for text in (code, "11111")]
    assert delays == [0, throttle.ADDRESS_DELAY]
