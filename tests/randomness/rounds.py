"""Playing rounds through the rooms' own interface."""

from random import Random

from mechgame.classroom.rooms.guests import Guest
from mechgame.classroom.rooms.hosts import Host, open_room
from mechgame.classroom.rounds.setup import Setup
from mechgame.classroom.rounds.simulated import simulated_answer


def room_of(registry, names, device="teacher"):
    host = Host(registry, open_room(registry, device, "local"), device)
    guests = [Guest(registry, host.code, f"phone {place}") for place in range(len(names))]
    for guest, name in zip(guests, names, strict=True):
        guest.join(name)
    return host, guests


def current(host):
    with host.room() as room:
        return room.runner.round


def finish(host):
    while current(host).running:
        host.advance(current(host).stage)


def any_round(host, guests, setup, pick):
    """Everybody answers each step, with `pick(range)` for each number."""
    host.start(setup)
    while (round_ := current(host)).running:
        with host.room() as room:
            asks = {round_.seats[seat].member: ask for seat, ask in room.runner.asks.items()}
        step = round_.step_id
        for member, guest in enumerate(guests):
            if ask := asks.get(member):
                answer = simulated_answer("uniform", ask, Random(member))
                guest.play(step, {**answer, "numbers": list(map(pick, ask.ranges))})
        if current(host).step_id == step:
            host.advance(current(host).stage)


def sum_game(host, guests, numbers, modulus, rolled=(), reveal=True):
    """A number of None is a missed play."""
    host.start(Setup("modular-game", extra={"modulus": modulus}))
    step = current(host).step_id
    for guest, number in zip(guests, numbers, strict=True):
        if number is not None:
            guest.play(step, {"numbers": [str(number)]}, rolled=guest in rolled)
    if reveal:
        finish(host)
