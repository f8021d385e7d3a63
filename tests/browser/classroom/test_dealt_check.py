"""A phone's check of its dealt values, and of a rival rule's kept numbers."""

import json
from dataclasses import replace

from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.round import Link, SeriesPlace
from mechgame.classroom.rounds.setup import Setup
from tests.browser.classroom.test_audit import call, seen_by  # noqa: F401
from tests.classroom.rounds.dealt_rounds import GAMES, PLACES, finish, start

HABITS = ["uniform"] * 4
FIRST = SeriesPlace("s", 1, 2, 1, 2)


def dealt_to(seat, round_, **changes):
    text, place, notes = seen_by(seat, round_)
    return [text, place, {**notes, "dealt": receipts.dealt(round_, seat) | changes}]


def test_a_phone_finds_its_values_in_the_deal(call):  # noqa: F811
    rounds = [
        finish(start(setup, replace(deal, shuffle_options=True), HABITS, place=FIRST))
        for setup, deal in GAMES.values()
    ]
    for result in call("check.js", "check", [dealt_to(1, round_) for round_ in rounds]):
        assert "your values are the ones that were dealt" in result["line"], result
    changed = [dealt_to(1, rounds[0], values={"0": 2}), dealt_to(1, rounds[0], rule="0" * 64)]
    assert call("check.js", "check", changed) == [
        "RangeError: your values were changed",
        "RangeError: the deal was changed",
    ]


def test_a_phone_follows_a_series_from_rule_to_rule_and_table_to_table(call):  # noqa: F811
    first, other = (finish(start(*GAMES["boston"], HABITS, place=FIRST)) for _ in range(2))
    rival = Setup("deferred-acceptance", PLACES)
    second = finish(
        start(rival, None, HABITS, numbers_from=first, place=FIRST._replace(rival=True))
    )
    later = start(*GAMES["boston"], HABITS, place=FIRST._replace(round=2))
    later.follow(Link(1, receipts.end(other)), [])
    link, wrong = (
        r["link"] for r in call("check.js", "check", [dealt_to(0, first), dealt_to(0, other)])
    )
    cases = [(second, link), (finish(later), link), (second, wrong)]
    kept, followed, failed = call("check.js", "check", [[*dealt_to(0, r), e] for r, e in cases])
    assert json.dumps([kept, followed]).count("Checked on this phone") == 2
    assert "does not keep the numbers" in failed
