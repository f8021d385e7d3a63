"""What a participant can do. Each action is safe to repeat, and refuses before it writes."""

import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from cachetools import LRUCache

from mechgame.experiments.experiment import read_move
from mechgame.experiments.studies.design import MAX_PARTICIPANTS, Task
from mechgame.experiments.studies.opponents import winning_move
from mechgame.experiments.studies.store import StudyStore
from mechgame.experiments.studies.study import Enrolment, Study, StudyMove, StudyPart, StudyState
from mechgame.mechanisms.reading import read_count, read_list
from mechgame.randomness.model.machine import Machine
from mechgame.values.errors import InputError, quoted
from mechgame.web.codes import random_code, read_code

ID_PARAMETERS = ("PROLIFIC_PID", "participant_label", "id")
KEPT_PARAMETERS = ("STUDY_ID", "SESSION_ID")
INPUTS = ("touch", "keys", "mouse")
MAX_ID = 100
MAX_ANSWER = 1_000
CLOSED = "This study is closed."

_LONGEST_BATCH = 1_000
# Machines are cached by seed, with how many moves each has seen, so that no move replays the rest.
# A machine's memory grows with its range, which is therefore what the limit counts.
_machines = LRUCache[str, tuple[Machine, int]](10_000, lambda kept: len(kept[0].chances()))
_machines_lock = threading.Lock()


def _parameter(query: Mapping[str, str], name: str) -> str:
    value = query.get(name, "").strip()
    if len(value) > MAX_ID or not value.isprintable():
        raise InputError(f"The link's {name} must be plain text of at most {MAX_ID} characters.")
    # Everybody would share a placeholder such as {{%PROLIFIC_PID%}}, and nobody could be paid.
    if name in ID_PARAMETERS and ("{" in value or value.startswith("%")):
        raise InputError(
            f"The link has {quoted(value)} where your ID should be. Open it from the site that "
            "invited you."
        )
    return value


def _opponent_moves(
    seed: str, size: int, part: StudyPart, past: list[int], fresh: list[int]
) -> list[int]:
    """Return what the machine or the simulated players had ready for each fresh move."""
    with _machines_lock:
        machine, seen = _machines.pop(seed, (None, 0))
    if machine is None or seen != len(past):
        machine = Machine(size, seed, past)
    answers = []
    for position, move in enumerate(fresh, len(past)):
        guessing = part.condition == Task.MACHINE
        ready = machine.guess() if guessing else winning_move(machine.chances(), seed, position)
        answers.append(ready)
        machine.observe(move)
    with _machines_lock:
        _machines[seed] = machine, len(past) + len(fresh)
    return answers


