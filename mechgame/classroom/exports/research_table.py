"""Every round of a room as one tidy table, with a row for each player in each round."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import replace

from mechgame.classroom.exports.archive import Archive, Played
from mechgame.classroom.exports.gradebook import addable
from mechgame.classroom.rounds.points import missed_reports, round_points, round_scores
from mechgame.classroom.rounds.revealed import Revealed, picks
from mechgame.classroom.rounds.round import Round, StepKind
from mechgame.mechanisms.games.asking import digits_to_ask
from mechgame.mechanisms.scoring import PlayerScore
from mechgame.values.errors import InputError
from mechgame.values.exact import written_quantity
from mechgame.values.origins import Origin
from mechgame.web.sheets import Sheet, Value

VERSION = 1
COLUMNS = (
    *("activity", "title", "round", "table", "mechanism", "player", "player_id", "role"),
    *("truth", "report", "number", "range", "origin", "outcome", "points", "sincere", "gain"),
    *("note", "version"),
)
Row = dict[str, Value]


def _cell(value: object) -> Value:
    """An option's name can hold any separator, so several values are written as JSON."""
    if value is None or isinstance(value, str):
        return value
    return json.dumps(value, ensure_ascii=False)


def _location(written: object) -> Value:
    return addable(written_quantity(str(written)))


def _numbers(round_: Round, table: Revealed, at: int) -> Row:
    """Give the numbers as they were typed, as only those show how a person picks."""
    asked = [
        (typed or "", "digits" if digits_to_ask(bound) else str(bound), origin.value)
        for typed, origin, bound in picks(round_, table, at)
        if origin is not None
    ]
    if not asked:
        return {}
    typed, ranges, origins = zip(*asked, strict=True)
    origin = origins[0] if len(set(origins)) == 1 else "; ".join(origins)
    if len(asked) == 1 and ranges[0] != "digits":
        number = int(typed[0]) if typed[0] else None
        return {"number": number, "range": int(ranges[0]), "origin": origin}
    numbers = "; ".join(typed) if any(typed) else None
    return {"number": numbers, "range": "; ".join(ranges), "origin": origin}


def _struck_out(played: Played, seat: int) -> list[str]:
    turns = (step for step in played.round.steps if step.kind == StepKind.TURN)
    values = (step.plays[seat].value for step in turns if seat in step.plays)
    return [played.round.options(played.names)[v["eliminate"]] for v in values if v]


def _outcome(table: Revealed, name: str) -> Value:
    """Return what the player got, or else what was decided for all."""
    mechanism, outcome = table.scenario.mechanism, table.scenario.outcome
    got = outcome[mechanism.decides]
    if mechanism.locations:
        return _location(got)
    return _cell(got[name] if isinstance(got, Mapping) else got)


def _scores(round_: Round) -> tuple[dict[int, PlayerScore], str | None]:
    """A round that is too large to judge keeps its rows, which say why they have no gain."""
    try:
        return round_scores(round_), None
    except InputError as error:
        return {}, str(error)


def _rows(played: Played) -> Iterator[Row]:
    round_, field = played.round, played.round.kind.report.field
    points, missed, (scores, note) = round_points(round_), missed_reports(round_), _scores(round_)
    tables = list(played.numbered_tables())
    sits = {seat: (n, table, at) for n, table in tables for at, seat in enumerate(table.seats)}
    has_turns = any(step.kind == StepKind.TURN for step in round_.steps)
    for seat, player in enumerate(round_.seats):
        # Whoever lost their seat by giving no report still has the one table's outcome.
        number, table, at = sits.get(seat, (*tables[0], None))
        written = _location if table.scenario.mechanism.locations else _cell
        row: Row = {
            "round": round_.place.round if round_.place else 1,
            "table": number,
            "mechanism": round_.kind.key,
            "player": player.name,
            "player_id": player.member,
            "role": player.role.value,
            "truth": written(round_.truths[seat]) if round_.truths else None,
            "outcome": _outcome(table, player.name),
            "points": addable(points.get(seat)),
            "note": note,
        }
        row |= {"origin": Origin.MISSING.value} if at is None else _numbers(round_, table, at)
        if has_turns:
            row["report"] = _cell(_struck_out(played, seat) or None)
        elif field and at is not None and seat not in missed:
            row["report"] = written(table.reports["players"][at][field])
        if seat in scores and (row.get("report") is not None):
            row |= {"sincere": scores[seat].sincere, "gain": addable(scores[seat].gain)}
        yield row


def research_sheets(archive: Archive) -> list[Sheet]:
    damaged: list[int] = []
    rows: list[Row] = []
    for activity in replace(archive, hides_names=False).activities(damaged):
        which: Row = {"activity": activity.listing.number, "title": activity.listing.title}
        rows += (which | row for played in activity.rounds for row in _rows(played))
    rows += ({"activity": n, "note": "Left out: it is damaged in the database."} for n in damaged)
    cells = [[*map(row.get, COLUMNS[:-1]), VERSION] for row in rows]
    return [Sheet("Rounds", COLUMNS, cells)]
