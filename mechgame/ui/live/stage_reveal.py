"""The steps that a room's projector goes through after Reveal."""

from typing import Any

from mechgame.mechanisms.base import counted
from mechgame.phone.progress import Progress
from mechgame.pictures.how_random import how_random_frame
from mechgame.pictures.pairs import Pairs, pair_frames, pairs_headline, task_frames
from mechgame.pictures.parts import check_list
from mechgame.pictures.record import record_picture
from mechgame.pictures.scene import Frame
from mechgame.pictures.views.biased_min_work import BiasedMinWorkView
from mechgame.rooms.room import Room
from mechgame.rooms.suspense import is_stepped, reveal_id
from mechgame.rounds.cautions import Account
from mechgame.rounds.round import Status, StepKind
from mechgame.ui.components import reveal_data

_RECORD_LINES = 8


def _pairs(progress: Progress) -> Pairs:
    """Pairs that share out tasks are drawn together. Other tables are drawn one by one."""
    pairs = [view for view in progress.views if isinstance(view, BiasedMinWorkView)]
    return pairs if len(pairs) > 1 else []


def _so_far(progress: Progress) -> list[Frame]:
    round_, view = progress.runner.round, progress.views[0]
    if pairs := _pairs(progress):
        return task_frames(pairs, round_.revealed - 1)
    in_turns = round_.steps[-1].kind == StepKind.TURN
    return view.interim() + (view.turn_frames(progress.eliminated) if in_turns else [])


def _whole(progress: Progress) -> tuple[list[Frame], str, list[Frame]]:
    """The frames up to the result, its headline, and the frames after it."""
    if pairs := _pairs(progress):
        return pair_frames(pairs), pairs_headline(pairs), []
    if (tables := len(progress.views)) > 1:
        return [view.frames()[-1] for view in progress.views], counted(tables, "table"), []
    [view] = progress.views
    checks = check_list(view.scenario.checks)
    after = Frame("Checks", f"{view.headline()}. What can be said of that?", checks)
    return view.frames(), view.headline(), [after]


def _seen(progress: Progress, result: int) -> int:
    """How many frames of the whole reveal the room was shown while it played."""
    last = progress.runner.round.steps[-1].kind
    if last == StepKind.TASK:
        return max(result - 2, 0)
    return result - 1 if last == StepKind.TURN else len(progress.views[0].interim())


def stage_reveal(progress: Progress, room: Room) -> dict[str, Any] | None:
    round_ = progress.runner.round
    if not round_.revealed:
        return None
    if round_.status != Status.FINISHED:
        data = reveal_data(reveal_id(round_), _so_far(progress), from_start=is_stepped(round_))
        return {**data, "round": round_.id}
    frames, headline, after = _whole(progress)
    account = Account.of(round_, room.hidden)
    if account.cautions:
        record = record_picture(account.cautions, account.remarks, _RECORD_LINES)
        after.append(Frame("Cautions", "What an audit says of this round.", record))
    after.append(how_random_frame(room.code, round_.id))
    data = reveal_data(reveal_id(round_), [*frames, *after], headline, from_start=True)
    result = len(frames) - 1
    return {**data, "round": round_.id, "result": result, "seen": _seen(progress, result)}
