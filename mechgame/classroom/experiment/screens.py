"""An experiment on a room's phones and its projector."""

from typing import Any

from markupsafe import Markup

from mechgame.classroom.experiment.trial_screens import invitation, recap, trial
from mechgame.classroom.rooms.room import Member, Room
from mechgame.experiments.design import Condition
from mechgame.experiments.experiment import Experiment, Participant
from mechgame.experiments.scores import score, scored_moves
from mechgame.values.origins import Origin
from mechgame.web.markup import join, percent, tag
from mechgame.web.parts import chip, chips, headed, labelled, note

_LEADERS = 8


def participant_screen(experiment: Experiment, member: Member) -> dict[str, Any]:
    bar = {"round": f"Experiment {experiment.number}"}
    player = experiment.by_member.get(member.id)
    condition = player and experiment.condition(player)
    if experiment.running and player is None:
        label = "I agree: take part" if experiment.design.consent else "Take part"
        return {
            **bar,
            "html": headed("An experiment", invitation(experiment.design)),
            "form": {"type": "consent", "step": experiment.id, "label": label},
            "footer": note("If you would rather not, just wait. You will be left out."),
        }
    if experiment.running and player and condition:
        return {**bar, "form": trial(experiment, condition, [player])}
    headline = "Done. Thank you." if player and not condition else "The experiment has ended"
    lines = [player and recap(experiment, player), "Watch the projector."]
    return {**bar, "html": headed(headline, (tag("p", x) for x in lines if x))}


def _leaders(experiment: Experiment, players: list[Participant]) -> Markup | None:
    match = experiment.design.conditions[-1]
    done = [p for p in players if len(p.moves[match]) == experiment.design.length]
    if match == Condition.SOLO or not done:
        return None
    scores = [(score(scored_moves(experiment, player, match)), player.name) for player in done]
    scores.sort(key=lambda entry: entry[0][1] - entry[0][0])

    def leader(rank: int) -> Markup:
        (wins, losses), name = scores[rank]
        return chip(name, f"{wins}–{losses}", badge=rank + 1)

    return labelled("Won and lost", chips(len(scores), leader, _LEADERS))


def stage_banner(room: Room, experiment: Experiment) -> Markup:
    design = experiment.design
    players = [p for p in experiment.participants if p.source != Origin.SIMULATED]
    done = sum(experiment.condition(player) is None for player in players)
    moves = sum(len(sequence) for player in players for sequence in player.moves.values())
    share = percent(moves, len(players) * len(design.conditions) * design.length)
    undecided = sum(not m.habit and m.id not in experiment.by_member for m in room.present())
    return join(
        tag("p.mg-headline", design.title if experiment.running else "The experiment has ended"),
        tag("p.mg-tally", tag("b", f"{done:,}"), f" of {len(players):,} finished"),
        tag(".mg-meter", tag("div", style=f"width:{share}")),
        note(f"{undecided:,} in the room not taking part.") if undecided else None,
        _leaders(experiment, players),
    )
