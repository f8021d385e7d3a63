"""Running an experiment: what its host does, and what a participant does."""

import secrets
import time
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from mechgame.errors import InputError, quoted
from mechgame.experiments.design import Condition, Design
from mechgame.experiments.experiment import Experiment, Move, Participant
from mechgame.rooms.guests import MAX_MEMBERS, Guest
from mechgame.rooms.hall import Hall
from mechgame.rooms.hosts import Host, refuse_if_busy
from mechgame.rooms.nicknames import read_nickname
from mechgame.rooms.room import Room
from mechgame.rooms.signals import Audience
from mechgame.rooms.store.experiments import ExperimentListing
from mechgame.rounds.events import Event, EventKind
from mechgame.rounds.round import Origin, Role
from mechgame.typed_text import name_key

MAX_EXPERIMENTS = 100
IDLE_SECONDS = 15


@dataclass(frozen=True)
class MoveBatch:
    """Moves from a browser. `start` is the index of the first."""

    experiment: str
    condition: Condition
    start: int
    moves: object


def _current(room: Room, experiment_id: str) -> Experiment:
    if room.experiment is None or room.experiment.id != experiment_id:
        raise InputError("That experiment has ended.")
    return room.experiment


def _is_active(participant: Participant) -> bool:
    """A clock that was set back puts their last move in the future. It adds no wait."""
    return abs(time.time() - participant.active) < IDLE_SECONDS


def _enrol(
    hall: Hall, experiment: Experiment, *people: tuple[str, Origin, int | None]
) -> list[Participant]:
    if not experiment.running:
        raise InputError("That experiment has ended.")
    if len(experiment.participants) + len(people) > MAX_MEMBERS:
        raise InputError(f"An experiment takes at most {MAX_MEMBERS:,} participants.")
    places = enumerate(people, len(experiment.participants))
    newcomers = [Participant(place, *person, active=time.time()) for place, person in places]
    hall.store.experiments.enrol(experiment, *newcomers)
    return newcomers


def _record(hall: Hall, room: Room, participant: Participant, batch: MoveBatch) -> None:
    experiment = _current(room, batch.experiment)
    if moves := experiment.new_moves(participant, batch.condition, batch.start, batch.moves):
        hall.store.experiments.add_moves(experiment, participant, batch.condition, moves)
        participant.active = time.time()
        hall.signals.wake(room.code, Audience.HOST)
        if batch.condition == Condition.CLASSMATE:
            hall.signals.wake_one(room.code, participant.place ^ 1)


def take_part(guest: Guest, experiment_id: str) -> None:
    """Nothing about a player is stored before this, which is also their consent."""
    with guest.hall.room(guest.code) as room:
        experiment, member = _current(room, experiment_id), guest.seated(room)
        if member.id not in experiment.by_member:
            source = Origin.TEST if member.role == Role.TEST else Origin.HUMAN
            [newcomer] = _enrol(guest.hall, experiment, (member.name, source, member.id))
            if room.hidden:
                room.name_participants(experiment)
            guest.hall.signals.wake(room.code, Audience.HOST)
            guest.hall.signals.wake_one(room.code, newcomer.place ^ 1)


def play_moves(guest: Guest, batch: MoveBatch) -> None:
    """The moves are on disk when this returns."""
    with guest.hall.room(guest.code) as room:
        participant = _current(room, batch.experiment).by_member.get(guest.seated(room).id)
        if participant is None:
            raise InputError("You are not taking part in this experiment.")
        _record(guest.hall, room, participant, batch)


@dataclass(frozen=True)
class Experimenter:
    host: Host

    def start(self, design: Design) -> None:
        with self.host.room() as room:
            refuse_if_busy(room)
            number = self.host.hall.store.experiments.last_number(room.code) + 1
            if number > MAX_EXPERIMENTS:
                raise InputError(f"The limit of {MAX_EXPERIMENTS} experiments here is reached.")
            if room.suspense.abandon(room.round):
                self.host.hall.store.save_members(room, events=[Event(EventKind.UNSHOWN)])
            experiment = Experiment(secrets.token_hex(8), number, design, secrets.randbits(48))
            self.host.hall.store.experiments.add(room.code, experiment)
            room.experiment, room.shows_experiment = experiment, True
            self.host.hall.signals.wake(room.code, *Audience)

    def end(self, experiment_id: str) -> None:
        with self.host.room() as room:
            self.host.hall.store.experiments.end(_current(room, experiment_id))
            self.host.hall.signals.wake(room.code, *Audience)

    def delete(self, experiment_id: str) -> None:
        with self.host.room() as room:
            store = self.host.hall.store.experiments
            store.delete(room.code, experiment_id)
            if room.experiment and room.experiment.id == experiment_id:
                room.experiment, room.shows_experiment = store.latest(room.code), False
                self.host.hall.signals.wake(room.code, *Audience)

    def enrol(self, experiment_id: str, nicknames: Sequence[str]) -> None:
        """On one device, where people give their names as they come."""
        names = list(map(read_nickname, nicknames))
        with self.host.room() as room:
            experiment = _current(room, experiment_id)
            if len(names) != 1 + experiment.design.paired:
                raise InputError("Give a name for each player.")
            taken = {name_key(participant.name) for participant in experiment.participants}
            for name in names:
                if name_key(name) in taken:
                    raise InputError(f"{quoted(name)} is taken in this experiment.")
                taken.add(name_key(name))
            _enrol(self.host.hall, experiment, *((name, Origin.HUMAN, None) for name in names))

    def play_moves(self, place: int, batch: MoveBatch) -> None:
        """On one device. In a room, nobody can play for somebody else."""
        with self.host.room() as room:
            participants = _current(room, batch.experiment).participants
            if not room.personal or not 0 <= place < len(participants):
                raise InputError("There is no such participant on this device.")
            _record(self.host.hall, room, participants[place], batch)

    def simulate_partners(self, experiment_id: str) -> int:
        """Finish the match for each partner who is missing or idle. Returns how many."""
        hall, match = self.host.hall, Condition.CLASSMATE
        with self.host.room() as room:
            experiment, count = _current(room, experiment_id), 0
            for player in experiment.participants[:] if experiment.running else ():
                partner = experiment.partner(player)
                unanswered = player.moves[match][len(experiment.replies(player)) :]
                kept_waiting = any(move.source != Origin.SIMULATED for move in unanswered)
                if not kept_waiting or (partner and _is_active(partner)):
                    continue
                stand_in = ("Simulated partner", Origin.SIMULATED, None)
                partner = partner or _enrol(hall, experiment, stand_in)[0]
                random = Random(experiment.seed + partner.place)
                moves = [
                    Move(random.randrange(experiment.design.size), Origin.SIMULATED)
                    for _ in range(len(partner.moves[match]), experiment.design.length)
                ]
                hall.store.experiments.add_moves(experiment, partner, match, moves)
                count += 1
            hall.signals.wake(room.code, *Audience)
            return count

    def listings(self) -> list[ExperimentListing]:
        """In a room, only those that have ended: the host must not see a move before its answer."""
        with self.host.room() as room:
            found = self.host.hall.store.experiments.listings(room.code)
            return [listing for listing in found if room.personal or not listing.running]

    def load(self, experiment_id: str, *, hides_names: bool = True) -> Experiment:
        """A copy under today's nicknames, which can be analysed without holding up the room."""
        with self.host.room() as room:
            experiment = self.host.hall.store.experiments.load(room.code, experiment_id)
            if experiment is None or (experiment.running and not room.personal):
                raise InputError("There is no such finished experiment in this room.")
            room.name_participants(experiment, hides_names=hides_names)
            return experiment
