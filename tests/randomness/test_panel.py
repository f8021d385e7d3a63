from functools import reduce

import numpy as np
import pytest

from mechgame.classroom.rooms.human_numbers import human_numbers, watched_numbers
from mechgame.classroom.rooms.single_device import SingleDeviceRoom
from mechgame.classroom.rounds.setup import Option, Setup
from mechgame.randomness import Draw
from mechgame.randomness.how_random.frame import PanelChoice, read_choice
from mechgame.randomness.how_random.panel import how_random_panel
from mechgame.randomness.sequences.human_numbers import HumanNumbers, RoundCount
from mechgame.randomness.statistics import twins
from mechgame.values.errors import InputError
from tests.randomness.rounds import current, finish, room_of, sum_game
from tests.web.support import rows_of, words

BY_PLAYER = "Player by player"


def numbers_of(*rounds):
    counts = tuple(RoundCount(f"r{n}", len(draws)) for n, draws in enumerate(rounds, 1))
    return HumanNumbers(tuple(draw for draws in rounds for draw in draws), (), counts)


def picks(values, size):
    return [Draw(f"P{seat}", value, size) for seat, value in enumerate(values)]


def panel(numbers, round_id="r1", names=True, **choice):
    return how_random_panel(numbers, round_id, PanelChoice(**choice), in_room=True, names=names)


def counts(markup, human):
    return [row["count"] for row in rows_of(markup, human=human)]


def dots(markup, human):
    return [row["number"] for row in rows_of(markup, human=human)]


def test_five_numbers_are_drawn_and_only_the_generator_changes():
    numbers = numbers_of(picks([3, 3, 1, 3, 4], 5))
    drawn = [panel(numbers, draw=draw) for draw in range(3)]
    assert "needs 5 more" in words(drawn[0])
    assert all(dots(one, True) == [1, 3, 3, 3, 4] for one in drawn)
    assert all(len(dots(one, False)) == 5 for one in drawn)
    assert len({tuple(dots(one, False)) for one in drawn}) > 1
    assert sorted(map(int, dots(panel(numbers, view=BY_PLAYER), False))) == dots(drawn[0], False)


def test_a_lead_that_chance_could_give_is_called_luck_and_a_shared_one_names_both():
    numbers = numbers_of(picks([7] * 12, 30), picks([0, 8] * 4 + [*range(10)] * 2, 10))
    said = "6 of you picked 0 and 6 picked 8; chance gives 2.8 each, but that may be luck."
    assert f"In this round, {said}" in words(panel(numbers, "r2"))


def test_the_many_ranges_of_a_compact_ordering_name_the_favourite_that_the_chart_shows():
    draws = [
        draw for size in range(10, 21) for draw in picks([7, 7 if size == 20 else size - 1], size)
    ]
    expected = sum(2 / size for size in range(10, 21))
    drawn = panel(numbers_of(draws))
    assert f"7 came up 12 times over all ranges; chance gives {expected:.1f}" in words(drawn)
    assert counts(drawn, True)[7] == 12


def test_each_number_is_held_against_its_own_range():
    numbers = numbers_of(picks([1] * 12, 2), picks([7] * 9 + [0, 4, 9], 10))
    latest, whole = panel(numbers, "r2"), panel(numbers, "r2", all_rounds=1)
    assert "In this round, 9 of you picked 7" in words(latest) and sum(counts(latest, True)) == 12
    assert "Over all 2 rounds" in words(whole) and "Not random" in words(whole)
    rows = rows_of(whole, human=True)
    assert [row["count"] for row in rows] == [1, 12, 0, 0, 1, 0, 0, 9, 0, 1]
    assert [row["chance_mean"] for row in rows] == pytest.approx([7.2] * 2 + [1.2] * 8)
    for row, chances in ((rows[0], [0.5] * 12 + [0.1] * 12), (rows[9], [0.1] * 12)):
        below = reduce(np.convolve, ([1 - chance, chance] for chance in chances)).cumsum()
        assert [row["chance_low"], row["chance_high"]] == list(below.searchsorted([0.025, 0.975]))
    twin = twins.twin_draws(numbers.draws, 1)
    assert [(d.player, d.range) for d in twin] == [(d.player, d.range) for d in numbers.draws]
    assert all(0 <= draw.value < draw.range for draw in twin)


