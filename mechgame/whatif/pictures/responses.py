"""Who could do better: alone, together, or after a peek."""

from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.ordered import OrderedMechanism
from mechgame.values.words import counted, listed
from mechgame.web.markup import join
from mechgame.web.parts import note
from mechgame.whatif.pictures.charts import UtilityMove, utility_moves
from mechgame.whatif.pictures.parts import (
    Picture,
    action,
    figure,
    lead,
    play_action,
    toolbar,
    typed,
    utility_note,
)
from mechgame.whatif.responses import Coalition, Equilibrium, Response


def _remark(response: Response) -> str:
    if response.profitable is None:
        return "unsettled"
    if not response.numbers:
        return "cannot gain"
    [numbers] = response.numbers.values()
    return f"with {typed(numbers)}"


def equilibrium_picture(found: Equilibrium) -> Picture:
    responses = found.responses
    gainers = [seat for seat, response in enumerate(responses) if response.profitable]
    top_gainer = sorted(gainers, key=lambda seat: -responses[seat].gain.value)[:1]
    if top_gainer:
        top = responses[top_gainer[0]]
        names = listed((responses[seat].players[0] for seat in gainers), 3)
        headline = f"Not an equilibrium: {names} can do better."
        story = f"By changing numbers alone, {top.players[0]} gains {figure(top.gain)}."
        plays = dict(zip(top_gainer, (top.numbers or {}).values(), strict=False))
        offers = toolbar(
            play_action(f"Let {top.players[0]} switch", plays, "primary") if plays else None,
            action("Let everyone play at random", "uniform"),
        )
    else:
        offers = toolbar()
        headline, story = (
            ("This is an equilibrium.", "Nobody gains by changing their own numbers alone.")
            if found.holds
            else ("This is unsettled.", "No gain was found, but none has been ruled out.")
        )
    moves = [UtilityMove(r.players[0], r.now, r.best, _remark(r)) for r in responses]
    unproven = not all(response.proven for response in responses)
    skipped = f"The work ran out before {counted(len(found.unexamined), 'player')} had a turn."
    body = join(
        lead(story),
        offers,
        utility_moves(moves, "With their best response", top_gainer) if moves else None,
        note(skipped) if found.unexamined else None,
        note("Not every number was tried, so true gains may be larger.") if unproven else None,
        utility_note(found.utility),
    )
    exact = all(response.now.exact and response.gain.exact for response in responses)
    return Picture(headline, body, exact, exact and not unproven and not found.unexamined)


def _power(found: Coalition, mechanism: Mechanism) -> str:
    games, held = len(mechanism.game_set.games), len(found.controls)
    if not held:
        return "They cannot set any remainder at will."
    if games == 1:
        return "They can set the remainder at will."
    if isinstance(mechanism, OrderedMechanism) and mechanism.compact and len(mechanism.groups) == 1:
        places = listed((str(game + 1) for game in found.controls), 6)
        return f"They alone decide who is in place {places} of the ordering."
    return f"They can set the remainder in {held} of the {games} games."


def coalition_picture(found: Coalition, mechanism: Mechanism) -> Picture:
    response, alone = found.response, len(found.members) == 1
    who = listed(response.players, 3)
    how = "by peeking" if found.peeks else "by another number" if alone else "by agreeing"
    if response.profitable:
        headline = f"{who} {'gains' if alone else 'gain'} {figure(response.gain)} {how}."
    elif response.profitable is False:
        headline = f"{who} cannot gain {how}."
    else:
        headline = f"No gain was found for {who} {how}."
    seen = "see every other number first" if found.peeks else "know only the others' strategies"
    plays = {
        mechanism.names.index(name): numbers for name, numbers in (response.numbers or {}).items()
    }
    agreed = listed(
        (f"{mechanism.names[s]} types {typed(numbers)}" for s, numbers in plays.items()), 4
    )
    moves = [UtilityMove(member.player, member.now, member.after) for member in found.members]
    body = join(
        lead(f"They {seen}. {_power(found, mechanism)}"),
        utility_moves(moves, "After their best move"),
        [note(f"{agreed}."), toolbar(play_action("Play it", plays))] if plays else None,
        None if alone else note("Their total is made as large as can be, so one of them may lose."),
        None if response.proven else note("Not every choice was tried: the gain may be larger."),
        utility_note(found.utility),
    )
    exact = response.now.exact and response.gain.exact
    return Picture(headline, body, exact, exact and response.proven)
