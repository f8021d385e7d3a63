"""A scenario and its result as sheets."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from mechgame.files.reading.load import load
from mechgame.files.reading.names import as_cells
from mechgame.files.reading.numbers import padded_with_zeros
from mechgame.files.writing.preamble import write_preamble
from mechgame.mechanisms.base import Mechanism, Report
from mechgame.mechanisms.scenario import Scenario, read_scenario
from mechgame.values.errors import InputError
from mechgame.values.exact import read_quantity, to_digits, written_quantity
from mechgame.web.sheets import Sheet, Value, to_csv

Columns = dict[str, Sequence[Value]]
"""This gives each heading's cells, by seat."""


def scenario_sheet(scenario: Mapping[str, Any]) -> Sheet:
    """Return the whole scenario as one table, which `load` reads back to the same outcome."""
    played = read_scenario(scenario)
    names, options = as_cells(played.mechanism.names), as_cells(played.mechanism.options)
    tasks = list(options.values()) if played.mechanism.times else []
    columns: Columns = {
        "name": list(names.values()),
        **_number_columns(played, tasks),
        **_report_columns(played.mechanism.report.field, scenario["players"], options),
        **_truth_columns(played.mechanism, options),
    }
    for option in played.mechanism.option_list.entries(scenario):
        tiers = filter(None, option.priorities)
        if ranks := {name: rank for rank, tier in enumerate(tiers, 1) for name in tier}:
            columns[f"priority [{options[option.name]}]"] = [ranks.get(name) for name in names]
    return _sheet("Scenario", columns, write_preamble(scenario, options))


def template_sheet(scenario: Mapping[str, Any]) -> Sheet:
    """Return a filled table to type over: the plain layout, unless that would lose something."""
    full = scenario_sheet(scenario)
    if "truth" in full.header or any(row[0] != "options" for row in full.above[2:]):
        return full
    plain = replace(full, above=())
    try:
        again = load(to_csv(plain), scenario["mechanism"]).scenario
    except InputError:
        return full
    return plain if read_scenario(again).outcome == read_scenario(scenario).outcome else full


def result_sheets(scenario: Mapping[str, Any]) -> list[Sheet]:
    """Return the outcome, games, working and properties, and last the scenario that gives them."""
    played = read_scenario(scenario)
    games = zip(played.mechanism.game_set.games, played.residues, strict=True)
    return [
        *outcome_sheets(played.mechanism.names, played.outcome),
        Sheet(
            "Games",
            ["game", "modulus", "residue"],
            [[number, game.modulus, residue] for number, (game, residue) in enumerate(games, 1)],
        ),
        Sheet("Working", ["step", "text"], [[n, s["text"]] for n, s in enumerate(played.steps, 1)]),
        Sheet(
            "Properties",
            ["property", "holds", "detail"],
            [[check.name, check.holds, check.detail] for check in played.checks],
        ),
        scenario_sheet(scenario),
    ]


def pairs_sheets(scenarios: Sequence[Mapping[str, Any]]) -> list[Sheet]:
    """Return the results of a round in pairs, with the number of its pair before each row."""
    joined: dict[tuple[str, ...], list[list[Value]]] = {}
    for pair, scenario in enumerate(scenarios, 1):
        *results, given = result_sheets(scenario)
        # Several pairs are no one scenario, so their plays go under another title.
        for sheet in (*results, replace(given, title="Plays")):
            rows = joined.setdefault((sheet.title, *sheet.header), [])
            rows += ([pair, *row] for row in sheet.rows)
    return [Sheet(title, ["pair", *header], rows) for (title, *header), rows in joined.items()]


def outcome_sheets(names: Sequence[str], outcome: Mapping[str, Any]) -> list[Sheet]:
    """Return an outcome's single facts, what it gives each player, and any shares."""
    facts: list[list[Value]] = []
    players: Columns = {}
    shares = []
    for field, value in outcome.items():
        if field in ("order", "orders"):
            for school, order in value.items() if field == "orders" else [("", value)]:
                places = {name: place for place, name in enumerate(order, 1)}
                players[f"place [{school}]" if school else "place"] = [places[n] for n in names]
        elif not isinstance(value, Mapping):
            facts.append([field, _joined(value)])
        elif any(isinstance(entry, Mapping) for entry in value.values()):
            rows = [
                [name, item, share, float(written_quantity(share))]
                for name, row in value.items()
                for item, share in row.items()
            ]
            shares.append(Sheet(field.capitalize(), ["name", "item", "exact", "decimal"], rows))
        else:
            players[field] = [_joined(value.get(name)) for name in names]
    sheets = [
        Sheet("Outcome", ["outcome", "value"], facts),
        _sheet("Players", {"name": names, **players} if players else {}),
        *shares,
    ]
    return [sheet for sheet in sheets if sheet.rows]


def _joined(value: Value | list[str]) -> Value:
    return "; ".join(value) if isinstance(value, list) else value


def _sheet(title: str, columns: Columns, above: Sequence[Sequence[Value]] = ()) -> Sheet:
    return Sheet(title, list(columns), list(zip(*columns.values(), strict=True)), above)


def _number_columns(played: Scenario, tasks: Sequence[str]) -> Columns:
    absent, count = set(played.absent), len(played.numbers[0])
    texts = [
        "" if name in absent else to_digits(number)
        for name, numbers in zip(played.mechanism.names, played.numbers, strict=True)
        for number in numbers
    ]
    # An apostrophe vouches for a number that only looks rounded.
    if padded_with_zeros(texts) is not None:
        texts = [f"'{text}" if text.endswith("0") else text for text in texts]
    numbered = ["number"] if count == 1 else [f"number {slot + 1}" for slot in range(count)]
    headings = [f"bit [{task}]" for task in tasks] if len(tasks) == count else numbered
    return {heading: texts[slot::count] for slot, heading in enumerate(headings)}


def _report_columns(
    field: str | None, players: Sequence[Mapping[str, Any]], options: Mapping[str, str]
) -> Columns:
    if field == "location":
        return {field: [read_quantity(player[field], field) for player in players]}
    if field == "times":
        return {
            f"time [{task}]": [read_quantity(player[field][at], field) for player in players]
            for at, task in enumerate(options.values())
        }
    if field == "ranking":
        rankings = [player.get(field) or () for player in players]
        return {
            f"choice {at + 1}": [
                options[ranking[at]] if at < len(ranking) else None for ranking in rankings
            ]
            for at in range(max(1, *map(len, rankings)))
        }
    return {}


def _truth_columns(mechanism: Mechanism, options: Mapping[str, str]) -> Columns:
    """A player without a truth has only blanks, so one who values nothing gets a 0."""
    truths = list(mechanism.truths)
    if all(truth is None for truth in truths):
        return {}
    if mechanism.report is Report.LOCATION:
        return {"truth": truths}
    if mechanism.report is Report.TIMES:
        truths = [truth and dict(zip(options, truth, strict=True)) for truth in truths]
    truths = [{next(iter(options), 0): 0} if truth == {} else truth or {} for truth in truths]
    valued = {thing for truth in truths for thing in truth}
    listed = [option for option in options if option in valued] or sorted(valued)
    return {
        f"truth [{options.get(thing, thing)}]": [truth.get(thing) for truth in truths]
        for thing in listed
    }
