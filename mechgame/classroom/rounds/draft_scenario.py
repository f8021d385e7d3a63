"""A scenario as a draft, and a draft as a scenario, with nothing lost either way."""

from collections.abc import Mapping
from itertools import chain, repeat
from typing import Any

from mechgame.classroom.rounds.draft import Draft, DraftOption, DraftPlayer
from mechgame.mechanisms.base import Report
from mechgame.mechanisms.modular_game import MODULUS
from mechgame.mechanisms.option_list import Option
from mechgame.mechanisms.reading import positions, read_count
from mechgame.mechanisms.scenario import FORMAT, find_mechanism
from mechgame.mechanisms.settings import Fields, read_typed
from mechgame.mechanisms.truth import Truth
from mechgame.values.errors import quoted
from mechgame.values.exact import plain, read_integer, read_quantity, to_digits, write_quantity
from mechgame.values.origins import Origin
from mechgame.values.typed_text import typed_digits, typed_quantity

AS_PLAYED = "as-played"
"""This is the value of a `Turns` setting whose turns are in the draft's `eliminated`."""


def show_number(value: object) -> str:
    return to_digits(read_integer(value, "A number"))


def show_amount(value: object) -> str:
    """Return a quantity as text that reads back exactly."""
    quantity = read_quantity(value, "A quantity")
    short = plain(quantity)
    return write_quantity(quantity) if {"≈", "e"} & set(short) else short


def _draft_truth(truth: Any, id_of: Mapping[str, int], report: Report) -> dict[str, str] | None:
    if truth is None:
        return None
    if report is Report.LOCATION:
        return {"location": show_amount(truth)}
    if report is Report.TIMES:
        truth = dict(zip(id_of, truth, strict=True))
    return {
        str(name if report is Report.NONE else id_of[name]): show_amount(value)
        for name, value in truth.items()
    }


def truth_in(draft: Draft, player: DraftPlayer) -> Truth | None:
    """Return a player's truth as a scenario holds it. A blank time is the reported one."""
    if player.truth is None:
        return None
    report, where = find_mechanism(draft.mechanism).report, f"Player {quoted(player.name)}, truth"
    typed = {key: text for key, text in player.truth.items() if text.strip()}

    def amount(text: str) -> str:
        return show_amount(typed_quantity(text, where))

    if report is Report.LOCATION:
        return amount(typed["location"]) if "location" in typed else None
    if report is Report.TIMES:
        reported = zip(draft.options, chain(player.times, repeat("")), strict=False)
        return [amount(typed.get(str(task.id), time)) for task, time in reported]
    if report is Report.NONE:
        # As with a removed option, a residue that a smaller modulus has removed loses its value.
        modulus = MODULUS.read(settings_of(draft)) or len(draft.players)
        gone = {key for key in typed if key.isdecimal() and read_integer(key, where) >= modulus}
        return {residue: amount(text) for residue, text in typed.items() if residue not in gone}
    return {
        row.name: amount(typed[str(row.id)]) for row in draft.candidates if str(row.id) in typed
    }


def _draft_player(
    id_: int, player: Fields, id_of: Mapping[str, int], report: Report
) -> DraftPlayer:
    numbers = list(map(show_number, player.get("numbers") or ()))
    return DraftPlayer(
        id_,
        player["name"],
        ranking=[id_of[name] for name in player.get("ranking") or ()],
        location=show_amount(player["location"]) if "location" in player else "",
        times=list(map(show_amount, player.get("times", ()))),
        numbers=numbers,
        origins=[Origin.PREFILLED] * len(numbers),
        truth=_draft_truth(player.get("truth"), id_of, report),
    )


def draft_of(scenario: Fields) -> Draft:
    """Return a valid scenario as a table whose numbers are marked as nobody's own."""
    kind = find_mechanism(scenario["mechanism"])
    seat_of = positions([player["name"] for player in scenario["players"]])
    options = [
        DraftOption(
            id_,
            name,
            "" if capacity is None else str(capacity),
            [[seat_of[player] for player in tier] for tier in priorities],
        )
        for id_, (name, capacity, priorities) in enumerate(
            kind.option_list.entries(scenario), len(seat_of)
        )
    ]
    id_of = {option.name: option.id for option in options} or seat_of
    players = [
        _draft_player(id_, player, id_of, kind.report)
        for id_, player in enumerate(scenario["players"])
    ]
    # A default is spelt out where a blank form would choose something else.
    spelt_out = kind.completed(scenario, len(players))
    shown = (setting for setting in kind.settings if spelt_out.get(setting.name) is not None)
    settings = {setting.name: str(setting.read(scenario)) for setting in shown}
    draft = Draft(kind.key, settings, options, players)
    if kind.turns and kind.turns.made(scenario):
        settings[kind.turns.name] = AS_PLAYED
        draft.eliminated = [id_of[name] for name in scenario[kind.turns.name]]
    return draft


def _option(option: DraftOption, name_of: Mapping[int, str]) -> Option:
    where, typed = f"The capacity of {quoted(option.name)}", option.capacity.strip()
    return Option(
        option.name,
        read_count(typed_digits(typed, where), where, 0) if typed else None,
        [[name_of[id_] for id_ in tier if id_ in name_of] for tier in option.priorities],
    )


def with_settings(fields: Fields, typed: Mapping[str, str], players: int) -> dict[str, Any]:
    """A blank setting goes back to what suits this many players."""
    kind = find_mechanism(fields["mechanism"])
    changed = {name: text for name, text in typed.items() if text != AS_PLAYED}
    kept = {field: value for field, value in fields.items() if field not in changed}
    return kind.completed(kept | read_typed(kind.settings, changed), players)


def settings_of(draft: Draft) -> dict[str, Any]:
    """Return the draft's scenario without its players.

    Whether it is valid is for the engine to say.
    """
    kind = find_mechanism(draft.mechanism)
    name_of = {player.id: player.name for player in draft.players}
    listed = kind.option_list.fields_for([_option(option, name_of) for option in draft.options])
    fields = {"format": FORMAT, "mechanism": kind.key, **listed}
    if kind.turns:
        fields[kind.turns.name] = draft.named(draft.eliminated)
    blank = {setting.name: "" for setting in kind.settings}
    return with_settings(fields, blank | draft.settings, len(draft.players))
