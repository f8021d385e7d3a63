from markupsafe import Markup

from mechgame.mechanisms.modular_game import ModularGame
from mechgame.pictures.players import Token, player_grid, player_groups
from mechgame.pictures.scene import Frame, PlayerResult
from mechgame.pictures.sums.game import game_frames
from mechgame.pictures.views.base import View
from mechgame.values.words import counted, listed
from mechgame.web.parts import State

_MOST_SIDES = 10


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
        who = listed(winners) if len(winners) <= 3 else counted(len(winners), "player")
        return f"Residue {residue}: {f'{who} win' if winners else 'nobody wins'}"

    def _players(self) -> Markup:
        """Draw the players, by side where several share each residue."""
        [residue], modulus = self.scenario.residues, self.mechanism.modulus
        sides = modulus <= _MOST_SIDES and modulus < len(self.names)

        def token(seat: int, player: Token) -> Token:
            state: State = "picked" if seat % modulus == residue else ""
            if sides:
                return player.shown(state=state, group=f"Wins on {self._label(seat)}")
            group = f"Wins on {residue}" if state else "Another residue"
            return player.shown(f"wins on {self._label(seat)}", state=state, group=group)

        tokens = [token(seat, player) for seat, player in enumerate(self.scene.tokens)]
        if sides:
            return player_groups(tokens, picked=f"Wins on {self._label(residue)}")
        return player_grid(tokens)

    def frames(self) -> list[Frame]:
        winners, [residue] = self.scenario.outcome["winners"], self.scenario.residues
        caption = self.scenario.steps[-1]["text"]
        if len(winners) > 3:
            caption = f"The residue {residue} wins for {counted(len(winners), 'player')}."
        return [*game_frames(self.scene), Frame("Winner", caption, self._players())]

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
