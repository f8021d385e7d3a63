"""`mechgame verify`: check a transcript."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from mechgame.classroom.rounds.audit import Audit
from mechgame.classroom.rounds.cautions import RecordText
from mechgame.classroom.rounds.deal_audit import points_lines
from mechgame.classroom.rounds.terms import all_terms
from mechgame.classroom.rounds.transcript import verify
from mechgame.classroom.rounds.transcript_set import SetAudit, is_transcript_set, verify_set
from mechgame.commands import Subparsers
from mechgame.files.reading.jsonfile import read_json
from mechgame.files.reading.source import read_bytes
from mechgame.values.errors import InputError


def add_parser(subparsers: Subparsers) -> ArgumentParser:
    parser = subparsers.add_parser(
        "verify",
        help="check a round's transcript, or a series' file of them",
        description="Exits 0 if the transcript holds, with or without cautions, 1 if it does not, "
        "and 2 if it is unreadable.",
    )
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--receipt", help="a receipt from a phone, which must be in the round")
    parser.add_argument("--fingerprint", help="a fingerprint shown in the room, which must match")
    parser.add_argument(
        "--after",
        type=Path,
        metavar="FILE",
        help="the transcript of the room's round before, from which this one must follow; "
        "for a rival rule, that of the round whose numbers it keeps",
    )
    return parser


def _audit(options: Namespace) -> Audit | SetAudit:
    data = read_json(read_bytes(options.file))
    if is_transcript_set(data):
        if options.after:
            raise InputError(
                "--after goes with one round's transcript, and this file has a series."
            )
        return verify_set(data).with_evidence(options.receipt, options.fingerprint)
    audit = verify(data)
    earlier = verify(read_json(read_bytes(options.after))) if options.after else None
    return audit.with_evidence(options.receipt, options.fingerprint, earlier)


def execute(options: Namespace) -> int:
    audit = _audit(options)
    for part, holds, detail in audit.findings:
        print(f"{'ok    ' if holds else 'FAILED'} {part}: {detail}")
    if isinstance(audit, SetAudit):
        for line in audit.total_lines:
            print(f"Points: {line}")
    elif audit.round and audit.holds:
        for term in all_terms(audit.round, audit.round.names):
            print(f"Set: {term}")
        for remark in RecordText.of(audit.round).remarks:
            print(f"Event: {remark}")
        for line in points_lines(audit.round, audit.round.names):
            print(f"Points: {line}")
    for caution in audit.cautions:
        print(f"Caution: {caution}")
    print(audit.answer)
    return 0 if audit.holds else 1
