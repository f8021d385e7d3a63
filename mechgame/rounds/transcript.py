"""A finished round as a file, and its check from first principles."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from mechgame.errors import InputError, quoted
from mechgame.mechanisms.base import Report
from mechgame.mechanisms.reading import MAX_PLAYERS, read_list, read_object
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.rounds import receipts
from mechgame.rounds.asks import current_asks, flows, plan, read_answer
from mechgame.rounds.revealed import option_names, revealed_scenarios
from mechgame.rounds.round import Flow, Origin, Play, Role, Round, Seat, Status, Step, StepKind

FORMAT, VERSION = "mechgame-transcript", 1
SHORTEST_LOOKUP = 8
# A hand-edited file can hold any type in any place.
_MALFORMED = (KeyError, IndexError, TypeError, ValueError, AttributeError)


def _record(round_: Round) -> dict[str, Any]:
    steps = [
        {
            "kind": step.kind,
            "fingerprint": step.fingerprint,
            "plays": [{"seat": seat, **vars(step.plays[seat])} for seat in sorted(step.plays)],
        }
        for step in round_.steps
    ]
    return {"format": FORMAT, "version": VERSION, "round": receipts.header(round_), "steps": steps}


def _results(round_: Round) -> list[dict[str, Any]]:
    return [{"seats": t.seats, **t.scenario.summary()} for t in revealed_scenarios(round_)]


def write_transcript(round_: Round) -> str:
    if round_.status != Status.FINISHED:
        raise InputError("A round has a transcript only once it is revealed.")
    transcript = {**_record(round_), "results": _results(round_)}
    return json.dumps(transcript, ensure_ascii=False, indent=1) + "\n"


class Finding(NamedTuple):
    part: str
    holds: bool
    detail: str


@dataclass(frozen=True)
class Audit:
    findings: list[Finding]
    round: Round | None
    """None where the transcript's structure is broken."""

    @property
    def holds(self) -> bool:
        return all(finding.holds for finding in self.findings)

    def with_evidence(self, receipt: str | None, fingerprint: str | None) -> "Audit":
        """Also check what someone saw in the room, which a forger cannot rewrite."""
        findings = list(self.findings)
        if self.round and fingerprint:
            findings.append(_find_fingerprint(self.round, _read_hash(fingerprint, "fingerprint")))
        if self.round and receipt:
            findings.append(_find_receipt(self.round, _read_hash(receipt, "receipt")))
        return Audit(findings, self.round)


def _read_hash(text: str, what: str) -> str:
    start = re.sub(r"[\s-]", "", text).lower()
    if not re.fullmatch(f"[0-9a-f]{{{SHORTEST_LOOKUP},64}}", start):
        raise InputError(
            f"{quoted(text)} is not a {what}. Give at least its first {SHORTEST_LOOKUP} "
            "characters, which are digits and the letters a to f."
        )
    return start


def _find_fingerprint(round_: Round, start: str) -> Finding:
    for number, step in enumerate(round_.steps, 1):
        if (step.fingerprint or "").startswith(start):
            detail = f"It vouches for the round up to step {number} of {len(round_.steps)}."
            return Finding("Your fingerprint", True, detail)
    return Finding("Your fingerprint", False, "No step of this transcript has it.")


def _find_receipt(round_: Round, start: str) -> Finding:
    for number, step in enumerate(round_.steps, 1):
        for seat, play in step.plays.items():
            if play.receipt.startswith(start):
                try:
                    played = describe_play(round_, play)
                except _MALFORMED as error:
                    return _failure("Your receipt", error)
                detail = f"In step {number}, {quoted(round_.seats[seat].name)} played {played}."
                return Finding("Your receipt", True, "".join(filter(str.isprintable, detail)))
    return Finding("Your receipt", False, "No play in this transcript has it.")


def describe_play(round_: Round, play: Play) -> str:
    """Such as "ranking Pizza, Tacos; number 3"."""
    parts = []
    for field, given in play.value.items():
        values = given if isinstance(given, list) else [given]
        if field in ("ranking", "eliminate"):
            options = option_names(round_.settings, round_.names)
            values = [options[position] for position in values]
        label = field.removesuffix("s") if len(values) == 1 else field
        if field == "ranking" and round_.kind.report == Report.FAVOURITE:
            label = "a vote for"
        parts.append(f"{label} {', '.join(values) or 'empty'}")
    return "; ".join(parts) or "nothing"


def _typed(value: Any, kind: type) -> Any:
    if type(value) is not kind:
        raise TypeError(kind.__name__)
    return value


