"""The game's odds beside the coin's."""

from collections.abc import Sequence

from markupsafe import Markup

from mechgame.web.markup import join
from mechgame.web.parts import labelled, note, table
from mechgame.whatif.comparison import CoinComparison, ComparedChance
from mechgame.whatif.distance import Distance
from mechgame.whatif.estimate import Estimate
from mechgame.whatif.pictures.charts import Pair, gauge, paired_chances
from mechgame.whatif.pictures.parts import (
    MAX_ROWS,
    Picture,
    action,
    amount,
    figure,
    folded,
    lead,
    toolbar,
    utility_note,
)

_NEARLY = 0.01


def _bars(bars: Sequence[ComparedChance], title: str) -> Markup:
    pairs = [Pair(bar.label, bar.game, bar.coin) for bar in bars]
    return paired_chances(pairs, title, "The game", "The coin")


def _written(distance: Distance) -> str:
    return amount(distance.low) if distance.exact else str(distance)


def _gauge(distance: Distance) -> Markup:
    value = distance.low if distance.value is None else distance.value
    reading = Estimate(value, distance.low, distance.high, distance.exact)
    title, written = "Distance from the coin", _written(distance)
    return labelled(
        f"{title}: {written}{', exactly' if distance.exact else ''}",
        gauge(reading, title, written, ("0: the same odds", "1: nothing in common")),
        note(f"The most by which the chance of any event differs. {distance.basis}"),
    )


def _utilities(found: CoinComparison, seat: int) -> Markup:
    shown = sorted({*range(min(MAX_ROWS, len(found.players))), seat})
    players = [found.players[each] for each in shown]
    rows = [(p.player, figure(p.game_utility), figure(p.coin_utility)) for p in players]
    more = len(found.players) - len(shown)
    left_out = note(f"{more:,} more: pick a player to see theirs.") if more else None
    return join(table(("Player", "In the game", "With the coin"), rows), left_out)


def odds_picture(found: CoinComparison, seat: int, *, all_fixed: bool) -> Picture:
    chosen, fair = found.players[seat], found.distance.high == 0
    if fair:
        headline, story = "The game has exactly the coin's odds.", "Nobody had to toss anything."
    elif all_fixed:
        headline = "With fixed numbers, nothing is left to chance."
        story = "See how few players it takes to bring the coin's odds back."
    elif found.distance.high < _NEARLY:
        headline = "These odds are very nearly the coin's."
        story = "Adding the numbers up smooths away most of the players' favourites."
    else:
        verb = "differ" if found.distance.low > 0 else "may differ"
        headline = f"These odds {verb} from the coin's."
        story = "The coin's odds need one uniform player in every game."
    offers = toolbar(
        None
        if fair
        else action(f"Let {chosen.player} play at random", "uniform", "primary", seat=seat),
        None if fair else action("Let everyone play at random", "uniform"),
        action("What if they play like people?", "people") if fair or all_fixed else None,
    )
    chances = found.shared or chosen.chances
    title = "The chance of each result" if found.shared else f"What {chosen.player} gets"
    more = f"{found.more_outcomes:,} others that were met are left out."
    body = join(
        lead(story),
        offers,
        labelled(title, _bars(chances, title) if chances else note("Nothing, either way.")),
        _gauge(found.distance),
        folded("Each player's average points", _utilities(found, seat)),
        folded(
            "The likeliest whole outcomes",
            _bars(found.outcomes, "The likeliest whole outcomes"),
            note(more) if found.more_outcomes else None,
        ),
        utility_note(found.utility),
    )
    return Picture(headline, body, found.exact, found.exact)
