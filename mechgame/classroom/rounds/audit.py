"""The checks that a finished round must pass, and their three answers."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from mechgame.classroom.rounds import deal_audit, receipts
from mechgame.classroom.rounds.asks import current_asks, flows, plan, read_answer
from mechgame.classroom.rounds.cautions import RecordText
from mechgame.classroom.rounds.events import EventKind, StandingEvent
from mechgame.classroom.rounds.hidden_names import shown_names
from mechgame.classroom.rounds.play_text import describe_play
from mechgame.classroom.rounds.revealed import revealed_scenarios
from mechgame.classroom.rounds.round import Round, Sealing, Status
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.values.errors import InputError, quoted
from mechgame.values.origins import Origin
from mechgame.values.words import counted

SHORTEST_LOOKUP = 8
# A hand-edited file can hold any type in any place.
MALFORMED = (KeyError, IndexError, TypeError, ValueError, AttributeError)


class Finding(NamedTuple):
    part: str
    holds: bool
    detail: str


def failure(part: str, error: Exception) -> Finding:
    malformed = "A field is missing, or holds the wrong kind of value."
    return Finding(part, False, str(error) if isinstance(error, InputError) else malformed)


def finding(part: str, check: Callable[[], str]) -> Finding:
    try:
        return Finding(part, True, check())
    except MALFORMED as error:
        return failure(part, error)


@dataclass(frozen=True)
class Audit:
    findings: list[Finding]
    round: Round | None
    """This is None where the transcript's structure is broken."""

    @property
    def holds(self) -> bool:
        return all(finding.holds for finding in self.findings)

    @cached_property
    def cautions(self) -> Sequence[str]:
        """Only a record that holds is worth telling."""
        return RecordText.of(self.round).cautions if self.round and self.holds else []

    @property
    def answer(self) -> str:
        if not self.holds:
            return "The transcript does not hold."
        return f"The transcript holds{' with cautions' * bool(self.cautions)}."

    def with_evidence(
        self,
        receipt: str | None,
        fingerprint: str | None,
        earlier: "Audit | None" = None,
        hidden: Collection[str] = (),
    ) -> "Audit":
        """Also check what someone saw in the room, which a forger cannot rewrite."""
        findings = list(self.findings)
        if self.round and fingerprint:
            findings.append(_find_fingerprint(self.round, _read_hash(fingerprint, "fingerprint")))
        if self.round and receipt:
            names = shown_names(self.round, hidden)
            findings.append(_find_receipt(self.round, _read_hash(receipt, "receipt"), names))
        if self.round and earlier:
            findings.append(_find_link(self.round, earlier))
        return Audit(findings, self.round)


def round_label(round_: Round) -> str:
    if not (place := round_.place):
        return f"Round {round_.number}"
    table = f", table {place.table}" * (place.tables > 1)
    return f"Round {place.round} of {place.rounds}{table}{', second rule' * place.rival}"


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


def _find_receipt(round_: Round, start: str, names: list[str]) -> Finding:
    for number, step in enumerate(round_.steps, 1):
        for seat, play in step.plays.items():
            if play.receipt.startswith(start):
                try:
                    played = describe_play(round_, play, round_.options(names))
                    if play.unopened:
                        played += ": the sealed play was not opened"
                except MALFORMED as error:
                    return failure("Your receipt", error)
                detail = f"In step {number}, {quoted(names[seat])} played {played}."
                return Finding("Your receipt", True, "".join(filter(str.isprintable, detail)))
    return Finding("Your receipt", False, "No play in this transcript has it.")


def _find_link(round_: Round, earlier: Audit) -> Finding:
    part = "The round before"
    if not (earlier.holds and earlier.round):
        return Finding(part, False, "Its own transcript does not hold.")
    first = earlier.round
    link, label = (first.number, receipts.end(first)), round_label(first).lower()
    if round_.numbers_from:
        return finding("Kept numbers", lambda: deal_audit.check_kept(round_, first))
    if round_.previous != link:
        return Finding(part, False, f"This round's chain does not follow from {label}.")
    return Finding(part, True, f"This round's chain follows from {label}.")


def check_receipts(round_: Round) -> str:
    count = 0
    for index, step in enumerate(round_.steps):
        for seat, play in step.plays.items():
            if play.unopened and round_.sealing == Sealing.PHONES:
                continue
            count += 1
            expected = receipts.receipt(round_.id, index, seat, play.origin, play.value, play.salt)
            if play.receipt != expected:
                name = quoted(round_.seats[seat].name)
                raise InputError(
                    f"The play of {name} in step {index + 1} does not fit its receipt."
                )
    return f"All {count:,} plays fit their receipts."


