"""The steps that a room's projector goes through after Reveal."""

from typing import Any

from mechgame.classroom.phone.record import debrief_address
from mechgame.classroom.phone.shown_round import ShownRound
from mechgame.classroom.rooms.held_results import is_stepped, reveal_id
from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rounds.cautions import RecordText
from mechgame.classroom.rounds.record_picture import record_picture
from mechgame.classroom.rounds.round import Status, StepKind
from mechgame.classroom.wall.standings import points_spread
from mechgame.pictures.scene import Frame
from mechgame.pictures.stepping.reveal import reveal_data
from mechgame.randomness.how_random.frame import how_random_frame

_RECORD_LINES = 8


def _so_far(shown: ShownRound) -> list[Frame]:
    round_, views = shown.runner.round, shown.views
    in_turns = round_.steps[-1].kind == StepKind.TURN
    frames = views[0].tables_interim(views) if len(views) > 1 else views[0].interim()
    return frames + (views[0].turn_frames(shown.eliminated) if in_turns else [])


def _whole(shown: ShownRound) -> tuple[list[Frame], str, list[Frame]]:
    """Return the frames up to the result, its headline, and the frames after it."""
    view = shown.views[0]
    if len(shown.views) > 1:
        return *view.tables_reveal(shown.views), []
    return view.frames(), view.headline(), view.closing_frames()


def _seen(shown: ShownRound, result: int) -> int:
    """Return how many frames of the whole reveal the room was shown while it played."""
    last = shown.runner.round.steps[-1].kind
    if last == StepKind.TASK:
        return max(result - 2, 0)
    return result - 1 if last == StepKind.TURN else len(shown.views[0].interim())


def stage_reveal(shown: ShownRound, room: Room) -> dict[str, Any] | None:
    round_ = shown.runner.round
    if not round_.revealed:
        return None
    if round_.status != Status.FINISHED:
        data = reveal_data(reveal_id(round_), _so_far(shown), from_start=is_stepped(round_))
        return {**data, "round": round_.id}
    frames, headline, after = _whole(shown)
    if shown.points:
        # The checks judge the reports. Here the points and the debrief judge by the true values.
        caption = "What the outcome was really worth. Each phone shows its own points and place."
        after = [Frame("Points", caption, points_spread(shown.points.values()))]
    record_text = RecordText.of(round_, room.hidden)
    # The strip above every step names the cautions, so one alone needs no step of its own.
    if record_text.cautions and len(record_text.cautions) + len(record_text.remarks) > 1:
        record = record_picture(record_text.cautions, record_text.remarks, _RECORD_LINES)
        after.append(Frame("Cautions", "What an audit says of this round.", record))
    if not shown.points:
        after.append(how_random_frame(room.code, round_.id))
    data = reveal_data(reveal_id(round_), [*frames, *after], headline, from_start=True)
    if shown.points:
        data["debrief"] = debrief_address(room.code, round_.id, "wall")
    result = len(frames) - 1
    return {**data, "round": round_.id, "result": result, "seen": _seen(shown, result)}
