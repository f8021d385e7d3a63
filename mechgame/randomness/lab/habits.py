"""Which numbers were chosen, and in what order."""

from collections import Counter
from collections.abc import Sequence

from markupsafe import Markup

from mechgame.randomness.charts.pairs import pair_chart, pair_frame
from mechgame.randomness.charts.tallies import Namer, tally_chart, tally_frame
from mechgame.randomness.lab.cards import card, figure_text, share
from mechgame.randomness.lab.lab_data import LabResults, shown_name
from mechgame.randomness.sequences.draws import Draw
from mechgame.randomness.statistics import patterns, twins
from mechgame.randomness.statistics.patterns import Bar
from mechgame.values.words import counted, listed
from mechgame.web.charts.figure import chart_figure
from mechgame.web.markup import join, tag
from mechgame.web.parts import note

PLACE_AXIS = "from the lowest allowed to the highest"
STEP_AXIS = "change from the last choice"
BAND_KEY = (
    "Grey is the band in which chance keeps a bar 19 times in 20, and the line is its average. "
    "A solid bar has left the band. The generator gave as many numbers, from the same range."
)


def _tally_card(
    title: str, finding: str, bars: Sequence[Bar], who: str, name: Namer, axis: str, **look: bool
) -> Markup:
    chart = tally_chart(tally_frame(bars, who, name), title, axis, **look)
    return card(title, finding, chart_figure(chart))


def _strays(bars: Sequence[Bar]) -> str:
    human = sum(not bar.low <= bar.human <= bar.high for bar in bars)
    generated = sum(not bar.low <= bar.generator <= bar.high for bar in bars)
    return f"Bars outside the band: {human} of {len(bars)}, against the generator's {generated}."


def _favourite(draws: Sequence[Draw], size: int, name: Namer) -> str:
    counts = Counter(draw.value for draw in draws)
    most = max(counts.values())
    if most == 1:
        return "Nothing was chosen twice."
    favourites = listed((name(value) for value in sorted(counts) if counts[value] == most), 3)
    return (
        f"Chosen most: {favourites} ({most:,} times). "
        f"An equal share would be {figure_text(len(draws) / size, 2)}."
    )


def frequencies(study: LabResults, draws: Sequence[Draw], size: int, who: str) -> Markup:
    bars, name = patterns.frequencies(draws, size, study.seed), study.alphabet(size).label
    axis = "choice" if len(bars) == size else f"choice, in groups of about {size // len(bars):,}"
    finding = f"{_favourite(draws, size, name)} {_strays(bars)}"
    title = f"Favourites from {study.alphabet(size)}" if len(study.sizes) > 1 else "Favourites"
    return _tally_card(title, finding, bars, who, name, axis)


def every_range(study: LabResults) -> Markup:
    """Chart every range on one axis, for rounds that ask each player for a different one."""
    draws = study.sample.draws
    bars = twins.choices(draws, twins.twin_draws(draws, study.seed))
    title = f"All {len(study.sizes):,} ranges together"
    if twins.by_place(draws):
        finding = f"Where each number lies in its own range, by tenths. {_strays(bars)}"
        return _tally_card(title, finding, bars, study.who, tenth, PLACE_AXIS)
    finding = f"A number is expected only of those who could choose it. {_strays(bars)}"
    name = study.alphabet(len(bars)).label
    return _tally_card(title, finding, bars, study.who, name, "choice")


def tenth(index: int) -> str:
    return f"{10 * index}%"


def repeats(bars: Sequence[Bar], size: int, who: str) -> Markup:
    first = bars[0]
    finding = (
        f"The same choice came twice running {counted(first.human, 'time')} in {first.out_of:,} "
        f"({share(first.human / first.out_of)}). Chance does it {share(1 / size)} of the time."
    )
    axis = "same as this many turns before"
    return _tally_card("Repeats", finding, bars, who, str, axis, shares=True)


def signed(step: int) -> str:
    return f"{step:+}".replace("-", "−") if step else "0"


def step_sizes(bars: Sequence[Bar], who: str) -> Markup:
    finding = _strays(bars)
    if ones := [bar for bar in bars if bar.span in ((1, 1), (-1, -1))]:
        made = sum(bar.human for bar in ones) / ones[0].out_of
        due = sum(bar.expected for bar in ones) / ones[0].out_of
        finding = f"{share(made)} of steps went up or down by one. Chance makes it {share(due)}."
    return _tally_card("Steps", finding, bars, who, signed, STEP_AXIS, centred=True)


def pair_maps(pairs: patterns.PairCounts, name: Namer, who: str) -> Markup:
    most = max(map(max, pairs.human + pairs.generator))
    finding = (
        "Each row is a choice, and shows what followed it. Repeats lie on the diagonal. "
        f"The strongest shade is {counted(most, 'time')}."
    )
    return card("Pairs", finding, chart_figure(pair_chart(pair_frame(pairs, who, name), "Pairs")))


def habit_charts(study: LabResults, size: int, player: str | None = None) -> Markup:
    """Chart everybody's choices from one range, or one player's."""
    draws, seed = study.draws(size, player), study.seed
    who = shown_name(player) if player else study.who
    cards = [frequencies(study, draws, size, who)]
    if player is None and 2 * len(draws) < len(study.sample.draws):
        cards.insert(0, every_range(study))
    if not (lags := patterns.repeats(draws, size, seed)):
        more = "Repeats, steps and pairs appear once a player has chosen twice from this range."
        return join(tag(".lab-cards", cards), note(f"{BAND_KEY} {more}"))
    cards += [
        repeats(lags, size, who),
        step_sizes(patterns.step_sizes(draws, size, seed), who),
        pair_maps(patterns.pair_counts(draws, size, seed), study.short_labels(size), who),
    ]
    return join(tag(".lab-cards", cards), note(BAND_KEY))
