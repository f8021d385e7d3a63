"""A finished round as a file, and its check from first principles."""

import json
from collections.abc import Mapping
from typing import Any

from mechgame.classroom.rounds import audit, deal_audit, receipts
from mechgame.classroom.rounds.audit import Audit
from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.events import Event, StandingEvent
from mechgame.classroom.rounds.revealed import Revealed, revealed_scenarios
from mechgame.classroom.rounds.round import (
    VERSION,
    Flow,
    Link,
    Play,
    Round,
    Sealing,
    Seat,
    SeriesPlace,
    Status,
    Step,
    StepKind,
)
from mechgame.mechanisms.reading import MAX_PLAYERS, read_list, read_object
from mechgame.values.errors import InputError, quoted
from mechgame.values.origins import Origin, Role

FORMAT = "mechgame-transcript"


def _record(round_: Round) -> dict[str, Any]:
    """Return all that is given, as opposed to worked out from it."""
    steps = [
        {
            "kind": step.kind,
            "fingerprint": step.fingerprint,
            "plays": [{"seat": seat, **step.plays[seat].written()} for seat in sorted(step.plays)],
        }
        for step in round_.steps
    ]
    header = receipts.header(round_)
    record = {"format": FORMAT, "version": round_.version, "round": header, "steps": steps}
    if round_.version > 1:
        record["events"] = [event.written() for event in round_.events]
    if round_.deal:
        record["deal"] = {**round_.deal.written(), "seed": round_.seed, "truths": round_.truths}
    return record


def _sums(round_: Round, table: Revealed) -> list[list[list[int]]]:
    """Return, for each game, the step, seat and place in `numbers` of every number in its sum."""
    steps = [(at, step) for at, step in enumerate(round_.steps) if step.kind.takes_numbers]
    by_task = steps[0][1].kind == StepKind.TASK
    sums: list[list[list[int]]] = []
    for game in table.scenario.mechanism.game_set.games:
        sums.append([])
        for player, slot in game.entries:
            if table.typed[player][slot] is not None:
                at, place = (steps[slot][0], 0) if by_task else (steps[0][0], slot)
                sums[-1].append([at, table.seats[player], place])
    return sums


def _results(round_: Round) -> list[dict[str, Any]]:
    return [
        {"seats": table.seats, **table.scenario.summary()}
        | ({"sums": _sums(round_, table)} if round_.version > 1 else {})
        for table in revealed_scenarios(round_)
    ]


def transcript_of(round_: Round) -> dict[str, Any]:
    if round_.status != Status.FINISHED:
        raise InputError("A round has a transcript only once it is revealed.")
    end = {"end": receipts.end(round_)} if round_.version > 1 else {}
    points = {"points": deal_audit.written_points(round_)} if round_.deal else {}
    return {**_record(round_), **end, "results": _results(round_), **points}


def write_transcript(round_: Round) -> str:
    return json.dumps(transcript_of(round_), ensure_ascii=False, indent=1) + "\n"


def _typed(value: Any, kind: type) -> Any:
    if type(value) is not kind:
        raise TypeError(kind.__name__)
    return value


def _read_step(step: Mapping[str, Any], seats: int) -> Step:
    plays = {
        _typed(p["seat"], int): Play(
            Origin(p["origin"]), _typed(p["value"], dict), p["salt"], _typed(p["receipt"], str)
        )
        for p in step["plays"]
    }
    if not all(0 <= seat < seats for seat in plays):
        raise InputError("A play belongs to no seat.")
    return Step(StepKind(step["kind"]), plays, _typed(step["fingerprint"], str))


def _read_link(link: Mapping[str, Any] | None) -> Link | None:
    return Link(_typed(link["number"], int), _typed(link["end"], str)) if link else None


def _read_place(given: Mapping[str, Any]) -> SeriesPlace:
    kinds = SeriesPlace.__annotations__.items()
    place = SeriesPlace(*(_typed(given[name], kind) for name, kind in kinds))
    if not (0 < place.round <= place.rounds and 0 < place.table <= place.tables):
        raise InputError("The round has no place in its series.")
    return place


def _read_activity(round_: Round, data: Mapping[str, Any]) -> None:
    head = data["round"]
    round_.title, round_.question = (_typed(head.get(n, ""), str) for n in ("title", "question"))
    round_.place = _read_place(head["place"]) if "place" in head else None
    round_.numbers_from = _read_link(head.get("numbers_from"))
    if "deal" in head:
        deal = data["deal"]
        round_.deal = Deal.from_written(deal)
        round_.seed, round_.truths = _typed(deal["seed"], str), _typed(deal["truths"], list)
        deal_audit.check_commitments(round_, round_.deal, head["deal"])


def _read_round(data: Mapping[str, Any]) -> Round:
    head = data["round"]
    seats = [
        Seat(_typed(seat["name"], str), Role(seat["role"]), _typed(seat.get("habit", ""), str))
        for seat in read_list(head["seats"], "seats", MAX_PLAYERS)
    ]
    steps = [_read_step(step, len(seats)) for step in data["steps"]]
    round_ = Round(head["id"], head["number"], head["settings"], Flow(head["flow"]), seats, steps)
    round_.status, round_.version = Status.FINISHED, _typed(data["version"], int)
    worked_out = {"results": data["results"]}
    if round_.version > 1:
        _typed(round_.number, int)
        round_.sealing, worked_out["end"] = Sealing(head["sealing"]), data["end"]
        round_.previous = _read_link(head["previous"])
        round_.events = list(map(Event.read, data["events"]))
    if round_.version > 2:
        round_.standing = list(map(StandingEvent.read, head["standing"]))
        _read_activity(round_, data)
    if round_.deal:
        worked_out["points"] = data["points"]
    if receipts.canonical(_record(round_) | worked_out) != receipts.canonical(data):
        raise InputError("It has a field, or an order of plays, that no transcript has.")
    return round_


def _check_outcome(round_: Round, claimed: object) -> str:
    if receipts.canonical(_results(round_)) != receipts.canonical(claimed):
        raise InputError("The stated result is not the one that these plays give.")
    return "The plays give the stated residues and outcome."


def verify(data: object) -> Audit:
    """Audit a transcript. Raise InputError for what is not a transcript at all."""
    fields = read_object(data, "A transcript")
    if fields.get("format") != FORMAT:
        raise InputError(f"This is not a transcript: its format is not “{FORMAT}”.")
    if fields.get("version") not in range(1, VERSION + 1):
        raise InputError(
            f"This transcript has version {quoted(fields.get('version'))}, "
            f"and this mechgame reads versions 1 to {VERSION}."
        )
    try:
        round_ = _read_round(fields)
    except audit.MALFORMED as error:
        return Audit([audit.failure("Structure", error)], None)
    checks = {
        "Receipts": lambda: audit.check_receipts(round_),
        "Fingerprint": lambda: audit.check_fingerprints(round_, fields.get("end")),
        "Rules": lambda: audit.check_rules(round_),
        "Outcome": lambda: _check_outcome(round_, fields["results"]),
    }
    if deal := round_.deal:
        checks["Deal"] = lambda: deal_audit.check_deal(round_, deal)
        checks["Points"] = lambda: deal_audit.check_points(round_, fields["points"])
    findings = {part: audit.finding(part, check) for part, check in checks.items()}
    # Unless the fingerprints hold, anyone may have written the events.
    if round_.version > 1 and findings["Fingerprint"].holds:
        findings["Events"] = audit.finding("Events", lambda: audit.check_events(round_))
    return Audit(list(findings.values()), round_)
