from markupsafe import Markup

from mechgame.mechanisms.random_dictator import RandomDictator
from mechgame.pictures.game import game_frames
from mechgame.pictures.parts import bars, chip, chips
from mechgame.pictures.scene import Frame, PlayerResult
from mechgame.pictures.views.base import View


class RandomDictatorView(View[RandomDictator]):
    question = "Pick your favourite"

    def headline(self) -> str:
        return "{winner} wins, as {dictator} is the dictator".format(**self.scenario.outcome)

    def interim(self) -> list[Frame]:
        caption = "Each voter holds one seat, so an option's votes are its chances."
        votes = self.mechanism.preview()[0]["votes"]
        return [Frame("Votes", caption, bars(votes, self.scene.limit // 3))]

    def frames(self) -> list[Frame]:
        [dictator] = self.scenario.residues

        def voter(seat: int) -> Markup:
            return chip(
                self.names[seat],
                self.mechanism.favourites[seat],
                badge=seat,
                state="picked" if seat == dictator else "",
                mark=self.scene.mark(seat),
            )

        seats = chips(len(self.names), voter, self.scene.limit, [dictator])
        last = Frame("Dictator", self.scenario.steps[-1]["text"], seats)
        return [*self.interim(), *game_frames(self.scene), last]

    def verdicts(self) -> list[PlayerResult]:
        winner = self.scenario.outcome["winner"]
        because = self.scenario.steps[-1]["text"]
        return [
            PlayerResult(
                f"You got {winner}, {'your favourite' if own == winner else f'not {own}'}",
                f"{because} You had seat {seat}.",
            )
            for seat, own in enumerate(self.mechanism.favourites)
        ]

    def interim_notes(self) -> list[str]:
        return [f"You are the dictator if the residue is {s}." for s in range(len(self.names))]
