"""`mechgame verify`"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from mechgame.commands import Subparsers
from mechgame.files.reading.jsonfile import read_json
from mechgame.files.reading.source import read_bytes
from mechgame.rounds.transcript import verify


def add_parser(subparsers: Subparsers) -> ArgumentParser:
    parser = subparsers.add_parser(
        "verify",
        help="check a round's transcript",
        description="Exits 0 if the transcript holds, 1 if it does not, and 2 if it is unreadable.",
    )
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--receipt", help="a receipt from a phone, which must be in the round")
    parser.add_argument("--fingerprint", help="a fingerprint shown in the room, which must match")
    return parser


def execute(options: Namespace) -> int:
    audit = verify(read_json(read_bytes(options.file)))
    audit = audit.with_evidence(options.receipt, options.fingerprint)
    for part, holds, detail in audit.findings:
        print(f"{'ok    ' if holds else 'FAILED'} {part}: {detail}")
    print("The transcript holds." if audit.holds else "The transcript does not hold.")
    return 0 if audit.holds else 1
