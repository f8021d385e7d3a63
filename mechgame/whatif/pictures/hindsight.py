"""Had I typed another number: a tile for each number, and the round that it would have made."""

from markupsafe import Markup

from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.scenario import Scenario
from mechgame.pictures.chain import subject_picture
from mechgame.pictures.scene import Scene
from mechgame.pictures.views import view_of
from mechgame.values.exact import brief, to_digits
from mechgame.values.words import listed
from mechgame.web.markup import join, percent, tag
from mechgame.web.parts import note
from mechgame.whatif.hindsight import Hindsight, Replay
from mechgame.whatif.pictures.parts import (
    Picture,
    action,
    lead,
    play_action,
    points,
    toolbar,
    typed,
    utility_note,
)


def _short(replay: Replay) -> str:
    digits = " ".join(map(to_digits, replay.numbers))
    return digits if len(digits) <= 11 else f"{digits[:5]}…{digits[-4:]}"


def _tiles(found: Hindsight) -> Markup:
    least = min(replay.utility for replay in found.replays)
    most = max(replay.utility for replay in found.replays)

    def tile(replay: Replay) -> Markup:
        best = replay.utility == most > least
        height = percent(replay.utility - least, most - least)
        content = [
            tag("b", _short(replay), " ★" if best else None),
            tag("bdi", replay.result, title=replay.result),
            tag("small", "typed") if replay is found.played else None,
            tag("i", style=f"height:{height}"),
        ]
        style = "tile.shown" if replay is (found.asked or found.played) else "tile"
        return action(content, "ask", style, asked=list(map(to_digits, replay.numbers)))

    density = "dense" if len(found.replays) > 12 else ""
    return tag(f".mg-sb-tiles.{density}", map(tile, found.replays))


def _round(found: Hindsight, mechanism: Mechanism) -> Markup:
    shown, seat = found.asked or found.played, mechanism.names.index(found.player)
    numbers = (*found.numbers[:seat], shown.numbers, *found.numbers[seat + 1 :])
    scene = Scene(Scenario(mechanism, numbers, ()))
    played = shown is found.played
    title = "As played" if played else f"Had {found.player} typed {typed(shown.numbers)}"
    return tag(
        ".mg-card.mg-sb-round",
        tag(".mg-label", f"{title}: {points(shown.utility)} for {found.player}"),
        lead(tag("b", view_of(scene).headline())),
        subject_picture(scene),
        None if played else toolbar(play_action("Keep this number", {seat: shown.numbers})),
    )


def hindsight_picture(found: Hindsight, mechanism: Mechanism) -> Picture:
    name, played, best = found.player, found.played, found.best
    if best is not played:
        headline = f"{name} would have done better by typing {_short(best)}."
    elif found.best_is_proven:
        headline = f"No other number would have served {name} better."
    else:
        headline = f"No better number was found for {name}."
    story = f"Typing {typed(played.numbers)} gave “{played.result}”."
    if best is not played:
        story += (
            f" Typing {typed(best.numbers)} gives “{best.result}”. Anyone who saw the other "
            "numbers first could work that out, which is why plays are sealed."
        )
    guide = "Tap a number to replay the round. Fuller tiles are better, and ★ is the best shown."
    if not found.complete:
        ranges = listed((brief(bound) for bound in found.ranges), 3)
        guide += f" These are a sample from a range of {ranges}: look up any other above."
    if not found.best_is_proven:
        guide += " The search was not exhaustive, so a better number may exist."
    dealt = f"For this round, numbers were drawn from the strategies of {listed(found.dealt, 4)}."
    body = join(
        lead(story),
        _tiles(found),
        note(guide),
        note(dealt) if found.dealt else None,
        _round(found, mechanism),
        utility_note(found.utility),
    )
    return Picture(headline, body, settled=found.best_is_proven)
