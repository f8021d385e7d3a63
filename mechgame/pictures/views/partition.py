from markupsafe import Markup

from mechgame.mechanisms.partition import HALF_NAMES, Partition
from mechgame.pictures.players import Token, player_groups
from mechgame.pictures.scene import Frame, PlayerResult
from mechgame.pictures.subjects.ring import ring
from mechgame.pictures.sums.game import game_frames
from mechgame.pictures.views.base import View
from mechgame.values.words import counted
from mechgame.web.parts import State


class PartitionView(View[Partition]):
    question = "Who should win? Your first pick in the other half gets your vote"

    def headline(self) -> str:
        return f"{self.scenario.outcome['winner']} wins"

    def picked(self) -> str:
        [residue], winner = self.scenario.residues, self.scenario.outcome["winner"]
        return f"Remainder {residue} picks the {HALF_NAMES[residue]} half's finalist, {winner}"

    def subject(self) -> Markup:
        mechanism, [residue] = self.mechanism, self.scenario.residues
        states: dict[int, State] = dict.fromkeys(mechanism.finalists, "new")
        states[mechanism.finalists[residue]] = "picked"
        peers = [
            t.shown(state=states.get(seat, "faint")) for seat, t in enumerate(self.scene.tokens)
        ]
        votes = [] if self.scene.reports_unnamed else mechanism.votes
        arrows = [(seat, vote) for seat, vote in enumerate(votes) if vote is not None]
        story = [
            f"On {half}: {self.names[seat]}, with {counted(mechanism.tally[seat], 'vote')}"
            for half, seat in enumerate(mechanism.finalists)
        ]
        key = "Each half of the ring votes for a finalist in the other."
        return ring(peers, arrows, [*story, self.headline()], key)

    def _halves(self, winner: str | None) -> Markup:
        """Draw each half from most votes to fewest, so that its finalist leads it."""
        tally, finalists = self.mechanism.tally, self.mechanism.finalists
        labels = ["First half", "Second half"]

        def token(seat: int, half: int) -> Token:
            player, final = self.scene.tokens[seat], seat in finalists
            state: State = "new" if final else "" if tally[seat] else "faint"
            return player.shown(
                counted(tally[seat], "vote") if final else str(tally[seat]),
                state="picked" if final and winner in (None, player.name) else state,
                group=labels[half],
                kind="with votes" if tally[seat] else "with none",
                named=final,
            )

        tokens = [
            token(seat, half)
            for half, seats in enumerate(self.mechanism.halves)
            for seat in sorted(seats, key=lambda seat: -tally[seat])
        ]
        notes = {label: f"wins on {residue}" for residue, label in enumerate(labels)}
        return player_groups(tokens, notes)

    def interim(self) -> list[Frame]:
        caption = " ".join(step["text"] for step in self.mechanism.preview())
        return [Frame("Finalists", caption, self._halves(None))]

    def frames(self) -> list[Frame]:
        picture = self._halves(self.scenario.outcome["winner"])
        last = Frame("Winner", f"{self.picked()}.", picture)
        return [*self.interim(), *game_frames(self.scene), last]

    def verdicts(self) -> list[PlayerResult]:
        winner = self.scenario.outcome["winner"]
        because = f"{self.picked()}."
        return [
            PlayerResult("You win" if name == winner else f"{winner} wins", because)
            for name in self.names
        ]

    def interim_notes(self) -> list[str]:
        first, second = (self.names[seat] for seat in self.mechanism.finalists)
        final = f"An even sum picks {first}, and an odd one picks {second}."
        return [
            f"You are a finalist, so you sit this game out. {final}"
            if n in (first, second)
            else final
            for n in self.names
        ]
