"""A whole room as tables."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from mechgame.classroom.exports.archive import Archive, ArchivedActivity, Played
from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.cautions import RecordText
from mechgame.classroom.rounds.revealed import Revealed
from mechgame.classroom.rounds.round import SeriesPlace
from mechgame.experiments.export import draws_sheet
from mechgame.mechanisms.base import StepKind
from mechgame.mechanisms.games.asking import digits_to_ask
from mechgame.web.sheets import Sheet, Value

Row = list[Value]
_HEADERS = {
    "Rounds": ["round", "started", "mechanism", "seats", "fingerprint", "sealing", "end", "title"],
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
    tables = dict(played.numbered_tables())
    sits = {
        seat: (at, place) for at, table in tables.items() for place, seat in enumerate(table.seats)
    }
    for number, step in enumerate(round_.steps, 1):
        for seat, play in sorted(step.plays.items()):
            value = play.value
            picks = [value["eliminate"]] if "eliminate" in value else value.get("ranking", [])
            report = value.get("location") or value.get("times") or [options[p] for p in picks]
            who: Row = [number, *sits.get(seat, (None, None)), names[seat], play.origin.value]
            numbers = value.get("numbers")
            ranges = None
            if numbers and seat in sits:
                ranges = _ranges(played, tables[sits[seat][0]], sits[seat][1], number)
            yield [round_.number, *who, _text(numbers), _text(report), play.receipt, ranges]


def _ranges(played: Played, table: Revealed, seat: int, step: int) -> str:
    """Return how many values each number of a play could have had, so that it can be analysed."""
    ranges = table.scenario.mechanism.game_set.ranges[seat]
    tasks = [earlier.kind is StepKind.TASK for earlier in played.round.steps[:step]]
    asked = [ranges[sum(tasks) - 1]] if tasks[-1] else ranges
    return "; ".join("digits" if digits_to_ask(bound) else str(bound) for bound in asked)


def _events(record_text: RecordText, transcript: int | None) -> Iterator[Row]:
    for event in record_text.events:
        facts = event.kind.value, event.round, event.name, event.new_name
        yield [transcript, *facts, record_text.sentence(event)]


def _round_rows(activity: ArchivedActivity, played: Played) -> Iterator[tuple[str, Row]]:
    """Return a round's rows, each with the title of its sheet."""
    round_, number = played.round, played.round.number
    started = f"{activity.started:%Y-%m-%d %H:%M}"
    table = round_.place.table if round_.place else None
    chain = round_.fingerprint, round_.sealing.value, receipts.end(round_)
    facts: Row = [number, started, round_.kind.key, played.seated, *chain]
    yield "Rounds", [*facts, activity.listing.title, table]
    for caution in played.record_text.cautions:
        yield "Cautions", [number, caution, table]
    yield from (("Events", [*row, table]) for row in _events(played.record_text, number))
    yield from (("Plays", row) for row in _plays(played))
    for at, revealed in played.numbered_tables():
        scenario = revealed.scenario
        for field, value in scenario.outcome.items():
            yield from (("Outcomes", [number, at, *fact]) for fact in _facts(field, value))
        games = enumerate(zip(scenario.mechanism.game_set.games, scenario.residues, strict=True), 1)
        for k, (game, residue) in games:
            yield "Games", [number, at, k, game.modulus, residue]


def _sheet(title: str, rows: list[tuple[Row, SeriesPlace | None]], has_series: bool) -> Sheet:
    """Only a room that played a series gets the columns that place a row in one."""
    header = _HEADERS[title]
    if not has_series:
        return Sheet(title, header, [row[: len(header)] for row, _ in rows])
    header = [*header, *["table"] * ("table" not in header), "series round", "rival"]
    return Sheet(title, header, [[*row, at.round, at.rival] if at else row for row, at in rows])


def room_sheets(archive: Archive) -> list[Sheet]:
    """A table is the whole round, one pair of a round played in pairs, or a series' table."""
    rows: dict[str, list[tuple[Row, SeriesPlace | None]]] = {title: [] for title in _HEADERS}
    archive = replace(archive, hides_names=False)
    damaged: list[int] = []
    for activity in archive.activities(damaged):
        for played in activity.rounds:
            for title, row in _round_rows(activity, played):
                rows[title].append((row, played.round.place))
    rows["Cautions"] += (([n, "Left out: it is damaged in the database."], None) for n in damaged)
    rows["Events"] += ((row, None) for row in _events(archive.later(), None))
    has_series = any(place for _, place in rows["Rounds"])
    members = archive.members()
    players: list[Row] = [[m.name, m.role.value, m.removed] for m in members if m.joined]
    absent: list[Row] = [[m.name, m.removed] for m in members if not m.joined]
    return [
        *(_sheet(title, rows[title], has_series) for title in _HEADERS),
        Sheet("Players", ["name", "role", "removed"], players),
        *[Sheet("Never joined", ["name", "removed"], absent)] * bool(absent),
        *(
            replace(
                draws_sheet(experiment, pseudonyms=False), title=f"Experiment {experiment.number}"
            )
            for experiment in archive.experiments()
        ),
    ]
