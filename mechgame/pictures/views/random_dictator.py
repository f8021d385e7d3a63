from mechgame.mechanisms.random_dictator import RandomDictator
from mechgame.pictures.players import player_grid, player_groups
from mechgame.pictures.scene import Frame, PlayerResult
from mechgame.pictures.sums.game import game_frames
from mechgame.pictures.views.base import View


class RandomDictatorView(View[RandomDictator]):
    question = "Pick your favourite"

    def headline(self) -> str:
        return "{winner} wins, as {dictator} is the dictator".format(**self.scenario.outcome)

    def interim(self) -> list[Frame]:
        caption = "Each voter holds one seat, so an option's votes are its chances."
        votes = self.mechanism.preview()[0]["votes"]
        chances = {option: f"{n:,} of {len(self.names):,}" for option, n in votes.items()}
        voters = zip(self.scene.tokens, self.mechanism.favourites, strict=True)
        tokens = [voter.shown(group=favourite) for voter, favourite in voters]
        return [Frame("Votes", caption, player_groups(tokens, chances))]

    def frames(self) -> list[Frame]:
        [dictator] = self.scenario.residues
        tokens = [
            self.scene.tokens[seat].shown(
                favourite, badge=seat, state="picked" if seat == dictator else "", group=favourite
            )
            for seat, favourite in enumerate(self.mechanism.favourites)
        ]
        last = Frame("Dictator", self.scenario.steps[-1]["text"], player_grid(tokens))
        return [*self.interim(), *game_frames(self.scene), last]

    def verdicts(self) -> list[PlayerResult]:
        winner = self.scenario.outcome["winner"]
        because = self.scenario.steps[-1]["text"]
        return [
            PlayerResult(
                f"You got {winner}, {'your favourite' if choice == winner else f'not {choice}'}",
                f"{because} You had seat {seat}.",
            )
            for seat, choice in enumerate(self.mechanism.favourites)
        ]

    def interim_notes(self) -> list[str]:
        return [f"You are the dictator if the residue is {s}." for s in range(len(self.names))]
