import pytest

from mechgame.classroom.activities.ready import READY
from mechgame.classroom.experiment.experimenter import Experimenter
from mechgame.classroom.exports.archive import Archive
from mechgame.classroom.exports.export import room_sheets
from mechgame.classroom.rooms import guests, hosts, throttle
from mechgame.classroom.rooms.guests import Guest, TakenNameError, find_room
from mechgame.classroom.rooms.hosts import Host, issue_host_key, open_room, redeem_host_key
from mechgame.classroom.rooms.roster import NotHostError
from mechgame.classroom.rooms.throttle import Throttle
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.experiments.design import Condition, Design, MoveSet
from mechgame.values.errors import InputError
from mechgame.values.origins import Role

HOST_ACTIONS = {
    "rename": (1, "Bad"),
    "remove": (1,),
    "remove_stand_ins": (),
    "hide_name": ("Ben",),
    "readmit": (1,),
    "seal_on_phones": (True,),
    "give_codes": (),
    "lock": (True,),
    "answer_claim": (1, "1234"),
    "add_players": (Role.TEST, 1),
    "add_roster": (["Eve"],),
    "start": (PRESETS["Vote on lunch"],),
    "play": (READY["Boston against deferred acceptance"],),
    "hurry_series": ("any",),
    "end_series": ("any",),
    "show_leaders": (False,),
    "played_activities": (),
    "played_activity": ("any",),
    "advance": ("any",),
    "cancel": ("any",),
    "set_timer": ("any", 5),
    "finished": (),
    "finished_round": ("any",),
    "delete": (),
}


def test_a_player_can_do_nothing_that_a_host_can(room):
    assert set(HOST_ACTIONS) == {n for n in dir(Host) if not n.startswith("_")} - {"room"}
    player = Host(room.registry, room.code, room.guests[0].device)
    for name, arguments in HOST_ACTIONS.items():
        with pytest.raises(NotHostError):
            getattr(player, name)(*arguments, **({"allow": True} if "claim" in name else {}))
    with pytest.raises(NotHostError):
        Experimenter(player).start(Design((Condition.SOLO,), MoveSet.COIN, 10))
    with pytest.raises(NotHostError):
        room_sheets(Archive(player))
    room.host.add_players(Role.TEST, 1)
    with pytest.raises(InputError, match="Only this room's host"):
        Guest(room.registry, room.code, player.device, test_player=4).play("any", {})


def test_the_host_cannot_export_a_sealed_or_cancelled_round(room):
    room.start("Pick a number below 10")
    receipt = room.play(0, numbers=["7"]).receipt
    for move in (room.advance, lambda: room.host.cancel(room.round.stage)):
        move()
        assert receipt not in repr(room_sheets(Archive(room.host)))
        with pytest.raises(InputError, match="no such finished round"):
            room.host.finished_round(room.round.id)


@pytest.mark.parametrize("nickname", ["ana", " ANA ", "Ａｎａ", "A\u200bna"])
def test_look_alike_nicknames_are_taken(room, nickname):
    with pytest.raises(TakenNameError):
        room.device("other").join(nickname)


def test_a_locked_room_admits_its_roster_alone(room):
    room.host.add_roster(["Eve", "ana"])
    room.host.lock(True)
    room.restart()
    with pytest.raises(InputError, match="locked"):
        room.device("x").join("Fay")
    room.device("y").join("eve")
    assert [member.name for member in room.state.present()] == [*room.names, "Eve"]


def test_the_limits_refuse_clearly(room, monkeypatch):
    monkeypatch.setattr(guests, "MAX_MEMBERS", 4)
    monkeypatch.setattr(hosts, "MAX_ROOMS", 1)
    monkeypatch.setattr(hosts, "MAX_ROUNDS", 0)
    with pytest.raises(InputError, match="limit is 4 players"):
        room.device("x").join("Eve")
    with pytest.raises(InputError, match="limit of 1 rooms"):
        open_room(room.registry, "device", "address")
    with pytest.raises(InputError, match="limit of 0 rounds"):
        room.start("Vote on lunch")


def test_a_host_key_works_once_and_is_stored_hashed(room):
    key = issue_host_key(room.registry.store, room.code)
    stored = b"".join(
        path.read_bytes() for path in room.registry.store.database.path.parent.iterdir()
    )
    assert key.encode() not in stored
    assert redeem_host_key(room.registry, key, "laptop") == room.code
    assert redeem_host_key(room.registry, key, "thief") is None
    room.restart()
    assert "laptop" in room.state.hosts and "thief" not in room.state.hosts


def test_the_host_password_is_needed_and_guesses_are_slowed(registry):
    registry.host_password = "sesame"
    for _ in range(throttle.FREE_PER_DEVICE):
        with pytest.raises(InputError, match="not this server's host password"):
            open_room(registry, "guesser", "campus", password="open")
    with pytest.raises(InputError, match="Too many wrong tries"):
        open_room(registry, "guesser", "campus", password="sesame")
    assert registry.exists(open_room(registry, "teacher", "campus", password="sesame"))


def test_guessing_codes_slows_an_address_without_locking_its_class_out(room):
    pauses = []
    room.registry.code_guesses = Throttle(sleep=pauses.append)
    for cookie in range(throttle.FREE_PER_ADDRESS + 5):
        with pytest.raises(InputError, match="no room with the code"):
            find_room(room.registry, "00000", f"guesser {cookie}", "campus")
    assert len(pauses) == 5
    assert find_room(room.registry, room.code, room.guests[0].device, "campus") == room.code
    assert len(pauses) == 5
    assert find_room(room.registry, room.code.lower(), "newcomer", "campus") == room.code
