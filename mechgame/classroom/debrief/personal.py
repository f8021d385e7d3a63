"""What a phone tells its own player. It is words alone, so that no phone loads a chart."""

from markupsafe import Markup

from mechgame.classroom.debrief.findings import Findings
from mechgame.web.markup import join, tag


def personal_words(findings: Findings, member_id: int) -> Markup:
    guessed = findings.numbers and findings.numbers.by_person.get(member_id)
    if not guessed:
        return join()
    return tag(
        "p",
        f"A machine would have guessed {guessed.right:,} of your {guessed.count:,} numbers. "
        f"Chance gives {float(guessed.expected):.1f}.",
    )
