"""The deterministic rule, the coin and the game, against the optimum and the paper's bound."""

from mechgame.web.markup import join
from mechgame.web.parts import labelled, note, table
from mechgame.whatif.alternatives import Alternatives
from mechgame.whatif.pictures.charts import costs
from mechgame.whatif.pictures.parts import Picture, action, figure, lead, toolbar, utility_note
from mechgame.whatif.presets import HARD_CASES, Part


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
        labelled(f"{found.measure}. Shorter is better.", costs(found)),
        labelled(
            "Average points of the worst-off player. Higher is fairer.",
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
