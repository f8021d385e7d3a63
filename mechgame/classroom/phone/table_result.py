"""A finished round as one of its players is told it."""

from markupsafe import Markup

from mechgame.classroom.phone.shown_round import ShownRound
from mechgame.web.markup import tag
from mechgame.web.parts import headed


def seat_result(shown: ShownRound, seat: int) -> Markup:
    verdict = shown.verdicts.get(seat)
    got, because = verdict or (shown.views[0].headline(), "You gave no answer, so you had no seat.")
    return tag(".mg-verdict", headed(got, tag("p", because)), shown.working(seat))
