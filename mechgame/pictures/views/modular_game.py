from markupsafe import Markup

from mechgame.mechanisms.base import listed
from mechgame.mechanisms.modular_game import ModularGame
from mechgame.pictures.game import game_frames
from mechgame.pictures.parts import chip, chips
from mechgame.pictures.scene import Frame, PlayerResult
from mechgame.pictures.views.base import View


class ModularGameView(View[ModularGame]):
    def _label(self, seat: int) -> str:
        residue = seat % self.mechanism.modulus
        return ("even", "odd")[residue] if self.mechanism.modulus == 2 else str(residue)

    def headline(self) -> str:
        winners, residue = self.scenario.outcome["winners"], self.scenario.residues[0]
        if len(winners) == 1:
            return f"{winners[0]} wins"
        if self.mechanism.modulus == 2:
            return f"The {self._label(residue)} side wins"
        return f"Residue {residue}: {listed(winners, 3) + ' win' if winners else 'nobody wins'}"

    def frames(self) -> list[Frame]:
        winners = range(self.scenario.residues[0], len(self.names), self.mechanism.modulus)

        def player(seat: int) -> Markup:
            return chip(
                self.names[seat],
                f"wins on {self._label(seat)}",
                state="picked" if seat in winners else "",
                mark=self.scene.mark(seat),
            )

        picture = chips(len(self.names), player, self.scene.limit, winners)
        return [*game_frames(self.scene), Frame("Winner", self.scenario.steps[-1]["text"], picture)]

    def verdicts(self) -> list[PlayerResult]:
        winners = set(self.scenario.outcome["winners"])
        return [
            PlayerResult(
                "You win" if name in winners else "You lose",
                f"The residue is {self.scenario.residues[0]}, and you needed {self._label(seat)}.",
            )
            for seat, name in enumerate(self.names)
        ]

    def interim_notes(self) -> list[str]:
        return [f"You win on {self._label(seat)}." for seat in range(len(self.names))]
