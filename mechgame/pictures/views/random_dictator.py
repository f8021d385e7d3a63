from collections.abc import Collection

from markupsafe import Markup

from mechgame.mechanisms.base import Check
from mechgame.mechanisms.random_dictator import RandomDictator
from mechgame.pictures.outcomes.checks import efficient_winner
from mechgame.pictures.players import Token, player_grid, player_groups
from mechgame.pictures.scene import Frame, PlayerResult
from mechgame.pictures.subjects.ballot import ballot
from mechgame.pictures.sums.game import game_frames
from mechgame.pictures.views.base import View


class RandomDictatorView(View[RandomDictator]):
    question = "Pick your favourite"

    def headline(self) -> str:
        return "{winner} wins, as {dictator} is the dictator".format(**self.scenario.outcome)

    def needless_checks(self) -> Collection[str]:
        return ["Its chance"]

    def true_checks(self) -> list[Check]:
        return [efficient_winner(self.mechanism, self.scenario.outcome["winner"])]

    def interim(self) -> list[Frame]:
        caption = "Each voter holds one seat, so an option's votes are its chances."
        votes = self.mechanism.preview()[0]["votes"]
        chances = {option: f"{n:,} of {len(self.names):,}" for option, n in votes.items()}
        voters = zip(self.scene.tokens, self.mechanism.favourites, strict=True)
        tokens = [voter.shown(group=favourite) for voter, favourite in voters]
        picture = player_groups(tokens, chances, unnamed=self.scene.reports_unnamed)
        return [Frame("Votes", caption, picture)]

    def picked(self) -> str:
        return "Remainder {} picks the ballot of {dictator}, so {winner} wins".format(
            *self.scenario.residues, **self.scenario.outcome
        )

    def subject(self) -> Markup:
        return ballot(self._voters(), self.mechanism.options, unnamed=self.scene.reports_unnamed)

    def _voters(self) -> list[Token]:
        [dictator] = self.scenario.residues
        return [
            self.scene.tokens[seat].shown(
                None if self.scene.for_points and seat != dictator else favourite,
                badge=seat,
                state="picked" if seat == dictator else "",
                group=favourite,
            )
            for seat, favourite in enumerate(self.mechanism.favourites)
        ]

    def frames(self) -> list[Frame]:
        last = Frame("Dictator", f"{self.picked()}.", player_grid(self._voters()))
        return [*self.interim(), *game_frames(self.scene), last]

    def _got(self, seat: int) -> str:
        winner, vote = self.scenario.outcome["winner"], self.mechanism.favourites[seat]
        if self.mechanism.truths[seat] is not None:
            return self.preferences.you_got(seat, [winner])
        return f"You got {winner}, {'which you voted for' if vote == winner else f'not {vote}'}"

    def verdicts(self) -> list[PlayerResult]:
        because = f"{self.picked()}."
        return [
            PlayerResult(self._got(seat), f"{because} You had seat {seat}.")
            for seat in range(len(self.names))
        ]

    def interim_notes(self) -> list[str]:
        return [f"You are the dictator if the remainder is {s}." for s in range(len(self.names))]