def check_fingerprints(round_: Round, end: object) -> str:
    parts = "settings, seats and receipts"
    if round_.version > 1:
        parts = "settings, seats, receipts and events"
    for index, step in enumerate(round_.steps):
        if receipts.fingerprint(round_, index) != step.fingerprint:
            raise InputError(
                f"The fingerprint of step {index + 1} does not follow from the {parts}."
            )
    if round_.version > 1 and end != receipts.end(round_):
        raise InputError("The chain's end does not follow from the last fingerprint and events.")
    shown = receipts.short(round_.steps[-1].fingerprint or "")
    return f"The last fingerprint is {shown}. Compare it with the one shown in the room."


def check_rules(round_: Round) -> str:
    kind = find_mechanism(round_.settings["mechanism"])
    if round_.flow not in flows(kind) or [step.kind for step in round_.steps] != plan(round_):
        raise InputError("The steps are not those that this mechanism takes.")
    deal_audit.check_carrying(round_)
    for count in range(1, len(round_.steps) + 1):
        stage = replace(round_, steps=round_.steps[:count], status=Status.SEALED)
        asks, plays = current_asks(stage, revealed_scenarios(stage)), stage.steps[-1].plays
        if asks.keys() != plays.keys():
            raise InputError(f"Step {count} has plays from the wrong seats.")
        for seat, play in plays.items():
            missing = play.origin == Origin.MISSING
            if play.value != ({} if missing else read_answer(asks[seat], play.value, strict=False)):
                raise InputError(f"The play of {quoted(round_.seats[seat].name)} is not allowed.")
    kept = " Checking the kept numbers takes the first rule's transcript too."
    return "Each step has one allowed play from every seat that it asked." + kept * bool(
        round_.numbers_from
    )


def check_events(round_: Round) -> str:
    """No round and no play may be absent without an event that says why."""
    since = round_.previous.number if round_.previous else 0
    if not _follows_on(round_, since):
        raise InputError(f"Not every round before round {round_.number} is accounted for.")
    places = [receipts.place(round_, event) for event in round_.events]
    if places != sorted(places):
        raise InputError("The events are out of order.")
    during_round = [event for event in round_.events if event.round == round_.number]
    for event in during_round:
        seated = event.seat is None or 0 <= event.seat < len(round_.seats)
        if not (seated and 0 <= event.closed <= len(round_.steps)):
            raise InputError("An event belongs to no step or seat of the round.")
    for entry in round_.standing:
        if not (0 < entry.round <= since and _is_complete(entry, len(round_.seats))):
            raise InputError("A standing event belongs to no earlier round, or to no player.")
    removed: set[int] = set()
    for index in range(len(round_.steps)):
        removed |= round_.seats_in(index, EventKind.REMOVED)
        _check_absences(round_, index, removed)
    follows = f"It follows round {since}" if since else "It is its room's first finished round"
    if round_.place:
        follows = f"It belongs to a series ({round_label(round_).lower()})"
    standing = f", besides {len(round_.standing):,} from earlier rounds" * bool(round_.standing)
    return f"{follows}, and has {counted(len(round_.events), 'event')} on its record{standing}."


def _follows_on(round_: Round, since: int) -> bool:
    """The tables of a series share its number, and each has only its own events."""
    if round_.place:
        return since <= round_.number
    cancelled = [e.round or 0 for e in round_.events if e.kind == EventKind.CANCELLED]
    between = [number for number in cancelled if number > since]
    return len(between) == round_.number - since - 1 and between == [
        *range(since + 1, round_.number)
    ]


def _is_complete(entry: StandingEvent, seats: int) -> bool:
    if entry.kind in (EventKind.HANDED_OVER, EventKind.RENAMED):
        return entry.seat in range(seats)
    if entry.kind == EventKind.REMOVED:
        return entry.name is not None
    return entry.kind in (EventKind.CANCELLED, EventKind.UNSHOWN)


def _check_absences(round_: Round, index: int, removed: set[int]) -> None:
    plays = round_.steps[index].plays
    missed = {seat for seat, play in plays.items() if play.missed}
    closes = [
        event.plays
        for event in round_.events
        if (event.round, event.closed) == (round_.number, index)
        and event.kind in (EventKind.CLOSED_EARLY, EventKind.TIMED_OUT)
    ]
    unopened = {seat: play for seat, play in plays.items() if play.unopened}
    silent = round_.seats_in(index + 1, EventKind.UNOPENED, EventKind.BAD_OPENING)
    if (
        not (closes == [len(missed)] if closes else missed <= removed)
        or unopened.keys() != silent
        or any(play.origin != Origin.MISSING for play in unopened.values())
    ):
        raise InputError(f"The events do not account for the missing plays of step {index + 1}.")
