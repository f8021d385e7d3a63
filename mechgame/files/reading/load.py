"""Loading a file or pasted text as a plain scenario, with what was understood."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from mechgame.files.reading.answers import (
    REPORT_KINDS,
    Answers,
    players_table,
    read_answers,
    roles_for,
)
from mechgame.files.reading.column_map import Fix, TableError
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.grid import Content, is_binary
from mechgame.files.reading.headings import PEOPLE
from mechgame.files.reading.jsonfile import json_from_text
from mechgame.files.reading.lists import Offer, read_offer, read_priorities
from mechgame.files.reading.names import Names, key_of
from mechgame.files.reading.numbers import doubt_unused_numbers, fit_numbers
from mechgame.files.reading.people import PlayerSample
from mechgame.files.reading.preamble import Preamble, mark_position, read_preamble
from mechgame.files.reading.preferences import (
    note_inferred_options,
    option_fields,
    ranks_players,
    strict_rankings,
)
from mechgame.files.reading.preflib import is_preflib, read_preflib
from mechgame.files.reading.source import check_size, decode_with_notes, unify_lines
from mechgame.files.reading.truths import add_truths
from mechgame.files.reading.understood import JSON_LAYOUT, Understood, understand
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.reading import read_object
from mechgame.mechanisms.scenario import FORMAT, find_mechanism, read_scenario
from mechgame.mechanisms.switching import reports_under, takes_same_reports, under_mechanism
from mechgame.values.errors import InputError, quoted
from mechgame.values.words import listed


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
    reading: FileReading | None = None,
    is_rolled: bool = True,
    strategies: bool = False,
) -> Understood:
    """Read scenario JSON, PrefLib or a table into a valid scenario.

    `mechanism` is needed unless the file names one. If the two differ, they must take the same
    reports. `settings`, such as {"lottery": "compact"}, override the file's. `options` lists the
    options or schools with their capacities, and `priorities` is a matrix of students by schools.
    `reading` brings the column map. `is_rolled` says that the caller will see to any missing
    numbers, and `strategies` that players in JSON may have them.
    """
    reading = reading or FileReading()
    reader = _Reader(mechanism, settings or {}, options, priorities, sample, reading)
    if isinstance(content, bytes) and not is_binary(content):
        content, notes = decode_with_notes(content, reading.choices.get("encoding"))
        reading.notes += notes
    if isinstance(content, str):
        check_size(content)
        text = unify_lines(content).lstrip("\ufeff")
        is_json = re.match(r"\s*(?:```json\s*)?(?:\{|\[\s*[\[{\]])", text)
        if is_json or filename.lower().endswith(".json"):
            return reader.json(text, strategies)
        if is_preflib(text, filename):
            return reader.preflib(text)
    return reader.table(content, is_rolled)


@dataclass(frozen=True)
class _Reader:
    mechanism: str | None
    settings: Mapping[str, Any]
    options: Content | None
    priorities: Content | None
    sample: PlayerSample | None
    reading: FileReading

    def json(self, text: str, strategies: bool) -> Understood:
        if self.sample or self.options is not None or self.priorities is not None:
            raise InputError("A JSON scenario is complete: it takes no sample and no other file.")
        given = read_object(json_from_text(re.sub(r"(?m)^```\w*$", "", text)), "A scenario")
        if given.get("format") == "mechgame-transcript":
            raise InputError("This is a transcript. Open it with mechgame verify, or on /verify.")
        kind = self._kind(given.get("mechanism"))
        scenario = self._as_asked({**given, "mechanism": kind.key, **self._settings(kind, {})})
        checked = _without_strategies(scenario) if strategies else scenario
        return replace(understand(checked, JSON_LAYOUT, self.reading.notes), scenario=scenario)

    def preflib(self, text: str) -> Understood:
        kind = self._kind(None)
        if not _lists_options(kind):
            raise InputError(f"A PrefLib file ranks options, and {kind.key} has none to rank.")
        voters, ballots = read_preflib(text, self.sample, self.reading.notes)
        answers = Answers(ballots.layout, voters, [], ballots=ballots)
        scenario = self._assemble(kind, answers, Preamble(offer=self._offer(kind, ())))
        return understand(scenario, answers.layout, self.reading.notes)

    def table(self, content: Content, is_rolled: bool) -> Understood:
        reading = self.reading
        rows = reading.rows(content, PEOPLE, {"number", *REPORT_KINDS})
        mark = mark_position(rows)
        preamble, top = (Preamble(), 0) if mark is None else read_preamble(rows[mark:])
        kind = self._kind(preamble.settings.get("mechanism"))
        texts = (
            {key_of(text) for row in rows[:200] for text in row.cells[:30]}
            if self.options is not None
            else set()
        )
        preamble.offer = self._offer(kind, texts) or preamble.offer
        known = preamble.offer.names if preamble.offer else Names()
        if mark is None:
            table = players_table(rows, reading, kind, known)
        else:
            table = reading.open(rows[mark + top :], 0, roles_for(kind))
            table.is_export = True
        answers = read_answers(table, kind, known, self.sample)
        doubt_unused_numbers(table, is_rolled)
        try:
            scenario = self._assemble(kind, answers, preamble)
            form = fit_numbers(table, scenario, answers.numbers)
        except TableError:
            raise
        except InputError:
            table.finish()  # a problem in the table may be the cause
            raise
        table.finish()
        asked = self._as_asked(scenario)
        # Under other ranges, the numbers that remain are no longer the form's.
        if form and asked is not scenario and _ranges(asked) != _ranges(scenario):
            form = None
        return understand(asked, answers.layout, reading.notes, form)

    def _kind(self, named_in_file: object) -> type[Mechanism]:
        """Return the mechanism that the file is written for."""
        if named_in_file is None and self.mechanism is None:
            raise NoMechanismError(
                f"The file does not name its mechanism. The mechanisms are {', '.join(MECHANISMS)}."
            )
        kind = find_mechanism(self.mechanism or named_in_file)
        if named_in_file not in (None, kind.key):
            named = MECHANISMS.get(str(named_in_file))
            if named and takes_same_reports(named.key, kind.key):
                return named
            raise InputError(
                f"The file is for the mechanism {quoted(named_in_file)}, not {kind.key}."
            )
        return kind

    def _as_asked(self, scenario: dict[str, Any]) -> dict[str, Any]:
        """Give another mechanism's scenario to the one that was asked for."""
        written = find_mechanism(scenario["mechanism"])
        asked = find_mechanism(self.mechanism or written.key)
        if asked is written:
            return scenario
        had = read_scenario(_without_strategies(scenario)).absent
        switched = reports_under(scenario, asked.key) | self._settings(asked, {})
        switched = under_mechanism(switched, asked.key)
        notes = self.reading.notes
        notes.append(f"The file is for {written.key}, and was opened under {asked.key}.")
        lacking = read_scenario(_without_strategies(switched)).absent
        if lost := [name for name in lacking if name not in had]:
            notes.append(f"The numbers of {listed(lost, 6)} do not fit there, and were left out.")
        return switched

    def _settings(self, kind: type[Mechanism], from_file: Mapping[str, Any]) -> dict[str, Any]:
        # The caller's settings belong to the mechanism that they asked for.
        is_asked = find_mechanism(self.mechanism or kind.key) is kind
        settings = {**from_file, **(self.settings if is_asked else {})}
        for name in settings:
            if name not in ("mechanism", *(setting.name for setting in kind.settings)):
                raise InputError(f"{kind.key} has no setting called {quoted(name)}.")
        return settings

    def _offer(self, kind: type[Mechanism], texts: Collection[str]) -> Offer | None:
        if self.priorities is not None and not kind.option_list.priorities:
            raise InputError(f"{kind.key} has no schools, so it takes no priorities.")
        if self.options is None:
            return None
        if not _lists_options(kind):
            raise InputError(f"{kind.key} takes no list of options.")
        with self.reading.part("options", f"the list of {kind.option_list.field}") as part:
            return read_offer(self.options, part, texts)

    def _assemble(
        self, kind: type[Mechanism], answers: Answers, preamble: Preamble
    ) -> dict[str, Any]:
        from_file, reports = dict(preamble.settings), answers.reports
        fields = {kind.option_list.field: answers.tasks.spelt()} if answers.tasks else {}
        if answers.ballots:
            reports, fields = self._rank(kind, answers, preamble)
        options = preamble.offer.names if preamble.offer else answers.players
        spelt = options.spelt()
        for setting, names in preamble.name_lists.items():
            from_file[setting] = [spelt[options.position(cell, "the options")] for cell in names]
        players: list[dict[str, Any]] = [{"name": name} for name in answers.players.spelt()]
        if kind.report.field:
            for player, report in zip(players, reports, strict=True):
                player[kind.report.field] = report
        valued = answers.ballots.options if answers.ballots and fields else answers.players
        valued = answers.tasks or (preamble.offer.names if preamble.offer else valued)
        add_truths(players, answers.truths, kind, valued)
        settings = self._settings(kind, from_file)
        return {"format": FORMAT, "mechanism": kind.key, **fields, **settings, "players": players}

    def _rank(
        self, kind: type[Mechanism], answers: Answers, preamble: Preamble
    ) -> tuple[Sequence[list[str]], dict[str, Any]]:
        """Return the rankings, and the fields that say what they rank."""
        ballots, players, offer = answers.ballots, answers.players, preamble.offer
        table, notes = self.reading.table, self.reading.notes
        assert ballots is not None
        fields: dict[str, Any] = {}
        if offer is None and ranks_players(kind, ballots, players, bool(preamble.settings)):
            notes.append("The players rank each other.")
            rankings = strict_rankings(ballots, players, "the players", self.reading)
        else:
            if offer is None:
                note_inferred_options(ballots, self.reading)
                offer = Offer(ballots.options, [None] * len(ballots.options))
            rankings = strict_rankings(ballots, offer.names, "those listed", self.reading)
            for at, capacity in answers.capacities.items():
                position = offer.names.position(ballots.options.first[at], "those listed")
                if offer.capacities[position] is None:
                    offer.capacities[position] = capacity
            fields = self._option_fields(kind, offer, answers)
        silent = [
            cell for cell, ranking in zip(players.first, rankings, strict=True) if not ranking
        ]
        if table and kind.needs_every_report:
            for cell in silent:
                leave = Fix(f"Play without {quoted(cell.text)}", {"without": [cell.text]})
                table.complain(cell, f"{quoted(cell.text)} has not chosen anything.", leave)
        if silent:
            notes.append(f"No ranking from {listed((cell.text for cell in silent), 6)}.")
        return rankings, fields

    def _option_fields(
        self, kind: type[Mechanism], offer: Offer, answers: Answers
    ) -> dict[str, Any]:
        if self.priorities is None:
            priorities = answers.priorities or offer.priorities
            return option_fields(kind, offer, priorities, answers.players, self.reading.notes)
        with self.reading.part("priorities", "the priorities") as part:
            priorities = read_priorities(self.priorities, part, offer.names)
            return option_fields(kind, offer, priorities, answers.players, part.notes)


def _ranges(scenario: Mapping[str, Any]) -> Sequence[Sequence[int]]:
    return read_scenario(scenario).mechanism.game_set.ranges


def _without_strategies(scenario: dict[str, Any]) -> dict[str, Any]:
    players = scenario.get("players")
    if not isinstance(players, list) or not all(isinstance(player, dict) for player in players):
        return scenario
    return {**scenario, "players": [{k: p[k] for k in p if k != "strategy"} for p in players]}


def _lists_options(kind: type[Mechanism]) -> bool:
    return kind.report.field == "ranking" and bool(kind.option_list.field)
