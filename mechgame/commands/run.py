"""`mechgame run`: play a scenario from a file."""

import json
import secrets
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import mechgame
from mechgame.commands import Subparsers
from mechgame.files.flags import add_reading_flags, reading_by_flags
from mechgame.files.reading.form_range import GUESS
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.reach import reach_warning
from mechgame.mechanisms.scenario import read_scenario
from mechgame.mechanisms.settings import Setting
from mechgame.mechanisms.working import describe
from mechgame.values.errors import InputError, quoted
from mechgame.values.words import listed

if TYPE_CHECKING:
    from mechgame.files.reading.file_reading import FileReading
    from mechgame.files.reading.understood import Understood


def _settings() -> dict[str, Setting]:
    """Return every mechanism's settings. Settings of one name share a flag."""
    return {setting.name: setting for kind in MECHANISMS.values() for setting in kind.settings}


def add_parser(subparsers: Subparsers) -> ArgumentParser:
    parser = subparsers.add_parser(
        "run",
        help="play a scenario from a file",
        description="Play a scenario from JSON, a table or PrefLib, and show the working.",
    )
    parser.add_argument("file", metavar="FILE")
    parser.add_argument(
        "--mechanism", metavar="NAME", help=f"for a file that names none: {', '.join(MECHANISMS)}"
    )
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument("--save", metavar="FILE", help="also write the result, as .xlsx or .csv")
    table = parser.add_argument_group("tables and PrefLib files")
    table.add_argument(
        "--options", "--schools", metavar="FILE", help="the options or schools, with capacities"
    )
    table.add_argument("--priorities", metavar="FILE", help="a matrix of students by schools")
    table.add_argument(
        "--cells", choices=["ranks", "scores"], help="what a column per option holds"
    )
    table.add_argument("--sample", type=int, metavar="N", help="play a seeded sample of N players")
    table.add_argument(
        "--modulo",
        nargs="?",
        const=GUESS,
        metavar="LOW-HIGH",
        help="take each number modulo the game's range, from a form that asked for, say, 0-9",
    )
    missing = table.add_mutually_exclusive_group()
    missing.add_argument("--roll", action="store_true", help="roll the missing numbers")
    missing.add_argument("--zeros", action="store_true", help="run even if nobody has a number")
    table.add_argument("--seed", type=int, help="for --sample (default 0) and --roll (default new)")
    add_reading_flags(parser, further_files=True)
    settings = parser.add_argument_group("settings, which override the file's")
    for name, setting in _settings().items():
        meaning = f"{setting.label}: {setting.values}".replace("%", "%%")
        settings.add_argument(f"--{name.replace('_', '-')}", metavar="VALUE", help=meaning)
    return parser


def execute(options: Namespace) -> int:
    from mechgame.files.reading.understood import JSON_LAYOUT

    with reading_by_flags(options) as reading:
        understood = _load(options, reading)
    is_table = understood.layout != JSON_LAYOUT
    for note in [understood.summary] * is_table + list(understood.notes):
        _note(note)
    if understood.uneven:
        _note(understood.uneven)
    if is_table and understood.needs_numbers and not (options.roll or options.zeros):
        raise InputError(
            "The file has no numbers to play with. Add a column headed “number”, or pass --roll "
            "to roll them, or --zeros to count them all as 0."
        )
    scenario = _rolled(understood, options.seed) if options.roll else understood.scenario
    if options.save:
        _save(scenario, Path(options.save), [options.file, options.options, options.priorities])
    if not options.json:
        print(describe(scenario))
        return 0
    # The working says these things itself.
    played = read_scenario(scenario)
    if is_table and played.absent:
        _note(f"No number from {listed(played.absent)}: counted as 0.")
    if is_table and (warning := reach_warning(played)):
        _note(warning)
    print(json.dumps(mechgame.run(scenario), indent=2))
    return 0


def _note(text: str) -> None:
    print(text, file=sys.stderr)


def _load(options: Namespace, reading: "FileReading") -> "Understood":
    from mechgame.files.reading.load import NoMechanismError, load
    from mechgame.files.reading.people import PlayerSample, TooManyPlayersError
    from mechgame.files.reading.source import read_bytes

    given = vars(options)
    try:
        return load(
            read_bytes(options.file),
            options.mechanism,
            filename=Path(options.file).name,
            settings={name: given[name] for name in _settings() if given[name] is not None},
            options=read_bytes(options.options) if options.options else None,
            priorities=read_bytes(options.priorities) if options.priorities else None,
            sample=None
            if options.sample is None
            else PlayerSample(options.sample, options.seed or 0),
            reading=reading,
            is_rolled=options.roll or options.zeros,
        )
    except NoMechanismError as error:
        raise InputError(f"{error} Choose one with --mechanism.") from None
    except TooManyPlayersError as error:
        raise InputError(f"{error} Pass --sample N to play a seeded sample.") from None


def _rolled(understood: "Understood", seed: int | None) -> dict[str, Any]:
    from mechgame.files.reading.evenness import coin_toss_warning
    from mechgame.files.reading.numbers import roll_missing

    if not understood.without_numbers:
        return understood.scenario
    seed = secrets.randbits(48) if seed is None else seed
    _note(f"Rolled numbers for {listed(understood.without_numbers, 6)}, with --seed {seed}.")
    if warning := coin_toss_warning(understood.players, understood.without_numbers):
        _note(warning)
    return roll_missing(understood.scenario, seed)


def _save(scenario: Mapping[str, Any], path: Path, inputs: list[str | None]) -> None:
    from mechgame.files.writing.results import result_sheets
    from mechgame.web.sheets import to_csv, to_xlsx

    shown = quoted(str(path), limit=200)
    write = {".csv": to_csv, ".xlsx": to_xlsx}.get(path.suffix.lower())
    if write is None:
        raise InputError(f"--save: {shown} must end in .xlsx or .csv.")
    try:
        if path.exists() and any(path.samefile(source) for source in inputs if source):
            raise InputError(f"--save: {shown} is being read. Save under another name.")
        path.write_bytes(write(*result_sheets(scenario)))
    except OSError as error:
        raise InputError(f"--save: {shown} cannot be written: {error.strerror}.") from None
