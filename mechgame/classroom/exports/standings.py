"""Who earned most in an activity, for the Results tab and the report."""

from bisect import bisect_left

from markupsafe import Markup

from mechgame.classroom.exports.archive import Archive, ArchivedActivity
from mechgame.classroom.rounds.hidden_names import with_hidden
from mechgame.pictures.players import MOST_NAMED, Token, player_grid
from mechgame.values.exact import plain
from mechgame.values.origins import Role
from mechgame.values.words import counted
from mechgame.web.markup import join
from mechgame.web.parts import note, ordinal


def standings(archive: Archive, activity: ArchivedActivity, most: int = MOST_NAMED) -> Markup:
    """Draw the best first. Equal totals share a place, and removed players have none."""
    removed = {member.id for member in archive.members() if member.removed}
    seats = {seat.member: seat for round_ in activity.played.rounds for seat in round_.seats}
    # Clearing a rehearsal's players away leaves its standings as they were.
    totals = {
        id_: points
        for id_, points in activity.points.items()
        if id_ not in removed or seats[id_].role != Role.HUMAN
    }
    best_first = sorted(totals, key=lambda id_: (-totals[id_], id_))
    negated = [-totals[id_] for id_ in best_first]
    names = with_hidden([seats[id_].name for id_ in best_first], activity.hidden)
    tokens = [
        Token(name, "" if seats[id_].role == Role.HUMAN else seats[id_].role.value).shown(
            plain(totals[id_]), badge=ordinal(bisect_left(negated, -totals[id_]) + 1)
        )
        for id_, name in zip(best_first[:most], names, strict=False)
    ]
    shown = f"These are the first {len(tokens)} of {counted(len(totals), 'player')}."
    if tokens and (level := negated[most:].count(negated[len(tokens) - 1])):
        shown += f" The last of them is level with {level:,} more."
    return join(
        player_grid(tokens) if tokens else None, note(shown) if len(totals) > most else None
    )
