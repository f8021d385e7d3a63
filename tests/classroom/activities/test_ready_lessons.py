"""Each ready activity's lesson shows under its own deal. The simulations are seeded."""

from fractions import Fraction
from itertools import permutations, product
from random import Random
from statistics import mean

import pytest

from mechgame.classroom.activities.ready import FOR_POINTS, READY
from mechgame.classroom.rounds.points import round_points
from mechgame.classroom.rounds.round import Seat
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.scenario import read_reports
from mechgame.values.origins import Role
from tests.classroom.classroom import Classroom

BOSTON = READY["Boston against deferred acceptance"]


class Table:
    """One dealt table, where everyone is sincere but for the reports that a test gives."""

    def __init__(self, activity, size=None, rule=None):
        setup, size = activity.setup, size or activity.table_size
        seats = [Seat(f"P{seat}", Role.HUMAN) for seat in range(size)]
        self.settings = {**setup.settings(seats), "mechanism": rule or setup.mechanism}
        dealt = RoundRunner.start(1, self.settings, setup.flow, seats, deal=activity.deal).round
        self.names, self.truths, self.field = dealt.names, dealt.truths, dealt.kind.report.field
        self.sincere = self.reporting({})

    def reporting(self, lies, **settings):
        players = [{"name": name} for name in self.names]
        for seat, truth in enumerate(self.truths if self.field else ()):
            report = truth
            if self.field == "ranking":
                report = sorted(truth.keys() - {self.names[seat]}, key=truth.get, reverse=True)
            players[seat][self.field] = lies.get(seat, report)
        return read_reports({**self.settings, **settings, "players": players})[0]

    def points(self, mechanism, seat, residues):
        """Score from the outcome alone, and not with the mechanism's own payoff."""
        outcome, truth, name = mechanism.decide(residues), self.truths[seat], self.names[seat]
        received = mechanism.received(outcome)[name]
        if self.field == "location":
            return -abs(Fraction(outcome["location"]) - Fraction(truth))
        if self.field == "times":
            work = sum(Fraction(truth[mechanism.options.index(task)]) for task in received)
            return Fraction(outcome["payments"][name]) - work
        return sum(truth.get(str(thing), 0) for thing in received)

    def expected(self, mechanism, seat):
        return mean(Fraction(self.points(mechanism, seat, r)) for r in every_draw(mechanism))

    def best_gain(self, seat, lies):
        best = max(self.expected(self.reporting({seat: lie}), seat) for lie in lies)
        return best - self.expected(self.sincere, seat)

    @property
    def rankings(self):
        return [list(ranking) for ranking in permutations(self.sincere.options)]


def every_draw(mechanism):
    return list(product(*map(range, mechanism.moduli())))


def hands_of(member, rounds):
    """A shuffle moves the values between the options, so only the values are compared."""
    truths = (
        truth
        for round_ in rounds
        for seat, truth in zip(round_.seats, round_.truths, strict=True)
        if seat.member == member
    )
    return sorted(sorted(t.values() if isinstance(t, dict) else t) for t in truths)


def test_every_mechanism_has_an_activity_for_points():
    assert FOR_POINTS.keys() == MECHANISMS.keys()
    assert all(each.deal and each.question for each in FOR_POINTS.values())


@pytest.mark.parametrize("size", [1, 7, 12, 30])
def test_a_class_of_any_size_plays_them_all_with_equal_hands(registry, size):
    room = Classroom(registry, [])
    room.host.add_players(Role.SIMULATED, size, "uniform")
    for activity in FOR_POINTS.values():
        room.host.play(activity)
        while (series := room.state.series).running:
            room.host.hurry_series(series.stage)
        played = room.host.played_activity(series.id).rounds
        scored = [round_.seats[seat].member for round_ in played for seat in round_points(round_)]
        plays = activity.rounds * (2 if activity.rival else 1)
        assert [scored.count(member) for member in range(size)] == [plays] * size, activity.title
        held = [hands_of(member, played) for member in range(size)]
        assert held == held[:1] * size, activity.title


