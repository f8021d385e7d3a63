"""Reading and writing numbers, short and long."""

import json
from decimal import Decimal
from fractions import Fraction
from math import factorial

import numpy as np
import pytest

import mechgame
from mechgame import InputError
from mechgame.mechanisms.games.asking import number_from
from mechgame.mechanisms.working import describe
from mechgame.values import exact
from tests.mechanisms.scenarios import ordering, timed, with_numbers


@pytest.mark.parametrize("length", [1, 540, 600, 601, 1024, 1025, 4300, 4301, 20_000])
def test_digits_of_any_length_go_both_ways(length):
    digits = ("1000000007" * 2000)[:length]
    number = 0
    for digit in digits:
        number = 10 * number + "0123456789".index(digit)
    assert exact.read_integer(digits, "n") == number
    assert exact.read_integer(f" -{digits}", "n") == -number
    assert exact.to_digits(number) == digits
    fraction = Fraction(-number, number + 1)
    assert exact.written_quantity(exact.write_quantity(fraction)) == fraction


def test_integers_past_two_to_the_53_are_written_as_strings():
    assert exact.write_integer(2**53) == 2**53
    assert exact.write_integer(2**53 + 1) == "9007199254740993"


@pytest.mark.parametrize("value", [3, "3", " +003 ", 3.0, Decimal("3.0"), np.int64(3)])
def test_whole_numbers_come_in_several_forms(value):
    number = exact.read_integer(value, "n")
    assert (number, type(number)) == (3, int)


@pytest.mark.parametrize(
    "value", [0.1, "0.1", ".1", "1/10", "1e-1", Decimal("0.10"), Fraction(1, 10), np.float64(0.1)]
)
def test_quantities_are_read_as_written(value):
    assert exact.read_quantity(value, "q") == Fraction(1, 10)


@pytest.mark.parametrize(
    ("quantity", "text"),
    [
        ("0", "0"),
        ("100", "100"),
        ("-7/2", "-3.5"),
        ("4/3", "4/3"),
        ("100/301", "≈0.332"),
        ("1/10000", "0.0001"),
        ("-1/30000", "≈-0.0000333"),
        ("9" * 15, "9" * 15),
        ("1" + "0" * 43, "1e+43"),
        ("-1234" + "0" * 40, "≈-1.23e+43"),
    ],
)
def test_quantities_in_sentences(quantity, text):
    assert exact.plain(Fraction(quantity)) == text


def test_integers_in_sentences():
    shown = [exact.brief(number) for number in (1234, 12345, 10**30 + 7)]
    assert shown == ["1234", "12,345", "10000000…000007 (31 digits)"]


@pytest.mark.parametrize(
    ("digits", "bound", "message"),
    [("24", 24, "between 0 and 23"), ("9" * 9, 10**7, "type 10 digits"), ("1" * 11, 10**7, "10")],
)
def test_typed_digits_that_do_not_fit_are_refused(digits, bound, message):
    with pytest.raises(InputError, match=message):
        number_from(digits, bound, "Ana")


def test_5000_players_play_a_number_of_16326_digits():
    last = factorial(5000) - 1
    scenario = with_numbers(ordering(5000), last - 1, exact.to_digits(last), 2)
    result = json.loads(json.dumps(mechgame.run(scenario)))
    assert result["outcome"]["order"] == [str(seat) for seat in reversed(range(5000))]
    assert len(result["games"][0]["residue"]) == 16_326
    assert "(16,326 digits)" in describe(scenario)


def test_a_makespan_past_4300_digits_is_exact_in_the_result_and_rounded_in_the_working():
    times = [Fraction(10**59, 10**59 + task) for task in range(100)]
    scenario = timed(list(map(str, times)), [9] * 100)
    makespan = mechgame.run(scenario)["outcome"]["makespan"]
    assert len(makespan) > 2 * 4300
    assert exact.written_quantity(makespan) == sum(times)
    assert "makespan: ≈100\n" in describe(scenario)
