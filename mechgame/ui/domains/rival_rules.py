"""One class under a page's several rules: its table follows the switch, and outcomes compare."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import streamlit as st

from mechgame.classroom.rounds.draft import Draft
from mechgame.classroom.rounds.from_draft import number_asks
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.mechanisms.switching import takes_same_reports
from mechgame.pictures.chain import subject_picture
from mechgame.pictures.views import view_of
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.domains.editor import replace_table
from mechgame.ui.domains.latest_outcome import outcome_of, rival_outcome
from mechgame.ui.domains.table import Table
from mechgame.values.errors import InputError
from mechgame.web.markup import join
from mechgame.web.parts import check_list, note


def _ranges(draft: Draft) -> dict[int, tuple[int, ...]]:
    """Return each player's ranges by id. An unfinished table has none yet."""
    with suppress(InputError):
        asks = number_asks(draft)
        return {draft.players[seat].id: tuple(ask.ranges) for seat, ask in asks.items()}
    return {}


def carried(source: Draft, target: Draft) -> Draft:
    """Return the target with the source's players, reports and options.

    A number belongs to the range it was picked in. It comes along if that range is the same,
    stays as it was in the target if the target's range is, and is otherwise left to be typed.
    """
    old, new = find_mechanism(source.mechanism), find_mechanism(target.mechanism)
    shared = {setting.name for setting in new.settings if setting in old.settings}
    settings = {name: text for name, text in target.settings.items() if name not in shared}
    settings |= {name: text for name, text in source.settings.items() if name in shared}
    draft = replace(target, settings=settings, options=source.options, players=source.players)
    picked_in, before, after = _ranges(source), _ranges(target), _ranges(draft)
    earlier = {(player.id, player.name): player for player in target.players}
    draft.players = []
    for player in source.players:
        ranges, same = after.get(player.id), earlier.get((player.id, player.name))
        if picked_in.get(player.id) == ranges:
            draft.players.append(player)
        elif same and before.get(player.id) == ranges:
            draft.players.append(replace(player, numbers=same.numbers, origins=same.origins))
        else:
            draft.players.append(replace(player, numbers=[], origins=[]))
    return draft


def _fits(draft: Draft, table: Table) -> bool:
    """A rule in which players only rank each other cannot take a list of options."""
    return not draft.options or bool(table.kind.option_list.field)


def _bring_players(source: Table, table: Table) -> None:
    typed, saved = source.saved_draft(), table.saved_draft()
    if typed is None or not _fits(typed, table):
        return
    if saved and not _fits(saved, source):
        return  # The source could never have held this table, so it must not overwrite it.
    draft = carried(typed, table.draft())
    if saved is None:
        table.room.save(draft)
    elif draft != saved:
        replace_table(table.room, draft)


def switch_to(rule: str, tables: Mapping[str, Table]) -> Table:
    """Return the rule's table, with the players and reports of the one that was just left."""
    table = tables[rule]
    for each in tables.values():
        others = (other for other in tables.values() if other is not each)
        each.rivals = [o for o in others if takes_same_reports(each.kind.key, o.kind.key)]
    rules: dict[str, str] = st.session_state.setdefault("latest-rules", {})
    left = tables.get(rules.get(table.page, ""))
    for rival in table.rivals:
        if rival is left or (left is None and table.saved_draft() is None):
            _bring_players(rival, table)
    rules[table.page] = rule
    return table


def show_side_by_side(table: Table) -> None:
    """Show what the same reports give under the table's rule, and under each of its rivals."""
    rules = [table, *table.rivals]
    for column, rule in zip(st.columns(len(rules), border=True), rules, strict=True):
        with column, refusals(f"beside-{rule.name}"):
            st.markdown(f"**{rule.kind.title}**")
            outcome = outcome_of(table) if rule is table else rival_outcome(table, rule)
            parts = join(
                subject_picture(outcome.scene),
                check_list(view_of(outcome.scene).checks()),
                note(outcome.caveat) if outcome.caveat else None,
            )
            figure(parts, f"beside-{rule.name}")