def test_a_habit_loses_in_a_pair_and_a_random_player_cannot_be_beaten():
    activity, random = FOR_POINTS["modular-game"], Random(1)
    table = Table(activity)

    def points_against_a_watcher(chance_of_one):
        seen, points = [], 0
        for _ in range(activity.rounds):
            guess, mine = 2 * sum(seen) > len(seen), random.random() < chance_of_one
            points += table.points(table.sincere, 0, [(mine + (1 - guess)) % 2])
            seen.append(mine)
        return points

    assert mean(points_against_a_watcher(0.8) for _ in range(300)) < 3.5
    assert mean(points_against_a_watcher(0.5) for _ in range(300)) == pytest.approx(5, abs=0.3)


@pytest.mark.parametrize("key", ["random-dictator", "random-priority"])
def test_no_lie_pays_where_a_player_is_picked_to_choose(key):
    table = Table(FOR_POINTS[key])
    assert [table.best_gain(seat, table.rankings) for seat in range(3)] == [0, 0, 0]


def test_one_hand_gains_by_a_lie_under_probabilistic_serial():
    table = Table(FOR_POINTS["probabilistic-serial"])
    assert table.best_gain(0, table.rankings) == Fraction(4, 3)


def test_the_cafe_meets_three_halves_and_no_lie_pays():
    table, random = Table(FOR_POINTS["left-right-middle"]), Random(1)
    draws, homes = every_draw(table.sincere), [Fraction(home) for home in table.truths]

    def ratio(draw):
        longest = max(-table.points(table.sincere, seat, draw) for seat in range(3))
        return longest / ((max(homes) - min(homes)) / 2)

    assert mean(map(ratio, draws)) == Fraction(3, 2)
    left, median, right = sorted(homes)
    assert max(median - left, right - median) / ((right - left) / 2) > Fraction(7, 4)
    # A class of 30 plays 60 tables.
    assert abs(mean(map(ratio, random.choices(draws, k=60))) - Fraction(3, 2)) < 0.15
    assert [table.best_gain(seat, map(str, range(-10, 21))) for seat in range(3)] == [0, 0, 0]


def test_the_game_shares_out_chores_that_the_plain_rule_gives_to_one_partner():
    table = Table(FOR_POINTS["biased-min-work"])
    quick, slow = ([int(time) for time in truth] for truth in table.truths)
    assert all(mine < theirs for mine, theirs in zip(quick, slow, strict=True))
    spans = [Fraction(table.sincere.decide(d)["makespan"]) for d in every_draw(table.sincere)]
    assert min(spans) == 39
    assert mean(spans) < sum(quick) < Fraction(7, 4) * 39
    lies = [list(times) for times in product((1, 18, 27, 60), repeat=3)]
    assert all(table.best_gain(seat, lies) <= 0 for seat in range(2))


def test_no_vote_changes_a_players_own_chance_of_the_prize():
    table = Table(FOR_POINTS["partition"])
    for seat, name in enumerate(table.names):
        rules = [table.reporting({seat: [peer]}) for peer in table.names if peer != name]
        chances = {sum(rule.decide([bit])["winner"] == name for bit in (0, 1)) for rule in rules}
        assert len(chances) == 1


def test_striking_out_ones_worst_film_is_not_the_equilibrium():
    table = Table(FOR_POINTS["sequential-elimination"])
    naive, shrewd = (table.reporting({}, play=play) for play in ("sincere", "equilibrium"))
    gains = [
        table.points(shrewd, first := naive.order(draw)[0], draw) - table.points(naive, first, draw)
        for draw in every_draw(naive)
    ]
    assert min(gains) >= 0
    assert mean(gains) >= 2


def gains_in_one_ordering(table, random):
    draw = [random.randrange(modulus) for modulus in table.sincere.moduli()]
    return [
        max(table.points(table.reporting({seat: lie}), seat, draw) for lie in table.rankings)
        - table.points(table.sincere, seat, draw)
        for seat in range(len(table.names))
    ]


@pytest.mark.parametrize("size", [12, 30])
def test_lying_pays_under_boston_and_never_under_deferred_acceptance(size):
    boston = gains_in_one_ordering(Table(BOSTON, size), Random(size))
    assert sorted(boston) == [0] * (2 * size // 3) + [9] * (size // 3)
    assert gains_in_one_ordering(Table(BOSTON, size, BOSTON.rival), Random(size)) == [0] * size


def test_no_lie_pays_at_a_table_under_deferred_acceptance():
    table, random = Table(FOR_POINTS["deferred-acceptance"]), Random(1)
    assert {gain for _ in range(5) for gain in gains_in_one_ordering(table, random)} == {0}