def test_a_coin_and_a_million_are_compared_by_place():
    draws = picks([0, 1], 2) + picks([999_999], 10**6)
    assert [row["drawn_at"] for row in rows_of(panel(numbers_of(draws)), human=True)] == [0, 1, 1]
    rows = rows_of(panel(numbers_of(draws * 30)), human=True)
    counted = {row["label"]: row["count"] for row in rows if row["count"]}
    assert counted == {"0%": 30, "50%": 30, "90%": 30}
    assert rows[5]["chance_mean"] == pytest.approx(33)


def test_digits_are_a_sequence_and_rolled_numbers_are_left_out(registry):
    host, guests = room_of(registry, [f"P{seat}" for seat in range(10)])
    host.start(Setup("random-priority", [Option("Hill", None, [])], {"lottery": "lehmer"}))
    typed = ["001234567", "999999999", *["555555555"] * 8]
    for guest, digits in zip(guests, typed, strict=True):
        guest.play(current(host).step_id, {"numbers": [digits]}, rolled=guest in guests[2:])
    finish(host)
    numbers = human_numbers(registry, host.device, host.code)
    drawn = panel(numbers, current(host).id, view="In sequence")
    steps = {row["label"]: row["count"] for row in rows_of(drawn, human=True) if row["count"]}
    assert steps == {"0": 9, "+1": 7}
    assert "Not counted: 8 numbers" in words(drawn)
    sum_game(host, guests, [1] * 10, 2, rolled=guests)
    drawn = panel(human_numbers(registry, host.device, host.code), current(host).id)
    assert "Nobody typed" in words(drawn) and sum(counts(drawn, True)) == 18


@pytest.mark.parametrize("vouched", [False, True])
def test_a_files_numbers_count_only_if_someone_says_that_people_chose_them(registry, vouched):
    numbers = [[1234567], *[[7]] * 9]
    players = [
        {"name": f"P{n}", "ranking": [], "numbers": played} for n, played in enumerate(numbers)
    ]
    scenario = {"mechanism": "random-priority", "options": ["Hill"], "players": players}
    SingleDeviceRoom(registry, "laptop", "page").play_file(scenario, (), human=vouched)
    numbers = human_numbers(registry, "laptop")
    drawn = how_random_panel(numbers, numbers.by_round[0].id, PanelChoice(), in_room=False)
    assert rows_of(drawn)[0]["source"] == ("People" if vouched else "Simulated players")
    assert ("simulated example" in drawn) == ("People chose these" in drawn) == (not vouched)
    # The range forced the first digit of the longest.
    assert "".join(str(draw.value) for draw in numbers.draws) == ("234567" + "7" * 9) * vouched


def test_a_large_class_is_paged_and_only_its_host_sees_names_from_other_rounds():
    numbers = numbers_of(picks(range(100), 100), picks([0], 2))
    pages = [rows_of(panel(numbers, view=BY_PLAYER, page=page), human=True) for page in range(3)]
    assert [row["player"] for rows in pages for row in rows] == [f"P{n}" for n in range(100)]
    assert "P5" not in panel(numbers, "r2", names=False, view=BY_PLAYER, all_rounds=1)
    assert read_choice({"draw": "-1", "page": "9" * 5000, "all_rounds": "²"}) == PanelChoice()


def test_a_watcher_gets_only_the_rooms_latest_round_and_nothing_sealed(registry):
    host, guests = room_of(registry, ["Ann", "Bob"])
    sum_game(host, guests, [0, 1], 2)
    first = current(host).id
    numbers, hosting = watched_numbers(registry, "wall", host.code, first)
    assert len(numbers.draws) == 2 and not hosting
    sum_game(host, guests, [1, 1], 2, reveal=False)
    for code, round_id in ((host.code, first), (host.code, current(host).id), ("NONE", first)):
        with pytest.raises(InputError, match="moved on"):
            watched_numbers(registry, "wall", code, round_id)
