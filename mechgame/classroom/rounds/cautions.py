"""A round's record in plain sentences: what calls for caution, and what else happened."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from mechgame.classroom.rounds.events import Event, EventKind, StandingEvent
from mechgame.classroom.rounds.hidden_names import shown_names
from mechgame.classroom.rounds.revealed import range_shrinks
from mechgame.classroom.rounds.round import Round, Status
from mechgame.classroom.rounds.terms import favoured, priority_tiers
from mechgame.values.errors import quoted
from mechgame.values.origins import Origin, Role
from mechgame.values.typed_text import name_key
from mechgame.values.words import counted, listed

_NAMES_LISTED = 5
_COUNTS = ("no", "one", "two", "three", "four", "five")
_TRIES = ("first", "second", "third", "fourth", "fifth", "sixth")
_AS_MISSING = (
    "counted as missing. By staying silent, whoever opens last can choose between outcomes"
)
_UNNAMED = "a player"
_OTHERS = {
    Origin.MISSING: "missing",
    Origin.SIMULATED: "simulated",
    Origin.TEST: "from the host's test players",
    Origin.PREFILLED: "filled in beforehand",
}
_ABOUT_PLAYERS = {
    EventKind.REMOVED: "the host removed {}",
    EventKind.READMITTED: "the host let {} back in",
    EventKind.HANDED_OVER: "the host handed the seat of {} to another device",
    EventKind.HOST_SEAT: "the host's own browser held the seat of {}",
    EventKind.UNOPENED: f"the host went on without {{}}, whose sealed play {_AS_MISSING}",
    EventKind.BAD_OPENING: (
        f"{{}} opened a play that did not match its seal or broke the rules, so it {_AS_MISSING}"
    ),
}
_GISTS = {
    EventKind.CLOSED_EARLY: "closed early",
    EventKind.TIMED_OUT: "time ran out",
    EventKind.REMOVED: "player removed",
    EventKind.HANDED_OVER: "seat handed over",
    EventKind.HOST_SEAT: "the host plays",
    EventKind.UNSHOWN: "result not shown",
    EventKind.UNOPENED: "play not opened",
    EventKind.BAD_OPENING: "play not opened",
}
"""These are the events that are cautions by themselves.

