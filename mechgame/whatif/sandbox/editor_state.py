"""A scenario as the editor's table and back: a draft whose players also have a `play`."""

from collections.abc import Mapping
from typing import Any

from mechgame.classroom.rounds.draft import (
    MAX_DRAFT_OPTIONS,
    MAX_DRAFT_PLAYERS,
    Draft,
    DraftPlayer,
    read_draft,
)
from mechgame.classroom.rounds.draft_scenario import (
    draft_of,
    settings_of,
    show_amount,
    show_number,
    truth_in,
)
from mechgame.mechanisms.base import Report
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import read_integer, write_integer
from mechgame.values.typed_text import typed_digits, typed_quantity
from mechgame.whatif.edits import Play, unplayed
from mechgame.whatif.profile import Data
from mechgame.whatif.strategies import NAMED_STRATEGIES


def _play_of(player: Data, slots: int) -> dict[str, Any]:
    strategy = player.get("strategy")
    if strategy is None:
        return {
            "kind": "fixed",
            "numbers": list(map(show_number, player.get("numbers", ()))) or [""] * slots,
        }
    if isinstance(strategy, str) and strategy in NAMED_STRATEGIES:
        return {"kind": strategy}
    if isinstance(strategy, list):
        return {"kind": "each", "strategy": strategy}
    if not isinstance(strategy, Mapping):
        strategy = {strategy: 1}
    if "below" in strategy:
        return {"kind": "below", "below": show_number(strategy["below"])}
    return {
        "kind": "weights",
        "weights": [[show_number(n), show_amount(w)] for n, w in strategy.items()],
    }


def table_of(scenario: Data, slots: int) -> dict[str, Any]:
    """With more rows than the editor takes, it holds nothing but the settings."""
    table = draft_of(unplayed(scenario)).written()
    if len(table["players"]) > MAX_DRAFT_PLAYERS or len(table["options"]) > MAX_DRAFT_OPTIONS:
        return {"settings": table["settings"], "eliminated": table["eliminated"]}
    for row, player in zip(table["players"], scenario["players"], strict=True):
        row["play"] = _play_of(player, slots)
    return table


def read_number(text: str, where: str) -> int | str:
    return write_integer(read_integer(typed_digits(text.strip() or "0", where), where))


def read_amount(text: str, where: str) -> str:
    return show_amount(typed_quantity(text, where))


def _read_play(play: Data, where: str) -> Play:
    if play["kind"] == "fixed":
        typed = [text or "" for text in play["numbers"]]
        return {"numbers": [read_number(text, where) for text in typed]} if any(typed) else {}
    if play["kind"] == "below":
        return {"strategy": {"below": read_number(play["below"], where)}}
    if play["kind"] != "weights":
        return {"strategy": play["strategy"] if play["kind"] == "each" else play["kind"]}
    weights = {}
    for text, weight in play["weights"]:
        if text.strip() and weight.strip():
            if (number := str(read_number(text, where))) in weights:
                raise InputError(f"{where}: {quoted(number)} is given two weights.")
            weights[number] = read_amount(weight, f"{where}, weight")
    return {"strategy": weights}


def _read_report(draft: Draft, player: DraftPlayer) -> dict[str, Any]:
    report, where = find_mechanism(draft.mechanism).report, f"Player {quoted(player.name)}"
    if report is Report.LOCATION:
        return {"location": read_amount(player.location, f"{where}, location")}
    if report is Report.TIMES:
        return {"times": [read_amount(time, f"{where}, time") for time in player.times]}
    return {"ranking": draft.named(player.ranking)} if report.field else {}


def _read_truth(draft: Draft, player: DraftPlayer) -> dict[str, Any]:
    truth = truth_in(draft, player)
    return {} if truth is None else {"truth": truth}


def scenario_of(table: Data) -> dict[str, Any]:
    """Typed text is read here. Whether the scenario is valid is for the engine to say."""
    draft = read_draft(table)
    try:
        players = [
            {
                "name": player.name,
                **_read_report(draft, player),
                **_read_truth(draft, player),
                **_read_play(row["play"], f"Player {quoted(player.name)}"),
            }
            for player, row in zip(draft.players, table["players"], strict=True)
        ]
    except (KeyError, TypeError, AttributeError):
        raise InputError("The table could not be read. Reload the page.") from None
    return {**settings_of(draft), "players": players}
