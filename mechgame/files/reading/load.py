"""The way in: a file or pasted text becomes a plain scenario, with what was understood."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from mechgame.errors import InputError, quoted
from mechgame.files.reading.answers import Answers, Hints, players_table, read_answers
from mechgame.files.reading.grid import Grid, grid_from_text, is_binary, read_grids
from mechgame.files.reading.jsonfile import json_from_text
from mechgame.files.reading.lists import Content, Offer, errors_from, read_offer, read_priorities
from mechgame.files.reading.matrix import Meaning
from mechgame.files.reading.names import Names
from mechgame.files.reading.numbers import fit_numbers
from mechgame.files.reading.people import PlayerSample
from mechgame.files.reading.preamble import Preamble, mark_position, read_preamble
from mechgame.files.reading.preferences import (
    note_inferred_options,
    option_fields,
    ranks_players,
    school_fields,
    strict_rankings,
)
from mechgame.files.reading.preflib import is_preflib, read_preflib
from mechgame.files.reading.source import check_size, decode_with_notes, unify_lines
from mechgame.files.reading.table import header_position, known_roles
from mechgame.files.reading.understood import JSON_LAYOUT, Understood, understand
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.base import Mechanism, listed
from mechgame.mechanisms.reading import read_object
from mechgame.mechanisms.scenario import FORMAT, find_mechanism


class NoMechanismError(InputError):
    """A file that names no mechanism, loaded without one."""


def load(
    content: Content,
    mechanism: str | None = None,
    *,
    filename: str = "",
    settings: Mapping[str, Any] | None = None,
    options: Content | None = None,
    priorities: Content | None = None,
    sample: PlayerSample | None = None,
    cells: Meaning | None = None,
) -> Understood:
    """Read scenario JSON, PrefLib, a workbook or delimited text into a valid scenario.

    `mechanism` is needed unless the file names one, and then the two must agree. `settings`,
    such as {"lottery": "compact"}, override the file's. `options` lists the options or schools
    with their capacities, and `priorities` is a matrix of students by schools. `cells` says
    whether a column per option holds "ranks" or "scores", where that cannot be told.
    """
    check_size(content)
    reader = _Reader(mechanism, settings or {}, options, priorities, sample, cells)
    if isinstance(content, bytes) and is_binary(content):
        grid = max(read_grids(content, filename), key=_likeness)
        return reader.table(grid, list(grid.notes))
    text, notes = (content, []) if isinstance(content, str) else decode_with_notes(content)
    text = unify_lines(text).lstrip("\ufeff")
    if re.match(r"\s*(?:```json\s*)?(?:\{|\[\s*[\[{\]])", text) or filename.lower().endswith(
        ".json"
    ):
        return reader.json(text, notes)
    if is_preflib(text, filename):
        return reader.preflib(text, notes)
    return reader.table(grid_from_text(text), notes)


def _likeness(grid: Grid) -> tuple[bool, int, int]:
    """How much a worksheet looks like the players' table."""
    headings = known_roles(grid.rows[header_position(grid.rows)])
    return mark_position(grid.rows) is not None, min(len(headings), 2), len(grid.rows)


