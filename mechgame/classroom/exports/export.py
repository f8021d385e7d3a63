"""A whole room as tables."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from mechgame.classroom.exports.archive import Archive, Played
from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.cautions import RecordText
from mechgame.experiments.export import draws_sheet
from mechgame.mechanisms.base import StepKind
from mechgame.mechanisms.games.asking import digits_to_ask
from mechgame.web.sheets import Sheet, Value

Row = list[Value]
_HEADERS = {
    "Rounds": ["round", "started", "mechanism", "seats", "fingerprint", "sealing", "end"],
    "Outcomes": ["round", "table", "fact", "name", "item", "value"],
    "Games": ["round", "table", "game", "modulus", "residue"],
    "Plays": [
        "round",
        "step",
        "table",
        "seat",
        "name",
        "source",
        "numbers",
        "report",
        "receipt",
        "ranges",
    ],
    "Cautions": ["round", "caution"],
    "Events": ["transcript", "kind", "round", "name", "new name", "event"],
}


def _facts(field: str, value: object) -> Iterator[Row]:
    if field == "order" and isinstance(value, list):
        yield from (["place", name, None, place] for place, name in enumerate(value, 1))
    elif not isinstance(value, Mapping):
        yield [field, None, None, _text(value)]
    else:
        for name, entry in value.items():
            parts = entry.items() if isinstance(entry, Mapping) else [(None, entry)]
            yield from ([field, name, item, _text(part)] for item, part in parts)


def _text(value: object) -> str | None:
    return "; ".join(value) if isinstance(value, list) else None if value is None else str(value)


def _plays(played: Played) -> Iterator[Row]:
    round_, names = played.round, played.names
    options = round_.options(names)
    tables = enumerate(played.tables, 1)
    sits = {seat: (at, place) for at, table in tables for place, seat in enumerate(table.seats)}
    for number, step in enumerate(round_.steps, 1):
        for seat, play in sorted(step.plays.items()):
            value = play.value
            picks = [value["eliminate"]] if "eliminate" in value else value.get("ranking", [])
            report = value.get("location") or value.get("times") or [options[p] for p in picks]
            who: Row = [number, *sits.get(seat, (None, None)), names[seat], play.origin.value]
            numbers = value.get("numbers")
            ranges = _ranges(played, *sits[seat], number) if numbers and seat in sits else None
            yield [round_.number, *who, _text(numbers), _text(report), play.receipt, ranges]


def _ranges(played: Played, table: int, seat: int, step: int) -> str:
    """Return how many values each number of a play could have had, so that it can be analysed."""
    ranges = played.tables[table - 1].scenario.mechanism.game_set.ranges[seat]
    tasks = [earlier.kind is StepKind.TASK for earlier in played.round.steps[:step]]
    asked = [ranges[sum(tasks) - 1]] if tasks[-1] else ranges
    return "; ".join("digits" if digits_to_ask(bound) else str(bound) for bound in asked)


def _events(record_text: RecordText, transcript: int | None) -> Iterator[Row]:
    for event in record_text.events:
        facts = event.kind.value, event.round, event.name, event.new_name
        yield [transcript, *facts, record_text.sentence(event)]


def room_sheets(archive: Archive) -> list[Sheet]:
    """A table is the whole round, or one pair of a round played in pairs."""
    rows: dict[str, list[Row]] = {title: [] for title in _HEADERS}
    archive = replace(archive, hides_names=False)
    for played in archive.rounds():
        round_, started = played.round, f"{played.started:%Y-%m-%d %H:%M}"
        number, seats = round_.number, played.seated
        chain = round_.fingerprint, round_.sealing.value, receipts.end(round_)
        rows["Rounds"].append([number, started, round_.kind.key, seats, *chain])
        rows["Cautions"] += ([number, caution] for caution in played.record_text.cautions)
        rows["Events"] += _events(played.record_text, number)
        rows["Plays"] += _plays(played)
        for at, table in enumerate(played.tables, 1):
            scenario = table.scenario
            for field, value in scenario.outcome.items():
                rows["Outcomes"] += ([number, at, *fact] for fact in _facts(field, value))
            games = enumerate(
                zip(scenario.mechanism.game_set.games, scenario.residues, strict=True), 1
            )
            rows["Games"] += ([number, at, k, game.modulus, r] for k, (game, r) in games)
    _, damaged = archive.host.registry.finished(archive.host.code)
    rows["Cautions"] += (
        [lost.number, "Left out: it is damaged in the database."] for lost in damaged
    )
    rows["Events"] += _events(archive.later(), None)
    members = archive.members()
    players: list[Row] = [[m.name, m.role.value, m.removed] for m in members if m.joined]
    absent: list[Row] = [[m.name, m.removed] for m in members if not m.joined]
    return [
        *(Sheet(title, header, rows[title]) for title, header in _HEADERS.items()),
        Sheet("Players", ["name", "role", "removed"], players),
        *[Sheet("Never joined", ["name", "removed"], absent)] * bool(absent),
        *(
            replace(
                draws_sheet(experiment, pseudonyms=False), title=f"Experiment {experiment.number}"
            )
            for experiment in archive.experiments()
        ),
    ]
