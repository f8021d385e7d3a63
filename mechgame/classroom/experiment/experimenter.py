"""Running an experiment: what its host does, and what a participant does."""

import secrets
import time
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from mechgame.classroom.rooms.guests import MAX_MEMBERS, Guest
from mechgame.classroom.rooms.hosts import Host, refuse_if_busy
from mechgame.classroom.rooms.nicknames import read_nickname
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rooms.signals import Audience
from mechgame.classroom.rounds.events import Event, EventKind
from mechgame.experiments.design import Condition, Design
from mechgame.experiments.experiment import Experiment, Move, Participant
from mechgame.experiments.store import ExperimentListing
from mechgame.values.errors import InputError, quoted
from mechgame.values.origins import Origin, Role
from mechgame.values.typed_text import name_key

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
    """Return whether they moved lately. A clock that was set back adds no wait."""
    return abs(time.time() - participant.active) < IDLE_SECONDS


def _enrol(
    registry: RoomRegistry, experiment: Experiment, *people: tuple[str, Origin, int | None]
) -> list[Participant]:
    if not experiment.running:
        raise InputError("That experiment has ended.")
    if len(experiment.participants) + len(people) > MAX_MEMBERS:
        raise InputError(f"An experiment takes at most {MAX_MEMBERS:,} participants.")
    places = enumerate(people, len(experiment.participants))
    newcomers = [Participant(place, *person, active=time.time()) for place, person in places]
    registry.store.experiments.enrol(experiment, *newcomers)
    return newcomers


def _record(registry: RoomRegistry, room: Room, participant: Participant, batch: MoveBatch) -> None:
    experiment = _current(room, batch.experiment)
    if moves := experiment.new_moves(participant, batch.condition, batch.start, batch.moves):
        registry.store.experiments.add_moves(experiment, participant, batch.condition, moves)
        participant.active = time.time()
        registry.signals.wake(room.code, Audience.HOST)
        if batch.condition == Condition.CLASSMATE:
            registry.signals.wake_one(room.code, participant.place ^ 1)


def take_part(guest: Guest, experiment_id: str) -> None:
    """Enrol a player, which is also their consent. Nothing about them is stored before this."""
    with guest.registry.room(guest.code) as room:
        experiment, member = _current(room, experiment_id), guest.seated(room)
        if member.id not in experiment.by_member:
            source = Origin.TEST if member.role == Role.TEST else Origin.HUMAN
            [newcomer] = _enrol(guest.registry, experiment, (member.name, source, member.id))
            if room.hidden:
                room.name_participants(experiment)
            guest.registry.signals.wake(room.code, Audience.HOST)
            guest.registry.signals.wake_one(room.code, newcomer.place ^ 1)


def play_moves(guest: Guest, batch: MoveBatch) -> None:
    """Record a guest's moves. They are on disk when this returns."""
    with guest.registry.room(guest.code) as room:
        participant = _current(room, batch.experiment).by_member.get(guest.seated(room).id)
        if participant is None:
            raise InputError("You are not taking part in this experiment.")
        _record(guest.registry, room, participant, batch)


@dataclass(frozen=True)
class Experimenter:
    host: Host

    def start(self, design: Design) -> None:
        with self.host.room() as room:
            refuse_if_busy(room)
            number = self.host.registry.store.experiments.last_number(room.code) + 1
            if number > MAX_EXPERIMENTS:
                raise InputError(f"The limit of {MAX_EXPERIMENTS} experiments here is reached.")
            if room.held_results.abandon(room.round):
                self.host.registry.store.save_members(room, events=[Event(EventKind.UNSHOWN)])
            experiment = Experiment(secrets.token_hex(8), number, design, secrets.randbits(48))
            self.host.registry.store.experiments.add(room.code, experiment)
            room.experiment, room.shows_experiment = experiment, True
            self.host.registry.signals.wake(room.code, *Audience)

    def end(self, experiment_id: str) -> None:
        with self.host.room() as room:
            self.host.registry.store.experiments.end(_current(room, experiment_id))
            self.host.registry.signals.wake(room.code, *Audience)

    def delete(self, experiment_id: str) -> None:
        with self.host.room() as room:
            store = self.host.registry.store.experiments
            store.delete(room.code, experiment_id)
            if room.experiment and room.experiment.id == experiment_id:
                room.experiment, room.shows_experiment = store.latest(room.code), False
                self.host.registry.signals.wake(room.code, *Audience)

    def enrol(self, experiment_id: str, nicknames: Sequence[str]) -> None:
        """Enrol people on one device, where they give their names as they come."""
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
            _enrol(self.host.registry, experiment, *((name, Origin.HUMAN, None) for name in names))

    def play_moves(self, place: int, batch: MoveBatch) -> None:
        """Record moves made on one device. In a room, nobody can play for somebody else."""
        with self.host.room() as room:
            participants = _current(room, batch.experiment).participants
            if not room.personal or not 0 <= place < len(participants):
                raise InputError("There is no such participant on this device.")
            _record(self.host.registry, room, participants[place], batch)

    def simulate_partners(self, experiment_id: str) -> int:
        """Finish the match for each partner who is missing or idle, and return how many."""
        registry, match = self.host.registry, Condition.CLASSMATE
        with self.host.room() as room:
            experiment, count = _current(room, experiment_id), 0
            for player in experiment.participants[:] if experiment.running else ():
                partner = experiment.partner(player)
                unanswered = player.moves[match][len(experiment.replies(player)) :]
                kept_waiting = any(move.source != Origin.SIMULATED for move in unanswered)
                if not kept_waiting or (partner and _is_active(partner)):
                    continue
                stand_in = ("Simulated partner", Origin.SIMULATED, None)
                partner = partner or _enrol(registry, experiment, stand_in)[0]
                random = Random(experiment.seed + partner.place)
                moves = [
                    Move(random.randrange(experiment.design.size), Origin.SIMULATED)
                    for _ in range(len(partner.moves[match]), experiment.design.length)
                ]
                registry.store.experiments.add_moves(experiment, partner, match, moves)
                count += 1
            registry.signals.wake(room.code, *Audience)
            return count

    def listings(self) -> list[ExperimentListing]:
        """List the experiments, but in a room only those that have ended.

        The host must not see a move before its answer.
        """
        with self.host.room() as room:
            found = self.host.registry.store.experiments.listings(room.code)
            return [listing for listing in found if room.personal or not listing.running]

    def load(self, experiment_id: str, *, hides_names: bool = True) -> Experiment:
        """Return a copy under today's nicknames, which can be analysed without the room's lock."""
        with self.host.room() as room:
            experiment = self.host.registry.store.experiments.load(room.code, experiment_id)
            if experiment is None or (experiment.running and not room.personal):
                raise InputError("There is no such finished experiment in this room.")
            room.name_participants(experiment, hides_names=hides_names)
            return experiment
