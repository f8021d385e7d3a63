from markupsafe import Markup

from mechgame.mechanisms.partition import Partition
from mechgame.pictures.game import game_frames
from mechgame.pictures.parts import bars, columns, labelled
from mechgame.pictures.scene import Frame, PlayerResult
from mechgame.pictures.views.base import View


class PartitionView(View[Partition]):
    question = "Who should win? Your first pick in the other half gets your vote"

    def headline(self) -> str:
        return f"{self.scenario.outcome['winner']} wins"

    def _halves(self, winner: str | None) -> Markup:
        def half(residue: int, votes: dict[str, int], finalist: str) -> Markup:
            ranked = dict(sorted(votes.items(), key=lambda entry: -entry[1]))
            picked = finalist if winner in (None, finalist) else None
            label = f"Residue {residue} picks {finalist}"
            return labelled(label, bars(ranked, self.scene.limit // 4, picked))

        steps = enumerate(self.mechanism.preview())
        return columns(half(residue, s["votes"], s["finalist"]) for residue, s in steps)

    def interim(self) -> list[Frame]:
        caption = " ".join(step["text"] for step in self.mechanism.preview())
        return [Frame("Finalists", caption, self._halves(None))]

    def frames(self) -> list[Frame]:
        picture = self._halves(self.scenario.outcome["winner"])
        last = Frame("Winner", self.scenario.steps[-1]["text"], picture)
        return [*self.interim(), *game_frames(self.scene), last]

    def verdicts(self) -> list[PlayerResult]:
        winner = self.scenario.outcome["winner"]
        because = self.scenario.steps[-1]["text"]
        return [
            PlayerResult(
                "You win" if name == winner else f"You got {winner} as the winner", because
            )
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
