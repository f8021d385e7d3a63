"""A scenario as the editor's table and back: a draft whose players also have a `play`."""

from collections.abc import Mapping
from typing import Any

from mechgame.errors import InputError, quoted
from mechgame.exact import (
    plain,
    read_integer,
    read_quantity,
    to_digits,
    write_integer,
    write_quantity,
)
from mechgame.mechanisms.base import Report
from mechgame.mechanisms.scenario import FORMAT, find_mechanism
from mechgame.rounds.draft import (
    MAX_DRAFT_OPTIONS,
    MAX_DRAFT_PLAYERS,
    Draft,
    DraftPlayer,
    draft_of,
    read_draft,
)
from mechgame.rounds.from_draft import read_settings, typed_count
from mechgame.typed_text import typed_digits, typed_quantity
from mechgame.whatif.edits import Play, unplayed
from mechgame.whatif.profile import Data

AS_PLAYED = "as-played"


def _digits(number: object) -> str:
    return to_digits(read_integer(number, "A number"))


def show_amount(value: object) -> str:
    """A quantity as text that reads back exactly."""
    quantity = read_quantity(value, "A quantity")
    short = plain(quantity)
    return write_quantity(quantity) if {"≈", "e"} & set(short) else short


def _play_of(player: Data, slots: int) -> dict[str, Any]:
    strategy = player.get("strategy")
    if strategy is None:
        return {"kind": "fixed", "numbers": list(map(_digits, player.get("numbers", [0] * slots)))}
    if strategy == "uniform":
        return {"kind": "uniform"}
    if isinstance(strategy, list):
        return {"kind": "each", "strategy": strategy}
    if not isinstance(strategy, Mapping):
        strategy = {strategy: 1}
    if "below" in strategy:
        return {"kind": "below", "below": _digits(strategy["below"])}
    return {
        "kind": "weights",
        "weights": [[_digits(n), show_amount(w)] for n, w in strategy.items()],
    }


def table_of(scenario: Data, slots: int) -> dict[str, Any]:
    """With more rows than the editor takes, it holds nothing but the settings."""
    table = draft_of(unplayed(scenario)).written()
    if isinstance(scenario.get("play"), list):
        id_of = {row["name"]: row["id"] for row in table["options"] or table["players"]}
        table["eliminated"] = [id_of[name] for name in scenario["play"]]
        table["settings"]["play"] = AS_PLAYED
    if len(table["players"]) > MAX_DRAFT_PLAYERS or len(table["options"]) > MAX_DRAFT_OPTIONS:
        return {"settings": table["settings"]}
    for row, player in zip(table["players"], scenario["players"], strict=True):
        row["play"] = _play_of(player, slots)
        row["times"] = list(map(show_amount, player.get("times", [])))
        row["location"] = show_amount(player["location"]) if "location" in player else ""
    return table


def read_number(text: str, where: str) -> int | str:
    return write_integer(read_integer(typed_digits(text.strip() or "0", where), where))


def read_amount(text: str, where: str) -> str:
    return show_amount(typed_quantity(text, where))


def _read_play(play: Data, where: str) -> Play:
    if play["kind"] == "fixed":
        return {"numbers": [read_number(text or "", where) for text in play["numbers"]]}
    if play["kind"] == "below":
        return {"strategy": {"below": read_number(play["below"], where)}}
    if play["kind"] != "weights":
        return {"strategy": play["strategy"] if play["kind"] == "each" else "uniform"}
    weights = {}
    for text, weight in play["weights"]:
        if text.strip() and weight.strip():
            if (number := str(read_number(text, where))) in weights:
                raise InputError(f"{where}: {quoted(number)} is given two weights.")
            weights[number] = read_amount(weight, f"{where}, weight")
    return {"strategy": weights}


def _read_report(draft: Draft, player: DraftPlayer, names: Mapping[int, str]) -> dict[str, Any]:
    report, where = find_mechanism(draft.mechanism).report, f"Player {quoted(player.name)}"
    if report is Report.LOCATION:
        return {"location": read_amount(player.location, f"{where}, location")}
    if report is Report.TIMES:
        return {"times": [read_amount(time, f"{where}, time") for time in player.times]}
    return (
        {"ranking": [names[id_] for id_ in player.ranking if id_ in names]} if report.field else {}
    )


def _read_options(draft: Draft) -> dict[str, Any]:
    fields = find_mechanism(draft.mechanism).fields
    name_of = {player.id: player.name for player in draft.players}
    places = [typed_count(o.capacity, f"The places at {quoted(o.name)}") for o in draft.options]
    rows = list(zip(draft.options, places, strict=True))
    if "schools" in fields:
        schools = [
            {
                "name": school.name,
                "capacity": 1 if capacity is None else capacity,
                "priorities": [
                    [name_of[id_] for id_ in tier] for tier in school.priorities if tier
                ],
            }
            for school, capacity in rows
        ]
        return {"schools": schools}
    found = {
        "tasks" if "tasks" in fields else "options": [option.name for option in draft.options],
        "capacities": {option.name: count for option, count in rows if count not in (None, 1)},
    }
    return {field: value for field, value in found.items() if value}


def with_settings(scenario: Data, typed: dict[str, str]) -> dict[str, Any]:
    """A blank setting goes back to its default."""
    kept = {field: value for field, value in scenario.items() if field not in typed}
    fields = {**kept, **read_settings(typed)}
    if fields.get("play") == AS_PLAYED:
        fields["play"] = scenario.get("play", AS_PLAYED)
    limited = "capacities" in fields or "per_player" in fields
    if limited and "draw" in find_mechanism(fields["mechanism"]).fields:
        fields.setdefault("draw", "balanced")
    return fields


def scenario_of(table: Data) -> dict[str, Any]:
    """Typed text is read here. Whether the scenario is valid is for the engine to say."""
    draft = read_draft(table)
    names = {row.id: row.name for row in draft.options} or {p.id: p.name for p in draft.players}
    fields = {"format": FORMAT, "mechanism": draft.mechanism, **_read_options(draft)}
    fields = with_settings(fields, draft.settings)
    try:
        if fields.get("play") == AS_PLAYED:
            fields["play"] = [names[id_] for id_ in table["eliminated"] if id_ in names]
        players = [
            {
                "name": player.name,
                **_read_report(draft, player, names),
                **_read_play(row["play"], f"Player {quoted(player.name)}"),
            }
            for player, row in zip(draft.players, table["players"], strict=True)
        ]
    except (KeyError, TypeError, AttributeError):
        raise InputError("The table could not be read. Reload the page.") from None
    return {**fields, "players": players}
