"""Numbers from a form whose range is not the game's."""

import json
import re
from collections import Counter
from itertools import product

import pytest

import mechgame
from mechgame.files.reading.column_map import TableError
from mechgame.files.reading.evenness import coin_toss_warning, uneven_warning, ways
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.form_range import guessed_range, stated_range
from mechgame.files.reading.load import load
from mechgame.mechanisms.games.modular import common_game_set
from mechgame.values.form_numbers import FormNumbers
from tests.files.support import reports


def form(*numbers, question="Pick a number from 0 to 9"):
    rows = (f"P{seat},{number},{'AB'[seat % 2]}" for seat, number in enumerate(numbers))
    return "\n".join([f"name,{question},vote", *rows])


def read(text, modulo=None, mechanism="random-dictator", **more):
    return load(text, mechanism, reading=FileReading({"modulo": modulo}), **more)


@pytest.mark.parametrize(("low", "size"), [*product([0, 1], [2, 3, 6, 10])])
def test_the_warning_agrees_with_trying_every_pick(low, size):
    for players, modulus in product(range(1, 5), range(1, 14)):
        every = product(range(low, low + size), repeat=players)
        found = Counter(sum(pick % modulus for pick in picks) % modulus for picks in every)
        counts = [found[(r + players * low) % modulus] for r in range(modulus)]
        assert ways(size, players, modulus) == counts
        numbers = FormNumbers(low, low + size - 1, [[low]] * players)
        warning = uneven_warning(numbers, common_game_set(players, [modulus]))
        if len(set(counts)) == 1:
            assert warning is None
        elif 0 in counts:
            assert f"only {len(found)} of the {modulus} remainders" in warning
        else:
            ratio = max(counts) / min(counts)
            figure = float(re.search(r"([\d.]+)(?:%| times)", warning)[1])
            wanted, within = (ratio, 0.051) if ratio >= 2 else (100 * ratio - 100, 0.01)
            assert figure == pytest.approx(wanted, abs=within)


@pytest.mark.parametrize(
    ("question", "ends"),
    [
        ("Pick a number from 0 to 9", (0, 9)),
        ("Choose a number between 1 and 1,000.", (1, 1000)),
        ("Number (1-10)", (1, 10)),
        ("Number on 2024-05-06", None),
        ("Number for 2024-25", None),
        ("number 2", None),
    ],
)
def test_a_question_names_its_range(question, ends):
    stated = stated_range([question])
    assert (stated and stated[:2]) == ends


def test_answers_suggest_a_range():
    guesses = [guessed_range(numbers)[:2] for numbers in ([3, 9], [3, 10], [0, 10], [3, 42])]
    assert guesses == [(0, 9), (1, 10), (0, 10), (0, 99)]


def test_load_names_the_offer_and_takes_it(tmp_path, caplog):
    (path := tmp_path / "form.csv").write_text(form(7, 3, 9, 0, 5))
    with pytest.raises(mechgame.InputError, match=r"Take each number modulo.*modulo='0-9'"):
        mechgame.load(path, "random-dictator")
    scenario = mechgame.load(path, "random-dictator", modulo="0-9", save_map=tmp_path / "map")
    assert [player["numbers"] for player in scenario["players"]] == [[2], [3], [4], [0], [0]]
    assert scenario == mechgame.load(path, "random-dictator", modulo=True)
    assert scenario == mechgame.load(path, "random-dictator", column_map=tmp_path / "map")
    assert json.loads((tmp_path / "map").read_text())["modulo"] == "0-9"
    assert "uneven" not in caplog.text
    path.write_text(form(7, 3, 9))
    mechgame.load(path, "random-dictator", modulo=True)
    assert "0.30% likelier" in caplog.text  # The remainders have 334, 333 and 333 ways.


def test_a_form_with_too_small_a_range_is_uneven_though_its_numbers_fit():
    found = read(form(7, 3, 9, 0, 5), mechanism="random-priority")
    assert "only 46 of the 120 remainders" in found.uneven


def test_the_games_own_range_is_no_form():
    assert read(form(1, 0, 2, question="Pick a number from 0 to 2")).form is None


def test_a_guessed_range_is_noted_and_missing_numbers_stay_missing():
    found = read(form(42, "", 7, question="number"), "yes")
    assert "0 to 99 was assumed" in " ".join(found.notes)
    assert found.without_numbers == ("P1",)
    assert "unless the missing numbers are rolled: with 2 numbers" in found.uneven


def test_each_number_of_a_compact_ordering_has_its_own_range():
    text = form("7;8", "9;5", "4;6")
    found = read(text, "0-9", "random-priority", settings={"lottery": "compact"})
    assert reports(found, "numbers") == {"P0": [1, 2], "P1": [1, 1], "P2": [1, 0]}


@pytest.mark.parametrize(
    ("modulo", "message"),
    [("yes", "999 is not in the form's 0 to 9"), ("9-0", "such as 0-9"), ("ten", "such as 0-9")],
)
def test_refusals(modulo, message):
    with pytest.raises(mechgame.InputError, match=message):
        read(form(7, 999, 2), modulo)


def test_rolling_is_a_coin_toss_past_half():
    assert coin_toss_warning("abcd", "ab") is None
    assert "3 of 4 players makes this a coin toss again" in coin_toss_warning("abcd", "abc")


def test_a_large_class_gets_one_refusal_with_the_offer():
    with pytest.raises(TableError) as refused:
        read(form(*range(200, 350), question="number"))
    [problem] = refused.value.problems
    assert problem.text.endswith("200 is not between 0 and 149. 149 more numbers do not fit.")
    assert [fix.change for fix in problem.fixes] == [{"modulo": "0-999"}]