def _read_round(data: Mapping[str, Any]) -> Round:
    head = data["round"]
    seats = [
        Seat(_typed(seat["name"], str), Role(seat["role"]))
        for seat in read_list(head["seats"], "seats", MAX_PLAYERS)
    ]
    round_ = Round(head["id"], head["number"], head["settings"], Flow(head["flow"]), seats)
    for step in data["steps"]:
        plays = {
            _typed(p["seat"], int): Play(
                Origin(p["origin"]), _typed(p["value"], dict), p["salt"], _typed(p["receipt"], str)
            )
            for p in step["plays"]
        }
        if not all(0 <= seat < len(seats) for seat in plays):
            raise InputError("A play belongs to no seat.")
        round_.steps.append(Step(StepKind(step["kind"]), plays, _typed(step["fingerprint"], str)))
    round_.status = Status.FINISHED
    rewritten = {**_record(round_), "results": data["results"]}
    if receipts.canonical(rewritten) != receipts.canonical(data):
        raise InputError("It has a field, or an order of plays, that no transcript has.")
    return round_


def _stages(round_: Round) -> Iterator[Round]:
    """The round as it stood when each step closed."""
    for count in range(1, len(round_.steps) + 1):
        yield replace(round_, steps=round_.steps[:count], status=Status.SEALED)


def _check_receipts(round_: Round) -> str:
    for index, step in enumerate(round_.steps):
        for seat, play in step.plays.items():
            expected = receipts.receipt(round_.id, index, seat, play.origin, play.value, play.salt)
            if play.receipt != expected:
                name = quoted(round_.seats[seat].name)
                raise InputError(
                    f"The play of {name} in step {index + 1} does not fit its receipt."
                )
    return f"All {sum(len(step.plays) for step in round_.steps):,} plays fit their receipts."


def _check_fingerprints(round_: Round) -> str:
    for stage in _stages(round_):
        if receipts.fingerprint(stage) != stage.steps[-1].fingerprint:
            raise InputError(
                f"The fingerprint of step {len(stage.steps)} does not follow from the settings, "
                "seats and receipts."
            )
    shown = receipts.short(round_.steps[-1].fingerprint or "")
    return f"The last fingerprint is {shown}. Compare it with the one shown in the room."


def _check_rules(round_: Round) -> str:
    kind = find_mechanism(round_.settings["mechanism"])
    if round_.flow not in flows(kind) or [step.kind for step in round_.steps] != plan(round_):
        raise InputError("The steps are not those that this mechanism takes.")
    for stage in _stages(round_):
        asks, plays = current_asks(stage, revealed_scenarios(stage)), stage.steps[-1].plays
        if asks.keys() != plays.keys():
            raise InputError(f"Step {len(stage.steps)} has plays from the wrong seats.")
        for seat, play in plays.items():
            missing = play.origin == Origin.MISSING
            if play.value != ({} if missing else read_answer(asks[seat], play.value, strict=False)):
                raise InputError(f"The play of {quoted(round_.seats[seat].name)} is not allowed.")
    return "Each step has one allowed play from every seat that it asked."


def _check_outcome(round_: Round, claimed: object) -> str:
    if receipts.canonical(_results(round_)) != receipts.canonical(claimed):
        raise InputError("The stated result is not the one that these plays give.")
    return "The plays give the stated residues and outcome."


def verify(data: object) -> Audit:
    """Raises InputError for what is not a transcript at all."""
    fields = read_object(data, "A transcript")
    if fields.get("format") != FORMAT:
        raise InputError(f"This is not a transcript: its format is not “{FORMAT}”.")
    if fields.get("version") != VERSION:
        raise InputError(
            f"This transcript has version {quoted(fields.get('version'))}, "
            f"and this mechgame reads version {VERSION}."
        )
    try:
        round_ = _read_round(fields)
    except _MALFORMED as error:
        return Audit([_failure("Structure", error)], None)
    findings = []
    for part, check in (
        ("Receipts", _check_receipts),
        ("Fingerprint", _check_fingerprints),
        ("Rules", _check_rules),
        ("Outcome", lambda played: _check_outcome(played, fields["results"])),
    ):
        try:
            findings.append(Finding(part, True, check(round_)))
        except _MALFORMED as error:
            findings.append(_failure(part, error))
    return Audit(findings, round_)


def _failure(part: str, error: Exception) -> Finding:
    malformed = "A field is missing, or holds the wrong kind of value."
    return Finding(part, False, str(error) if isinstance(error, InputError) else malformed)
