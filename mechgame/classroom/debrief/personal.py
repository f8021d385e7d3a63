"""What a phone tells its own player. It is words alone, so that no phone loads a chart."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from markupsafe import Markup

from mechgame.classroom.debrief.findings import Findings
from mechgame.classroom.debrief.guesses import Guessed
from mechgame.classroom.debrief.reports import Judged
from mechgame.classroom.debrief.theory import theory_of
from mechgame.classroom.debrief.wording import WIDE_GUESS, capital, gain_words, rounded
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.base import Method
from mechgame.values.words import counted, listed
from mechgame.web.markup import join, tag


def _numbers(guessed: Guessed, digits: bool) -> str:
    said = (
        f"A machine would have guessed {guessed.right:,} of your "
        f"{counted(guessed.count, 'digit' if digits else 'number')}. "
        f"Chance gives {rounded(guessed.expected)}"
    )
    if guessed.right > guessed.band[1]:
        return f"{said}, and seldom as many as that."
    return said + ", so that may be luck" * (guessed.right > guessed.expected) + "."


def _in_rounds(some: Sequence[Judged], every: Sequence[Judged]) -> str:
    if len(every) == 1:
        return ""
    if len(some) == len(every):
        return " in every round"
    return f" in round{'s' * (len(some) > 1)} {listed((str(one.round) for one in some), 6)}"


def _reports(judged: Sequence[Judged]) -> Iterator[str]:
    live, lies = judged[0].in_equilibrium is not None, [one for one in judged if not one.sincere]
    if live:
        worse = [one for one in judged if not one.in_equilibrium]
        yield (
            f"the equilibrium had a better turn for you{_in_rounds(worse, judged)}."
            if worse
            else "your every turn was as good as the equilibrium's."
        )
    if not lies:
        words = "you struck out your worst" if live else "you were sincere"
        yield f"{words}{_in_rounds(judged, judged)}."
        return
    words = "you spared your worst" if live else "you were insincere"
    yield f"{words}{_in_rounds(lies, judged)}."
    gains = [one.gain for one in lies if one.gain is not None]
    if len(gains) == len(lies):
        gain = sum(gains, Fraction(0))
        averaged = MECHANISMS[judged[0].rule].method is Method.GAME_LAST
        how = ", on average over a fair coin" if averaged else ""
        yield f"that {gain_words(gain)}{' in all' * (len(lies) > 1)}{how}."


def personal_words(findings: Findings, member_id: int) -> Markup:
    numbers, judged = findings.numbers, findings.judged.get(member_id, [])
    lines = []
    if numbers and (guessed := numbers.by_person.get(member_id)):
        words = _numbers(guessed, numbers.digits) + f" {WIDE_GUESS}" * numbers.wide
        lines.append(tag("p", tag("b", "Your numbers. "), words))
    rules = list(dict.fromkeys(one.rule for one in judged))
    for rule in rules:
        heading = f"Under {theory_of(rule).name}. " if len(rules) > 1 else "Your choices. "
        said = map(capital, _reports([one for one in judged if one.rule == rule]))
        lines.append(tag("p", tag("b", heading), " ".join(said)))
    return join(lines)
