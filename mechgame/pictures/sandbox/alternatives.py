"""The deterministic rule, the coin and the game, against the optimum and the paper's bound."""

from fractions import Fraction

from markupsafe import Markup

from mechgame.pictures.markup import join, percent, tag
from mechgame.pictures.parts import labelled, note, table
from mechgame.pictures.sandbox.parts import (
    Picture,
    action,
    amount,
    bar,
    figure,
    key,
    lead,
    toolbar,
    utility_note,
)
from mechgame.whatif.alternatives import Alternatives, RuleScore
from mechgame.whatif.presets import HARD_CASES, Part


def _costs(found: Alternatives) -> Markup:
    lines: dict[str, tuple[Fraction, str]] = {}
    if found.optimum is not None:
        lines["best"] = (found.optimum, f"The best possible: {amount(found.optimum)}")
        if found.bound:
            limit = found.optimum * found.bound
            lines["bound"] = (limit, f"The bound, {found.bound} of the best: {amount(limit)}")
    sides = ((found.baseline, "plain"), (found.coin, "hatched"), (found.game, "solid"))
    whole = max([*(side.cost.high for side, _ in sides), *(at for at, _ in lines.values())])
    whole *= Fraction(21, 20)
    marks = [tag(f"i.{k}", style=f"left:{percent(at, whole)}") for k, (at, _) in lines.items()]

    def draw(side: RuleScore, style: str) -> Markup:
        ratio = tag("small", f" ({figure(side.ratio)} × the best)") if side.ratio else None
        title = tag("p", tag("span", side.name), tag("b", figure(side.cost), ratio))
        return tag(".mg-sb-cost", title, bar(side.cost, whole, style, marks))

    return join((draw(*side) for side in sides), key(*((k, t) for k, (_, t) in lines.items())))


def _headline(found: Alternatives) -> str:
    game, rule = found.game.cost, found.baseline.cost
    if game.high < rule.value:
        return "On average, the game beats the deterministic rule."
    if game.low > rule.value:
        return "On average, the deterministic rule does better here."
    verb = "ties with" if game.exact else "is close to"
    return f"On average, the game {verb} the deterministic rule."


def alternatives_picture(found: Alternatives) -> Picture:
    sides = (found.baseline, found.coin, found.game)
    story = "A rule with no chance in it, the original coin, and the game as it is played here."
    if found.bound and found.game.ratio and found.game.ratio.low > found.bound:
        story += f" The game is past {found.bound}, a bound that holds only for uniform play."
    hard = (case for case in HARD_CASES if case.part is Part.ALTERNATIVES)
    body = join(
        lead(story),
        labelled(f"{found.measure}. Shorter is better.", _costs(found)),
        labelled(
            "Expected utility of the worst-off player. Higher is fairer.",
            table([side.name for side in sides], [[figure(side.worst_off) for side in sides]]),
        ),
        note("The best possible is out of reach here.")
        if found.bound and found.optimum is None
        else None,
        toolbar(action(case.title, "start", "quiet", preset=case.key) for case in hard),
        utility_note(found.utility),
    )
    exact = all(side.cost.exact and side.worst_off.exact for side in sides)
    return Picture(_headline(found), body, exact, exact)
