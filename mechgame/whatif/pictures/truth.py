"""What is really at stake for the chosen player, beside what they reported."""

from markupsafe import Markup

from mechgame.mechanisms.base import Mechanism, Report
from mechgame.values.exact import plain
from mechgame.values.words import listed
from mechgame.web.markup import tag

_MOST_SHOWN = 8


def _truth(mechanism: Mechanism, seat: int) -> str:
    truth = mechanism.truths[seat]
    if mechanism.report is Report.LOCATION:
        return f"lives at {plain(truth)}"
    if mechanism.report is Report.TIMES:
        times = zip(mechanism.options, truth, strict=True)
        return f"needs {listed((f'{plain(t)} for {task}' for task, t in times), _MOST_SHOWN)}"
    noun = "remainder " * isinstance(next(iter(truth), ""), int)
    best_first = sorted(truth, key=truth.get, reverse=True)
    values = [f"{noun}{thing} at {plain(truth[thing])}" for thing in best_first]
    return f"values {listed(values, _MOST_SHOWN) if values else 'everything at 0'}"


def _report(mechanism: Mechanism, seat: int) -> str:
    if mechanism.locations:
        return plain(mechanism.locations[seat])
    if mechanism.times:
        return listed(map(plain, mechanism.times[seat]), _MOST_SHOWN)
    ranking = mechanism.ranking_of[mechanism.names[seat]]
    return " › ".join([*ranking[:_MOST_SHOWN], *["…"] * (len(ranking) > _MOST_SHOWN)]) or "nothing"


def truth_line(mechanism: Mechanism, seat: int, *, reported: bool) -> Markup | None:
    """`reported` is false where the turns were made live, so that no report counts."""
    if mechanism.truths[seat] is None:
        return None
    text = f"{mechanism.names[seat]} {_truth(mechanism, seat)}"
    if reported and mechanism.report.field:
        sincere = mechanism.reports_sincerely(seat)
        text += ", and was sincere" if sincere else f", but reported {_report(mechanism, seat)}"
    return tag("p.mg-sb-truth", tag("b", "The truth: "), f"{text}.")