@dataclass(frozen=True)
class Visitor:
    """A browser at a study's link. Use it within a transaction."""

    store: StudyStore
    study: Study
    device: str
    query: Mapping[str, str]

    @classmethod
    def at(cls, store: StudyStore, device: str, query: Mapping[str, str]) -> "Visitor":
        # Sites often add "?id=…" to a link, though it has its question mark already.
        code, _, added = query.get("code", "").partition("?")
        study = store.find(read_code(code))
        if study is None:
            raise InputError("There is no study at this link. Check that you have all of it.")
        return cls(store, study, device, {**dict([added.partition("=")[::2]]), **query})

    def given_id(self) -> str:
        return next(filter(None, (_parameter(self.query, name) for name in ID_PARAMETERS)), "")

    def person(self) -> Enrolment | None:
        """An ID belongs to the browser that consented under it, as IDs are no secret."""
        given = self.given_id()
        column, value = ("id", given) if given else ("device", self.device)
        found = self.store.person(self.study.code, column, value)
        if found and found.device != self.device:
            raise InputError(
                "This ID has already been used in this study. To carry on, open the link in the "
                "browser in which you began. If you cannot, tell the researcher."
            )
        return found

    def refuse_newcomer(self) -> None:
        state = self.study.state(time.time())
        if state == StudyState.CLOSED:
            raise InputError(CLOSED)
        if state == StudyState.PAUSED:
            raise InputError("This study is paused. Try the link again later.")
        taking_part, withdrawn = self.store.headcount(self.study.code)
        if taking_part >= self.study.design.max_participants or withdrawn >= MAX_PARTICIPANTS:
            raise InputError("This study is full.")

    def consent(self) -> None:
        """Nothing about a visitor is stored before this."""
        if self.person():
            return
        self.refuse_newcomer()
        kept = {name: _parameter(self.query, name) for name in KEPT_PARAMETERS}
        code, now = self.study.code, time.time()
        while self.store.person(code, "pseudonym", pseudonym := f"P{random_code(6)}"):
            pass
        id_, place = self.given_id() or f"ID-{random_code(10)}", self.store.next_place(code)
        arm = self.study.design.arm(place)
        person = Enrolment(place, id_, pseudonym, self.device, arm, now, now, kept)
        self.store.save_person(code, person)

    def _enrolled(self) -> Enrolment:
        person = self.person()
        if person is None or person.withdrawn:
            raise InputError("You are not taking part in this study.")
        return person

    def _refuse_if_closed(self) -> None:
        if self.study.state(time.time()) == StudyState.CLOSED:
            raise InputError(f"{CLOSED} What you did since it closed was not kept.")

    def _save(self, person: Enrolment) -> None:
        person.active = time.time()
        answered = len(person.answers) == len(self.study.design.questions)
        if answered and not self.study.moves_left(person):
            person.finished = person.active
        self.store.save_person(self.study.code, person)

    def play(self, batch: Mapping[str, object]) -> None:
        """Take the `moves` of a `part` from `start` on, of which some may be stored already."""
        study, person = self.study, self._enrolled()
        parts, number = study.parts(person), read_count(batch.get("part"), "The part", 0)
        if number >= len(parts):
            raise InputError("There is no such part in this study.")
        part, start = parts[number], read_count(batch.get("start"), "The first move's index", 0)
        stored = study.moves_in(person, part)
        sent = read_list(batch.get("moves"), "The moves", _LONGEST_BATCH)
        read = [read_move(entry, study.design.size) for entry in sent]
        given = [StudyMove(value, *timings) for value, _, *timings in read]
        if start < stored:
            self._refuse_if_different(given, self.store.moves(study.code, person, part)[start:])
            given = given[stored - start :]
        if not given:
            return
        self._refuse_if_closed()
        if start > stored or part != study.current_part(person):
            raise InputError("Those moves are out of turn. Reload the page.")
        if stored + len(given) > part.length:
            raise InputError("That is more moves than this part has.")
        used = read_list(batch.get("inputs", ()), "The inputs", len(INPUTS))
        hidden = read_count(batch.get("hidden", 0), "The times hidden", 0)
        moves = self._with_replies(person, part, given)
        person.inputs = [name for name in INPUTS if name in used or name in person.inputs]
        person.hidden = max(person.hidden, hidden)
        person.moves += len(moves)
        if part.condition == Task.STAKES and not part.practice:
            person.points += study.design.points * sum(move.value == move.against for move in moves)
        self.store.add_moves(study.code, person, part, stored, moves)
        self._save(person)

    @staticmethod
    def _refuse_if_different(given: Sequence[StudyMove], stored: Sequence[StudyMove]) -> None:
        """A repeat has the same moves and times. Anything else would splice two sequences."""
        if any(a != b._replace(against=None) for a, b in zip(given, stored, strict=False)):
            raise InputError(
                "You carried on in another tab, so your last moves here did not count. Go on from "
                "here, in one tab."
            )

    def _with_replies(
        self, person: Enrolment, part: StudyPart, moves: list[StudyMove]
    ) -> list[StudyMove]:
        if part.condition == Task.SOLO:
            return moves
        past = [move.value for move in self.store.moves(self.study.code, person, part)]
        fresh = [move.value for move in moves]
        answers = _opponent_moves(
            self.study.seed(person, part), self.study.design.size, part, past, fresh
        )
        return [move._replace(against=answer) for move, answer in zip(moves, answers, strict=True)]

    def answer(self, given: object) -> None:
        """Store the answers to the closing questions, any of which may be left empty."""
        person, questions = self._enrolled(), self.study.design.questions
        if person.finished:
            return
        self._refuse_if_closed()
        answers = read_list(given, "The answers", len(questions))
        if self.study.moves_left(person) or len(answers) != len(questions):
            raise InputError("Those answers are out of turn. Reload the page.")
        for question, answer in zip(questions, answers, strict=True):
            if not isinstance(answer, str) or len(answer) > MAX_ANSWER:
                raise InputError(f"An answer is text of at most {MAX_ANSWER:,} characters.")
            if question.choices and answer not in ("", *question.choices):
                raise InputError(f"{quoted(answer)} is not one of the choices.")
        # A browser can send half of a character, which no file could hold.
        person.answers = [answer.strip().encode(errors="replace").decode() for answer in answers]
        self._save(person)

    def withdraw(self) -> None:
        """The ID and the assignment stay, so that the ID cannot be used again."""
        person = self.person()
        if person is None or person.withdrawn:
            return
        emptied = replace(person, moves=0, points=0, inputs=[], hidden=0, answers=[], finished=None)
        self.store.delete_person(self.study.code, person)
        self.store.save_person(self.study.code, replace(emptied, withdrawn=True))
