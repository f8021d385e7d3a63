"""A round's steps and plays, which rooms and series keep in tables of the same shape."""

import json
from typing import Literal

from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.round import Play, Round, Status, Step, StepKind
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.values.origins import Origin
from mechgame.web.database.database import Database

PlaysTable = Literal["plays", "series_plays"]


def save_plays(database: Database, table: PlaysTable, runner: RoundRunner) -> None:
    round_, rows = runner.round, []
    for step, seat in runner.unsaved:
        play = round_.steps[step].plays[seat]
        written = play.origin, json.dumps(play.value), play.salt, play.receipt, play.device
        rows.append((round_.id, step, seat, *written))
    # An opening takes the place of its sealed play.
    database.write_many(f"REPLACE INTO {table} VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)
    runner.unsaved.clear()


def progress_of(round_: Round) -> tuple[Status, float | None, str, str | None]:
    """Return the columns `status`, `deadline`, `steps` and `end_hash`."""
    steps = json.dumps([(step.kind, step.fingerprint) for step in round_.steps])
    end = receipts.end(round_) if round_.status == Status.FINISHED else None
    return round_.status, round_.deadline, steps, end


def load_steps(database: Database, table: PlaysTable, round_id: str, written: str) -> list[Step]:
    steps = [Step(StepKind(kind), {}, digest) for kind, digest in json.loads(written)]
    sql = f"SELECT step, seat, origin, value, salt, receipt, device FROM {table} WHERE round = ?"
    for step, seat, origin, value, *rest in database.query(sql, round_id):
        steps[step].plays[seat] = Play(Origin(origin), json.loads(value), *rest)
    return steps