@dataclass(frozen=True)
class _Reader:
    mechanism: str | None
    settings: Mapping[str, Any]
    options: Content | None
    priorities: Content | None
    sample: PlayerSample | None
    cells: Meaning | None

    def json(self, text: str, notes: list[str]) -> Understood:
        if self.sample or self.options is not None or self.priorities is not None:
            raise InputError("A JSON scenario is complete: it takes no sample and no other file.")
        given = read_object(json_from_text(re.sub(r"(?m)^```\w*$", "", text)), "A scenario")
        if given.get("format") == "mechgame-transcript":
            raise InputError("This is a transcript. Open it with mechgame verify, or on /verify.")
        kind = self._kind(given.get("mechanism"))
        scenario = {**given, "mechanism": kind.key, **self._settings(kind, {})}
        return understand(scenario, JSON_LAYOUT, notes)

    def preflib(self, text: str, notes: list[str]) -> Understood:
        kind = self._kind(None)
        if not {"options", "schools"} & set(kind.fields):
            raise InputError(f"A PrefLib file ranks options, and {kind.key} has none to rank.")
        voters, ballots = read_preflib(text, self.sample, notes)
        answers = Answers(ballots.layout, voters, [[] for _ in voters.first], ballots=ballots)
        return self._assemble(kind, answers, Preamble(offer=self._offer(kind, notes)), notes)

    def table(self, grid: Grid, notes: list[str]) -> Understood:
        mark = mark_position(grid.rows)
        if mark is None:
            kind = self._kind(None)
            preamble, table = Preamble(), players_table(grid.rows, kind.report)
        else:
            preamble, table = read_preamble(grid.rows[mark:])
            kind = self._kind(preamble.settings["mechanism"])
        preamble.offer = self._offer(kind, notes) or preamble.offer
        known = preamble.offer.names if preamble.offer else Names()
        answers = read_answers(table, Hints(kind, known, self.sample, self.cells))
        return self._assemble(kind, answers, preamble, notes + table.notes)

    def _kind(self, own: object) -> type[Mechanism]:
        if own is None and self.mechanism is None:
            raise NoMechanismError(
                f"The file does not name its mechanism. The mechanisms are {', '.join(MECHANISMS)}."
            )
        kind = find_mechanism(self.mechanism or own)
        if own not in (None, kind.key):
            raise InputError(f"The file is for the mechanism {quoted(own)}, not {kind.key}.")
        return kind

    def _settings(self, kind: type[Mechanism], own: Mapping[str, Any]) -> dict[str, Any]:
        settings = {**own, **self.settings}
        for name in settings:
            if name not in ("mechanism", *kind.fields):
                raise InputError(f"{kind.key} has no setting called {quoted(name)}.")
        return settings

    def _offer(self, kind: type[Mechanism], notes: list[str]) -> Offer | None:
        if self.priorities is not None and "schools" not in kind.fields:
            raise InputError(f"{kind.key} has no schools, so it takes no priorities.")
        if self.options is None:
            return None
        if not {"options", "schools"} & set(kind.fields):
            raise InputError(f"{kind.key} takes no list of options.")
        source = f"the list of {'schools' if 'schools' in kind.fields else 'options'}"
        own: list[str] = []
        with errors_from(source):
            offer = read_offer(self.options, own)
        notes += [f"In {source}: {note}" for note in own]
        return offer

    def _assemble(
        self, kind: type[Mechanism], answers: Answers, preamble: Preamble, notes: list[str]
    ) -> Understood:
        own = dict(preamble.settings)
        reports, fields = answers.reports, answers.fields
        if answers.ballots:
            reports, fields = self._rank(kind, answers, preamble, notes)
        options = preamble.offer.names if preamble.offer else answers.players
        spelt = options.spelt()
        for setting, names in preamble.name_lists.items():
            own[setting] = [spelt[options.position(cell, "the options")] for cell in names]
        players: list[dict[str, Any]] = [{"name": name} for name in answers.players.spelt()]
        if kind.report.field:
            for player, report in zip(players, reports, strict=True):
                player[kind.report.field] = report
        scenario = {"format": FORMAT, "mechanism": kind.key, **fields, **self._settings(kind, own)}
        scenario["players"] = players
        fit_numbers(scenario, answers.numbers, notes)
        return understand(scenario, answers.layout, notes)

    def _rank(
        self, kind: type[Mechanism], answers: Answers, preamble: Preamble, notes: list[str]
    ) -> tuple[Sequence[list[str]], dict[str, Any]]:
        """The rankings, and the fields that say what they rank."""
        ballots, players, offer = answers.ballots, answers.players, preamble.offer
        assert ballots is not None
        fields: dict[str, Any] = {}
        if offer is None and ranks_players(kind, ballots, players, bool(preamble.settings)):
            notes.append("The players rank each other.")
            rankings = strict_rankings(ballots, players, "the players", notes)
        else:
            if offer is None:
                note_inferred_options(ballots, notes)
                offer = Offer(ballots.options, [None] * len(ballots.options))
            rankings = strict_rankings(ballots, offer.names, "those listed", notes)
            if "schools" in kind.fields:
                fields = self._schools(offer, answers, notes)
            else:
                fields = option_fields(kind, offer, notes)
        silent = [cell for cell, own in zip(players.first, rankings, strict=True) if not own]
        if silent and kind.needs_every_report:
            raise InputError(
                f"{silent[0].where}: {quoted(silent[0].text)} has not chosen anything."
            )
        if silent:
            notes.append(f"No ranking from {listed((cell.text for cell in silent), 6)}.")
        return rankings, fields

    def _schools(self, offer: Offer, answers: Answers, notes: list[str]) -> dict[str, Any]:
        if self.priorities is None:
            priorities = answers.priorities or offer.priorities
            return school_fields(offer, priorities, answers.players, notes)
        own: list[str] = []
        with errors_from("the priorities"):
            priorities = read_priorities(self.priorities, offer.names, own)
            notes += [f"In the priorities: {note}" for note in own]
            return school_fields(offer, priorities, answers.players, notes)
