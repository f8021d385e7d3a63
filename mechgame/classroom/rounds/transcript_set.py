"""The transcripts of a series as one file, and their check together."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.audit import Audit, Finding, round_label
from mechgame.classroom.rounds.points import round_points
from mechgame.classroom.rounds.round import Round
from mechgame.classroom.rounds.transcript import transcript_of, verify
from mechgame.mechanisms.reading import read_list, read_object, refuse_unknown
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import write_quantity
from mechgame.values.words import counted

FORMAT, VERSION = "mechgame-transcripts", 1
_MOST_TRANSCRIPTS = 50_000


def write_transcripts(rounds: Sequence[Round]) -> str:
    data = {"format": FORMAT, "version": VERSION, "transcripts": list(map(transcript_of, rounds))}
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")) + "\n"


def is_transcript_set(data: object) -> bool:
    return isinstance(data, Mapping) and data.get("format") == FORMAT


@dataclass(frozen=True)
class SetAudit:
    audits: list[Audit]
    evidence: Sequence[Finding] = ()

    @property
    def labels(self) -> list[str]:
        return [
            round_label(audit.round) if audit.round else f"Transcript {number}"
            for number, audit in enumerate(self.audits, 1)
        ]

    @property
    def findings(self) -> list[Finding]:
        """Return every failure, and one line for all that hold."""
        failed = [
            Finding(f"{label}, {part.lower()}", False, detail)
            for label, audit in zip(self.labels, self.audits, strict=True)
            for part, holds, detail in audit.findings
            if not holds
        ]
        count = sum(audit.holds for audit in self.audits)
        told = f"Every check passes for {count:,} of {len(self.audits):,}."
        return [Finding("Transcripts", not failed, told), *failed, *self.evidence]

    @property
    def holds(self) -> bool:
        return all(finding.holds for finding in self.findings)

    @property
    def cautions(self) -> list[str]:
        """Tell each caution once, with where it first arose."""
        where: dict[str, list[str]] = {}
        for label, audit in zip(self.labels, self.audits, strict=True):
            for caution in audit.cautions:
                where.setdefault(caution, []).append(label)
        told = [
            f"{first}{f' and {len(more):,} more' * bool(more)}: {caution}"
            for caution, (first, *more) in where.items()
        ]
        return [*self._gaps(), *told] if self.holds else []

    def _gaps(self) -> list[str]:
        """The totals are only those of the tables in the file."""
        places = {a.round.place for a in self.audits if a.round and a.round.place}
        tables = {(place.series, place.round): place.tables for place in places}
        series = {place.series: place.rounds for place in places}
        lacking = sum(tables.values()) - sum(not place.rival for place in places)
        parts = {"round": sum(series.values()) - len(tables), "table": lacking}
        return [
            f"The file lacks {counted(count, noun)} of its series, which may have been ended early."
            for noun, count in parts.items()
            if count > 0
        ]

    @property
    def total_lines(self) -> list[str]:
        """Add up the points by name, highest first, if the whole file holds."""
        if not self.holds:
            return []
        totals: dict[str, Fraction] = {}
        for round_ in (audit.round for audit in self.audits if audit.round):
            for seat, points in round_points(round_).items():
                totals[round_.names[seat]] = totals.get(round_.names[seat], 0) + points
        ranked = sorted(totals.items(), key=lambda entry: -entry[1])
        return [f"{quoted(name)} earned {write_quantity(total)} in all." for name, total in ranked]

    @property
    def answer(self) -> str:
        if not self.holds:
            return "The transcripts do not hold."
        return f"The transcripts hold{' with cautions' * bool(self.cautions)}."

    def with_evidence(self, receipt: str | None, fingerprint: str | None) -> "SetAudit":
        """Find what someone saw in the room in any one of the transcripts."""
        evidence = []
        for given in ((None, fingerprint), (receipt, None)):
            looked = [
                (label, audit.with_evidence(*given).findings[-1])
                for label, audit in zip(self.labels, self.audits, strict=True)
                if audit.round and any(given)
            ]
            if looked:
                label, (part, holds, detail) = max(looked, key=lambda entry: entry[1].holds)
                told = f"{label}: {detail}" if holds else "No transcript in this file has it."
                evidence.append(Finding(part, holds, told))
        return SetAudit(self.audits, evidence)


def verify_set(data: object) -> SetAudit:
    """Audit each transcript, and each rival round against its first."""
    fields = read_object(data, "A file of transcripts")
    refuse_unknown(fields, ("format", "version", "transcripts"), "A file of transcripts")
    if fields.get("version") != VERSION:
        raise InputError(
            f"This file of transcripts has version {quoted(fields.get('version'))}, "
            f"and this mechgame reads version {VERSION}."
        )
    given = read_list(fields.get("transcripts"), "transcripts", _MOST_TRANSCRIPTS)
    if not given:
        raise InputError("transcripts: the list is empty.")
    audits = list(map(verify, given))
    by_end = {receipts.end(a.round): a for a in audits if a.round and a.holds}
    checked, seen = [], set()
    for audit in audits:
        extra = []
        if (round_ := audit.round) and audit.holds:
            if (key := round_.place or round_.id) in seen:
                extra.append(Finding("Place", False, "The file has this round twice."))
            seen.add(key)
            if round_.numbers_from and (first := by_end.get(round_.numbers_from.end)):
                extra.append(audit.with_evidence(None, None, first).findings[-1])
            elif round_.numbers_from:
                extra.append(
                    Finding("Kept numbers", False, "The file lacks the round that had them.")
                )
        checked.append(Audit([*audit.findings, *extra], round_))
    return SetAudit(checked)
