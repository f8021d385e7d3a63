"""The debrief's figures, against cases worked by hand and by brute force."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import permutations, product
from random import Random
from statistics import mean

import pytest

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.debrief import debrief_for_player, debrief_frames
from mechgame.classroom.debrief.earnings import Earner, earned_less_p
from mechgame.classroom.debrief.findings import work_out
from mechgame.classroom.debrief.guesses import Guessed, guess_each
from mechgame.classroom.debrief.reports import Lies, Share
from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.round import Flow
from mechgame.classroom.rounds.setup import Setup
from mechgame.mechanisms.option_list import Option
from mechgame.randomness.sequences.draws import Draw
from tests.support.played import careless, play


def options(names, capacity=None):
    return [Option(name, capacity) for name in names]


def valued(names, *hands):
    return Deal(tuple(dict(zip(names, hand, strict=True)) for hand in hands))


def zeros(moment):
    return {"numbers": ["0" * (11 if bound > 10**6 else 1) for bound in moment.ask.ranges]}


SCHOOLS = ["Hill", "Lake", "Park"]
BOSTON = Activity(
    "Boston",
    Setup("immediate-acceptance", options(SCHOOLS, 4)),
    deal=valued(SCHOOLS, (16, 11, 2)),
    rival="deferred-acceptance",
)


def test_four_of_twelve_get_their_true_first_choice_under_both_rules():
    def script(moment):
        lies = moment.member >= 8 and not moment.round.place.rival
        return zeros(moment) | ({"ranking": [1, 0, 2]} if lies else {})

    played = play(BOSTON, 12, script)
    findings = work_out(played)
    boston, deferred = findings.rivals
    assert boston.choices == deferred.choices == boston.if_sincere == {1: 4, 2: 4, 3: 4}
    assert (boston.reported_firsts, deferred.reported_firsts) == (8, 4)
    assert boston.points == deferred.points == Fraction(29, 3)
    # Each liar is last in the order. Alone sincere, they would miss Lake's last seat, and get Park.
    assert [(one.sincere, one.lies) for one in findings.reports] == [
        ({1: Share(8, 12)}, Lies(0, 0, 1, 9)),
        ({1: Share(12, 12)}, None),
    ]
    assert debrief_frames(played)[-1].caption == (
        "By true values, 4 of 12 got their first choice under Boston, and 4 under deferred "
        "acceptance; the reports made it look like 8 and 4."
    )
    assert "You were insincere. That gained 9 points." in debrief_for_player(played, 11)
    assert "insincere" not in debrief_for_player(played, 0)
    assert findings.numbers.by_person[0].count == 11  # The second rule repeats the same digits.


def test_rules_are_not_compared_until_both_have_been_played():
    played = play(BOSTON, 12)
    findings = work_out(replace(played, rounds=played.rounds[:1]))
    assert findings.rivals is None
    assert findings.outcomes.played == Fraction(29, 3)


def test_a_site_is_judged_by_true_homes():
    cafe = Activity("Café", Setup("left-right-middle"), deal=Deal(("0", "1", "10")))

    def script(moment):
        return zeros(moment) | ({"location": "-5"} if moment.seat == 0 else {})

    findings = work_out(play(cafe, 3, script))
    figures = findings.outcomes
    # The site is -5, which is 15 from the furthest home. The best is 5, and the median's is 9.
    assert (figures.played, figures.without_game) == (3, Fraction(9, 5))
    assert figures.coin == figures.bound == Fraction(3, 2)
    assert (figures.luck, figures.within_luck, figures.exact) == ((1, 2), False, True)
    # Sincere, the sites are 0, 5, 5 and 10. The lie makes them -5, 2.5, 2.5 and 10.
    assert findings.judged[0][0].gain == 0


def test_neighbours_in_one_house_have_no_ratio():
    cafe = Activity("Café", Setup("left-right-middle"), deal=Deal(("4",)))
    assert work_out(play(cafe, 3)).outcomes is None


@pytest.mark.parametrize("seed", range(5))
def test_makespans_match_brute_force(seed):
    random = Random(seed)
    times = [[random.randint(6, 12) for _ in "abc"] for _ in range(2)]
    deal = Deal(tuple(tuple(map(str, hand)) for hand in times))
    chores = Activity("Chores", Setup("biased-min-work", options("abc")), deal=deal)

    def makespan(workers):
        return max(sum(times[s][t] for t, w in enumerate(workers) if w == s) for s in (0, 1))

    def biased(bits):
        return [b if 3 * times[b][t] <= 4 * times[1 - b][t] else 1 - b for t, b in enumerate(bits)]

    def script(moment):  # The first player claims to be instant, and so gets every task.
        return {"times": ["0"]} if moment.seat == 0 else {}

    every = list(product((0, 1), repeat=3))
    best = min(map(makespan, every))
    figures = work_out(play(chores, 2, script)).outcomes
    assert figures.played == Fraction(sum(times[0]), best)
    assert figures.coin == mean(Fraction(makespan(biased(bits)), best) for bits in every)
    assert figures.without_game == Fraction(
        makespan([b < a for a, b in zip(*times, strict=True)]), best
    )
    assert figures.coin <= figures.bound == Fraction(7, 4)


@pytest.mark.parametrize("seed", range(5))
def test_points_in_a_queue_match_brute_force(seed):
    random = Random(seed)
    hands = [random.sample(range(1, 20), 4) for _ in range(4)]
    setup = Setup("random-priority", options("abcd"))
    queue = Activity("Queue", setup, deal=valued("abcd", *hands), table_size=4)

    def points(order):
        left, got = {0, 1, 2, 3}, {}
        for seat in order:
            left.remove(item := max(left, key=hands[seat].__getitem__))
            got[seat] = Fraction(hands[seat][item])
        return [got[seat] for seat in range(4)]

    def script(moment):  # The first table draws the seating order, and the second its reverse.
        return {"numbers": ["23" if moment.member == 4 else "0"] * len(moment.ask.ranges)}

    fair = [mean(column) for column in zip(*map(points, permutations(range(4))), strict=True)]
    forward, back = points([0, 1, 2, 3]), points([3, 2, 1, 0])
    both = [(a + b) / 2 for a, b in zip(forward, back, strict=True)]
    figures = work_out(play(queue, 8, script)).outcomes
    assert figures.seats == list(zip(both, fair, forward, strict=True))
    assert (figures.played, figures.coin, figures.without_game) == (
        mean(both),
        mean(fair),
        mean(forward),
    )


def test_a_large_class_gets_an_estimate_that_says_so():
    hands = (20, 10, 0), (20, 0, 10), (19, 20, 0)
    setup = Setup("deferred-acceptance", options(SCHOOLS, 4))
    played = play(Activity("Schools", setup, deal=valued(SCHOOLS, *hands)), 12)
    assert not work_out(played).outcomes.exact
    assert "against about " in debrief_frames(played)[-1].caption


def test_turns_are_compared_with_the_equilibrium_and_not_with_sincerity():
    # Both dislike c. The first mover should strike out b and leave c to the second, so that a wins.
    setup = Setup("sequential-elimination", options("abc"), flow=Flow.TURNS)
    films = Activity("Films", setup, deal=valued("abc", (9, 4, 0), (4, 9, 0)), table_size=2)

    def script(moment):
        return zeros(moment) | ({"eliminate": 1} if moment.member in (0, 2, 4) else {})

    played = play(films, 8, script)
    [figures] = work_out(played).reports
    assert (figures.in_equilibrium, figures.sincere) == ({1: Share(7, 8)}, {1: Share(5, 8)})
    assert "as good as the equilibrium" in debrief_for_player(played, 0)
    assert "had a better turn" in debrief_for_player(played, 6)


def test_a_missed_report_is_neither_sincere_nor_a_lie():
    def script(moment):
        return None if moment.member == 3 and moment.ask.report.field else {}

    played = play(BOSTON, 12, script)
    assert [one.sincere for one in work_out(played).reports] == [{1: Share(11, 11)}] * 2
    assert "sincere" not in debrief_for_player(played, 3)


@pytest.mark.parametrize("size", [2, 7, 25, 720])
def test_a_guess_is_right_about_exactly_its_chance_of_all_next_numbers(size):
    past = [Random(size + time).randrange(size) for time in range(4)]
    draws = [Draw(str(last), value, size) for last in range(size) for value in (*past, last)]
    guesses = guess_each(draws)
    assert {tuple(guesses[at : at + 4]) for at in range(0, len(draws), 5)} == {tuple(guesses[:4])}
    last = Guessed.of(guesses[4::5])
    assert last.right == last.expected > 0


def test_the_band_is_the_middle_of_a_binomial():
    # Of 10 bits, 1 or fewer are guessed with chance 11/1024, and 2 or fewer with 56/1024.
    assert Guessed(0, Counter({Fraction(1, 2): 10})).band == (2, 8)


def test_the_test_of_earnings_matches_every_permutation():
    guessed, points = [0, 1, 2, 3, 4, 5], [5, 2, 4, 1, 3, 0]

    def together(order):
        return sum(a * b for a, b in zip(guessed, order, strict=True))

    exact = mean(together(order) <= together(points) for order in permutations(points))
    earners = [Earner(Fraction(a), Fraction(b) ** 3) for a, b in zip(guessed, points, strict=True)]
    assert earned_less_p(earners, 1) == pytest.approx(exact, abs=0.02)


EVENS = Activity(
    "Evens", Setup("modular-game", extra={"modulus": 2}), "", Deal(({"0": 1}, {"1": 1})), 10, 2
)


def test_a_habit_that_is_exploited_is_found():
    def script(moment):
        """One of each pair alternates, as people do, and the other plays whatever then wins."""
        habit = moment.round.place.round % 2
        return {"numbers": [str(habit if moment.member % 2 else (moment.seat - habit) % 2)]}

    findings = work_out(play(EVENS, 20, script))
    assert findings.numbers.verdict.status == "detected"
    assert Counter(earner.points for earner in findings.earnings.earners) == {0: 10, 1: 10}
    assert findings.earnings.p < 0.01


def test_a_habit_in_the_first_round_alone_is_cited_from_that_round():
    def script(moment):
        first = moment.round.place.round == 1
        return {"numbers": [str(int(moment.member < 23))]} if first else {}

    caption = debrief_frames(play(EVENS, 30, script))[0].caption
    assert caption == "Not random at the start: 23 of you picked 1; chance gives 15."


def test_uniform_sincere_players_are_seldom_accused_of_anything():
    """At a true rate of 5%, 11 or more claims in 80 classes have a chance of 0.2%."""
    queue = Activity(
        "Queue",
        Setup("random-priority", options("abc")),
        deal=valued("abc", (20, 10, 0), (20, 0, 10), (19, 20, 0)),
        rounds=3,
        table_size=3,
    )
    claims = Counter()
    for seed in range(80):
        activity = queue if seed % 2 else replace(EVENS, rounds=4)
        found = work_out(play(activity, 12, careless(Random(seed), lying=0), seed=seed))
        claims["numbers"] += found.numbers.verdict.status == "detected"
        claims["earnings"] += found.earnings.p <= 0.05
        claims["outcomes"] += found.sums.p <= 0.05 if found.sums else not found.outcomes.within_luck
    assert max(claims.values()) <= 10, claims
