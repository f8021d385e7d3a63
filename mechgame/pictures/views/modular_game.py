from collections.abc import Collection
from functools import cached_property

from markupsafe import Markup

from mechgame.mechanisms.modular_game import ModularGame
from mechgame.pictures.players import Token, player_grid, player_groups
from mechgame.pictures.scene import Frame, PlayerResult
from mechgame.pictures.subjects.people import people
from mechgame.pictures.sums.game import game_frames
from mechgame.pictures.sums.player_sum import shortened
from mechgame.pictures.views.base import View
from mechgame.values.words import counted, listed
from mechgame.web.markup import join
from mechgame.web.parts import State, note

_MOST_SIDES = 10


class ModularGameView(View[ModularGame]):
    @cached_property
    def _wins_on(self) -> list[list[int]]:
        """Return the residues that earn each seat points, which a truth may set."""
        truths = map(self.mechanism.truth_of, range(len(self.names)))
        return [sorted(residue for residue in truth if truth[residue] > 0) for truth in truths]

    @cached_property
    def _winners(self) -> list[str]:
        seats = zip(self.names, self._wins_on, strict=True)
        return [name for name, residues in seats if self.scenario.residues[0] in residues]

    def _label(self, residues: list[int]) -> str:
        words = [("even", "odd")[r] if self.mechanism.modulus == 2 else str(r) for r in residues]
        if len(words) > _MOST_SIDES:
            return f"one of {len(words):,} remainders"
        return " or ".join(words) or "no remainder"

    def needless_checks(self) -> Collection[str]:
        return ["Equal chances"]

    def headline(self) -> str:
        winners, residue = self._winners, self.scenario.residues[0]
        if len(winners) == 1:
            return f"{winners[0]} wins"
        if winners and self.mechanism.modulus == 2:
            return f"The {self._label([residue])} side wins"
        who = listed(winners) if len(winners) <= 3 else counted(len(winners), "player")
        return f"Remainder {residue}: {f'{who} win' if winners else 'nobody wins'}"

    def _players(self) -> Markup:
        """Draw the players, by side where several share each residue."""
        [residue], modulus = self.scenario.residues, self.mechanism.modulus
        sides = modulus <= _MOST_SIDES and modulus < len(self.names)

        def token(player: Token, residues: list[int]) -> Token:
            state: State = "picked" if residue in residues else ""
            if sides:
                return player.shown(state=state, group=f"Wins on {self._label(residues)}")
            group = f"Wins on {residue}" if state else "Another remainder"
            return player.shown(f"wins on {self._label(residues)}", state=state, group=group)

        tokens = list(map(token, self.scene.tokens, self._wins_on))
        if sides:
            return player_groups(tokens, picked=f"Wins on {self._label([residue])}")
        return player_grid(tokens)

    def picked(self) -> str:
        winners, remainder = self._winners, shortened(self.scenario.residues[0])
        who = listed(winners) if len(winners) <= 3 else counted(len(winners), "player")
        return f"Remainder {remainder} wins for {who if winners else 'nobody'}"

    def subject(self) -> Markup:
        [residue] = self.scenario.residues
        tokens = [
            player.shown(badge=self._label(residues), state="picked" if residue in residues else "")
            for player, residues in zip(self.scene.tokens, self._wins_on, strict=True)
        ]
        first = next((seat for seat, token in enumerate(tokens) if token.state), 0)
        return join(people(tokens, "seats", first), note("Each wins on the remainder shown."))

    def frames(self) -> list[Frame]:
        return [*game_frames(self.scene), Frame("Winner", f"{self.picked()}.", self._players())]

    def verdicts(self) -> list[PlayerResult]:
        [residue] = self.scenario.residues
        return [
            PlayerResult(
                "You win" if residue in residues else "You lose",
                f"The remainder is {residue}, and you needed {self._label(residues)}.",
            )
            for residues in self._wins_on
        ]

    def interim_notes(self) -> list[str]:
        return [f"You win on {self._label(residues)}." for residues in self._wins_on]
