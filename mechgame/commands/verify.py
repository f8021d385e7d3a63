"""`mechgame verify`: check a transcript."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from mechgame.classroom.rounds.cautions import RecordText
from mechgame.classroom.rounds.terms import all_terms
from mechgame.classroom.rounds.transcript import verify
from mechgame.commands import Subparsers
from mechgame.files.reading.jsonfile import read_json
from mechgame.files.reading.source import read_bytes


def add_parser(subparsers: Subparsers) -> ArgumentParser:
    parser = subparsers.add_parser(
        "verify",
        help="check a round's transcript",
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
        help="the transcript of the room's round before, from which this one must follow",
    )
    return parser


def execute(options: Namespace) -> int:
    audit = verify(read_json(read_bytes(options.file)))
    earlier = verify(read_json(read_bytes(options.after))) if options.after else None
    audit = audit.with_evidence(options.receipt, options.fingerprint, earlier)
    for part, holds, detail in audit.findings:
        print(f"{'ok    ' if holds else 'FAILED'} {part}: {detail}")
    if audit.round and audit.holds:
        for term in all_terms(audit.round, audit.round.names):
            print(f"Set: {term}")
        for remark in RecordText.of(audit.round).remarks:
            print(f"Event: {remark}")
    for caution in audit.cautions:
        print(f"Caution: {caution}")
    print(audit.answer)
    return 0 if audit.holds else 1
