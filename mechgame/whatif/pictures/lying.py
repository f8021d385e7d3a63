"""Would lying help: a lie of the visitor's own, or the best that a search found."""

from markupsafe import Markup

from mechgame.values.exact import brief
from mechgame.web.markup import join
from mechgame.web.parts import chip, chips, labelled, note
from mechgame.whatif.lying import Lie, LieSearch
from mechgame.whatif.pictures.charts import Pair, paired_chances
from mechgame.whatif.pictures.parts import Picture, action, figure, lead, toolbar, utility_note


def _report(report: object) -> Markup:
    parts = report if isinstance(report, list) else [report]
    return chips(len(parts), lambda i: chip(str(parts[i])), 30) if parts else chip("nothing")


def _effect(lie: Lie) -> Markup:
    changes = sorted(lie.changes, key=lambda c: -abs(c.lying.value - c.truthful.value))
    pairs = [Pair(change.label, change.lying, change.truthful) for change in changes]
    title = f"What {lie.player} gets"
    accident = (
        "This lie changes the games themselves. Against fixed numbers, a gain may be an accident "
        "of the new sum."
    )
    return join(
        lead(
            f"By their true preferences, {lie.player} expects {figure(lie.lying)} when lying and "
            f"{figure(lie.truthful)} when truthful."
        ),
        labelled("The lie", _report(lie.report)),
        labelled(title, paired_chances(pairs, title, "Lying", "Truthful")) if pairs else None,
        note(accident) if lie.games_change else None,
    )


def tried_lie_picture(lie: Lie, seat: int) -> Picture:
    gain = lie.gain
    if gain.low > 0:
        headline = f"This lie pays: {lie.player} gains {figure(gain)}."
    elif gain.high < 0:
        headline = f"This lie backfires on {lie.player}."
    else:
        headline = f"This lie makes no {'' if gain.exact else 'clear '}difference to {lie.player}."
    search = toolbar(
        action("Search for the best lie", "ask", report=None),
        action(
            f"Make it their {'' if lie.has_truth else 'true '}report",
            "report",
            seat=seat,
            report=lie.report,
        ),
    )
    body = join(_effect(lie), search, utility_note(lie.utility))
    return Picture(headline, body, gain.exact, gain.exact)


def search_picture(found: LieSearch, *, fair: bool) -> Picture:
    if found.lie:
        headline = f"Lying pays: {found.player} gains {figure(found.lie.gain)}."
    elif found.exhaustive:
        headline = f"No lie helps {found.player}."
    else:
        headline = f"No helpful lie was found for {found.player}."
    possible = "many" if found.possible is None else brief(found.possible)
    tried = f"{brief(found.tried)} of the {possible} reports that could matter"
    extent = (
        f"The search was exhaustive: it tried {tried}."
        if found.exhaustive
        else f"The search was not exhaustive: it {'tried' if found.exact else 'simulated'} {tried}."
    )
    uneven = [
        note("The paper's claims are for uniform play, and these players are not uniform."),
        toolbar(action("Let everyone play at random", "uniform")),
    ]
    body = join(
        [_effect(found.lie), note(extent)] if found.lie else lead(extent),
        None if found.lie else note("Try a lie of your own by changing the report above."),
        None if fair else uneven,
        utility_note(found.utility),
    )
    return Picture(headline, body, found.exact, found.exhaustive)


def nothing_to_report() -> Picture:
    offer = action("See a lie that pays", "start", "primary", preset="serial-manipulation")
    body = join(lead("In the bare game, players give nothing but numbers."), toolbar(offer))
    return Picture("There is nothing to lie about.", body)