Tries and names that change hands get their own.
"""


class Caution(str):
    """A sentence, with the two or three words that stand for it on the wall."""

    gist: str

    @classmethod
    def of(cls, gist: str, sentence: str) -> "Caution":
        caution = cls(sentence)
        caution.gist = gist
        return caution


def _were(count: int, noun: str) -> str:
    return f"{counted(count, noun)} {'was' if count == 1 else 'were'}"


def _rounds(entries: Sequence[StandingEvent]) -> str:
    numbers = sorted({entry.round for entry in entries})
    return f"round{'s' * (len(numbers) > 1)} {listed(map(str, numbers), _NAMES_LISTED)}"


@dataclass(frozen=True)
class RecordText:
    """A round's record in words, or without a round the events that wait for the next."""

    round: Round | None
    events: Sequence[Event]
    hidden: Collection[str] | None = None
    """These are the keys of names to keep off a screen.

    None, for a file or a terminal, names everyone.
    """

    @classmethod
    def of(cls, round_: Round, hidden: Collection[str] | None = None) -> "RecordText":
        return cls(round_, round_.events, hidden)

    @cached_property
    def cautions(self) -> list[Caution]:
        """A version 1 round kept no events, so only its rules can be judged."""
        if self.round is None:
            return []
        rules = [*self._priorities(self.round), *_shrunken_range(self.round)]
        if self.round.version == 1:
            return rules
        doubtful = self._grouped([event for event in self.events if self._is_doubtful(event)])
        return [
            *self._tries(self.round),
            *self._earlier_tries(),
            *rules,
            *(() if self.round.place else self._sources(self.round)),
            *self._fixed_numbers(self.round),
            *self._names_passed_on(),
            *self._earlier_players(),
            *(Caution.of(_GISTS[group[0].kind], self.sentence(*group)) for group in doubtful),
        ]

    @cached_property
    def remarks(self) -> list[str]:
        """Return the events that no caution tells, and what is to be expected in a series."""
        round_, told = self.round, []
        if round_ and round_.numbers_from:
            told.append("The numbers are kept from the round under the first rule.")
        elif round_ and round_.place:
            told += self._sources(round_)
        others = [event for event in self.events if not self._is_doubtful(event)]
        return [*told, *(self.sentence(*group) for group in self._grouped(others))]

    def _is_doubtful(self, event: Event) -> bool:
        """A series runs by its timer, so that is no choice of the host's."""
        if self.round is None or self.round.version == 1:
            return False
        return event.kind in _GISTS and not (self.round.place and event.kind == EventKind.TIMED_OUT)

    def _standing(self, kind: EventKind) -> list[StandingEvent]:
        return [entry for entry in self.round.standing if entry.kind == kind] if self.round else []

    def _tries(self, round_: Round) -> Iterator[Caution]:
        since = round_.previous.number if round_.previous else 0
        cancelled = (e for e in self.events if e.kind == EventKind.CANCELLED)
        tries = [event for event in cancelled if event.plays and (event.round or 0) > since]
        if not (count := len(tries)):
            return
        which, rounds = f"try number {count + 1}", f"{count} rounds were"
        if count < len(_COUNTS):
            which = f"the {_TRIES[count]} try"
            rounds = f"{_COUNTS[count]} {'round was' if count == 1 else 'rounds were'}"
        opened = sum(bool(event.opened) for event in tries)
        seen = f" In {'it' if count == 1 else f'{opened} of them'}, some had been opened."
        told = f"This is {which}: {rounds} cancelled after plays were sealed."
        yield Caution.of(which.removeprefix("the "), told + seen * bool(opened))

    def _earlier_tries(self) -> Iterator[Caution]:
        if cancelled := self._standing(EventKind.CANCELLED):
            plays = "opened" if any(entry.opened for entry in cancelled) else "sealed"
            told = f"was cancelled after plays were {plays}"
            yield Caution.of("tried before", f"A round like this {told} ({_rounds(cancelled)}).")
        if unshown := self._standing(EventKind.UNSHOWN):
            told = "had a result that the phones were never shown"
            yield Caution.of("tried before", f"A round like this {told} ({_rounds(unshown)}).")

    def _earlier_players(self) -> Iterator[Caution]:
        if handed := self._standing(EventKind.HANDED_OVER):
            who = listed((self._seat(entry.seat or 0) for entry in handed), _NAMES_LISTED)
            told = f"The host handed the seat of {who} to another device"
            yield Caution.of(_GISTS[EventKind.HANDED_OVER], f"{told} (see {_rounds(handed)}).")
        if removed := self._standing(EventKind.REMOVED):
            # A name may be why its player was removed, so it does not return to the screens.
            who = counted(len(removed), "player")
            if self.hidden is None:
                who = listed((quoted(entry.name) for entry in removed), _NAMES_LISTED)
            told = f"The host removed {who}, and has not let them back in"
            yield Caution.of(_GISTS[EventKind.REMOVED], f"{told} (see {_rounds(removed)}).")

    def _priorities(self, round_: Round) -> Iterator[Caution]:
        given = [
            f"at {quoted(option)} to {listed(map(self._seat, favoured(tiers)), _NAMES_LISTED)}"
            for option, tiers in priority_tiers(round_).items()
        ]
        if given:
            more = f"; and at {len(given) - 3:,} more" if len(given) > 3 else ""
            told = f"The host gave priority {'; '.join(given[:3])}{more}."
            yield Caution.of("priorities set", told)

    def _sources(self, round_: Round) -> Iterator[Caution]:
        sources = Counter(
            _source(round_.seats[seat].role, play.origin, "numbers" in play.value)
            for step in round_.steps[: round_.revealed]
            if step.kind.takes_numbers
            for seat, play in step.plays.items()
            if play.origin != Origin.CARRIED
        )
        total, people = sources.total(), sources.pop(Origin.HUMAN, 0)
        if people < total:
            share = f"{'Only ' * (2 * people <= total)}{people:,} of {total:,} numbers"
            others = listed(
                f"{sources[origin]:,} {what}" for origin, what in _OTHERS.items() if sources[origin]
            )
            told = f"{share if people else 'No number'} came from a person ({others})."
            yield Caution.of(f"{people:,} of {total:,} numbers by people", told)

    def _fixed_numbers(self, round_: Round) -> Iterator[Caution]:
        fixed = [at for at, seat in enumerate(round_.seats) if seat.habit.startswith("fixed:")]
        if fixed:
            who = listed((self._seat(at) for at in fixed), _NAMES_LISTED)
            told = f"The host chose the numbers of {who}: simulated, and always the same."
            yield Caution.of("fixed numbers", told)

    def _names_passed_on(self) -> Iterator[Caution]:
        given_up: dict[str, int | None] = {}
        seats = (entry.seat or 0 for entry in self._standing(EventKind.RENAMED))
        passed = {name_key(self.names[seat]): self._seat(seat) for seat in seats}
        for event in self.events:
            if event.kind == EventKind.RENAMED:
                key = name_key(event.new_name or "")
                # Without a seat, nothing tells a name's return from its theft.
                if key in given_up and (event.seat is None or given_up[key] != event.seat):
                    passed[key] = self._name(event.new_name)
                given_up[name_key(event.name or "")] = event.seat
        if passed:
            names = listed(passed.values(), _NAMES_LISTED)
            told = f"The host moved a name from one player to another: {names}."
            yield Caution.of("name moved", told)

    def _grouped(self, events: Sequence[Event]) -> list[list[Event]]:
        """Events in a row that differ only in their player share a sentence."""
        groups = []
        for (kind, _), run in groupby(events, lambda event: (event.kind, self._when(event))):
            alike = list(run)
            groups += [alike] if kind in _ABOUT_PLAYERS else [[event] for event in alike]
        return groups

    def sentence(self, event: Event, *alike: Event) -> str:
        plays = _were(event.plays or 0, "play")
        if event.kind == EventKind.CANCELLED:
            when = f"after {plays} sealed" if event.plays else "before any play"
            return f"Round {event.round} was cancelled {when}."
        if event.kind == EventKind.CLOSED_EARLY:
            what = f"the host closed step {event.closed + 1} while {plays} missing"
        elif event.kind == EventKind.TIMED_OUT:
            what = f"the timer closed step {event.closed + 1} while {plays} missing"
        elif event.kind == EventKind.TIMER_SET:
            timer = f"a timer of {event.seconds} s" if event.seconds else "no timer"
            what = f"the host set {timer} for step {event.closed + 1}"
        elif event.kind == EventKind.UNSHOWN:
            what = "the host moved on before the phones had been shown the last result"
        elif event.kind == EventKind.RENAMED:
            what = f"the host renamed {self._player(event)} to {self._name(event.new_name)}"
        else:
            players = Counter(map(self._player, (event, *alike)))
            unnamed = players.pop(_UNNAMED, 0)
            rest = [_UNNAMED if unnamed == 1 else f"{unnamed:,} players"] * bool(unnamed)
            what = _ABOUT_PLAYERS[event.kind].format(listed([*players, *rest], _NAMES_LISTED))
        text = self._when(event) + what
        return f"{text[0].upper()}{text[1:]}."

    def _when(self, event: Event) -> str:
        if event.round is None:
            return "before the round, " if self.round else ""
        return (
            "" if self.round and event.round == self.round.number else f"in round {event.round}, "
        )

    @cached_property
    def names(self) -> list[str]:
        return shown_names(self.round, self.hidden or ()) if self.round else []

    def _seat(self, seat: int) -> str:
        return quoted(self.names[seat])

    def _name(self, name: str | None) -> str:
        return "a hidden name" if name_key(name or "") in (self.hidden or ()) else quoted(name)

    def _player(self, event: Event) -> str:
        if self.round and event.round == self.round.number and event.seat is not None:
            return self._seat(event.seat)
        if self.hidden is None:
            return quoted(event.name)
        # A name that was taken away before it ever played may be why it was taken away.
        unplayed = event.seat is None and event.kind in (EventKind.REMOVED, EventKind.RENAMED)
        hidden = name_key(event.name or "") in self.hidden
        return _UNNAMED if unplayed or hidden else quoted(event.name)


def _shrunken_range(round_: Round) -> Iterator[Caution]:
    if round_.status == Status.FINISHED and range_shrinks(round_):
        told = "Some players lost their seats after numbers were picked, so chances were not equal."
        yield Caution.of("unequal chances", told)


def _source(role: Role, origin: Origin, given: bool) -> Origin:
    """A number that a player rolled is still theirs to choose or keep."""
    if not given:
        return Origin.MISSING
    if role != Role.HUMAN:
        return Origin(role.value)
    return Origin.HUMAN if origin == Origin.ROLLED else origin
