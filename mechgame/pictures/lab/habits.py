"""Which numbers were chosen, and in what order."""

from collections import Counter
from collections.abc import Callable, Sequence

from markupsafe import Markup

from mechgame.mechanisms.base import counted, listed
from mechgame.pictures.lab.plot import (
    Column,
    Side,
    card,
    column_marks,
    column_ticks,
    figure_text,
    panel,
    peak_label,
    plot,
    scale,
    share,
)
from mechgame.pictures.lab.study import GENERATOR, LabResults, shown_name
from mechgame.pictures.markup import join, tag
from mechgame.pictures.parts import note
from mechgame.randomness import patterns
from mechgame.randomness.draws import Draw
from mechgame.randomness.patterns import Bar, Span

Namer = Callable[[int], str]
BAND_KEY = (
    "Grey is the band in which chance keeps a bar 19 times in 20, and the line is its average. "
    "A solid bar has left the band. The generator gave as many numbers, from the same range."
)


def span_text(span: Span, name: Namer) -> str:
    return name(span[0]) if span[0] == span[1] else f"{name(span[0])} to {name(span[1])}"


def paired_bars(
    bars: Sequence[Bar], who: str, name: Namer, axis: str, *, shares: bool = False
) -> Markup:
    """Two plots with one scale: counts, or else each bar's share of its chances."""
    units = [100 / bar.out_of if shares else 1 for bar in bars]
    top = max(max(b.human, b.generator, b.high, 1) * u for b, u in zip(bars, units, strict=True))
    across = column_ticks([name(bar.span[0]) for bar in bars])
    nameless = len(across) < len(bars) and name is not tenth  # 70% would read as a height

    def draw(side: Side, title: str, counts: list[int]) -> Markup:
        columns = [
            Column(
                count * unit,
                f"{span_text(bar.span, name)}: {count:,} (chance {bar.low:,} to {bar.high:,})",
                (bar.low * unit, bar.expected * unit, bar.high * unit),
            )
            for bar, count, unit in zip(bars, counts, units, strict=True)
        ]
        described = f"{title}, by {axis}. {'; '.join(column.tip for column in columns)}"
        upward = scale(top, "%" if shares else "", whole=not shares)
        peaks = [i for i, bar in enumerate(bars) if counts[i] > bar.high]
        # The axis has no room for every label, so the few bars that stand out carry their own.
        named = [
            peak_label(name(bars[i].span[0]), (i + 0.5) / len(bars), columns[i].height / top)
            for i in peaks
            if nameless and len(peaks) <= 4 and bars[i].span[0] == bars[i].span[1]
        ]
        drawing = plot("", described, across, upward, column_marks(columns, top), named)
        return panel(side, title, drawing, tag(".lab-axis", axis))

    return tag(
        ".lab-pair",
        draw("human", who, [bar.human for bar in bars]),
        draw("machine", GENERATOR, [bar.generator for bar in bars]),
    )


def _strays(bars: Sequence[Bar]) -> str:
    human = sum(not bar.low <= bar.human <= bar.high for bar in bars)
    machine = sum(not bar.low <= bar.generator <= bar.high for bar in bars)
    return f"Bars outside the band: {human} of {len(bars)}, against the generator's {machine}."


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
    return card(
        f"Favourites from {study.alphabet(size)}" if len(study.sizes) > 1 else "Favourites",
        finding,
        paired_bars(bars, who, name, axis),
    )


def places(study: LabResults) -> Markup:
    """Every range on one axis, for rounds that ask each player for a different one."""
    bars = patterns.residues([(d.value, d.range) for d in study.sample.draws], study.seed).bars
    finding = f"Where each number lies in its own range, by tenths. {_strays(bars)}"
    picture = paired_bars(bars, study.who, tenth, "from the lowest allowed to the highest")
    return card(f"All {len(study.sizes):,} ranges together", finding, picture)


def tenth(index: int) -> str:
    return f"{10 * index}%"


def repeats(bars: Sequence[Bar], size: int, who: str) -> Markup:
    first = bars[0]
    finding = (
        f"The same choice came twice running {counted(first.human, 'time')} in {first.out_of:,} "
        f"({share(first.human / first.out_of)}). Chance does it {share(1 / size)} of the time."
    )
    axis = "same as this many turns before"
    return card("Repeats", finding, paired_bars(bars, who, str, axis, shares=True))


def _signed(step: int) -> str:
    return f"{step:+}".replace("-", "−") if step else "0"


def step_sizes(bars: Sequence[Bar], who: str) -> Markup:
    finding = _strays(bars)
    if ones := [bar for bar in bars if bar.span in ((1, 1), (-1, -1))]:
        made = sum(bar.human for bar in ones) / ones[0].out_of
        due = sum(bar.expected for bar in ones) / ones[0].out_of
        finding = f"{share(made)} of steps went up or down by one. Chance makes it {share(due)}."
    return card("Steps", finding, paired_bars(bars, who, _signed, "change from the last choice"))


def pair_maps(pairs: patterns.PairCounts, name: Namer, who: str) -> Markup:
    most, spans = max(map(max, pairs.human + pairs.generator)), pairs.spans
    ticks = column_ticks([name(first) for first, _ in spans], room=20)
    side_of = f"{100 / len(spans):.2f}%"

    def draw(side: Side, title: str, counts: list[list[int]]) -> Markup:
        cells = (
            tag(
                "rect.cell",
                tag(
                    "title", f"{span_text(before, name)}, then {span_text(after, name)}: {count:,}"
                ),
                x=f"{100 * x / len(spans):.2f}%",
                y=f"{100 * y / len(spans):.2f}%",
                width=side_of,
                height=side_of,
                fill_opacity=f"{count / most:.2f}",
            )
            for y, (before, line) in enumerate(zip(spans, counts, strict=True))
            for x, (after, count) in enumerate(zip(spans, line, strict=True))
        )
        downward = [(1 - place, text) for place, text in ticks]
        drawing = plot("square", f"{title}: how often each pair came up", ticks, downward, cells)
        return panel(side, title, drawing, tag(".lab-axis", "the next choice"))

    finding = "Each row is a choice, and shows what followed it. Repeats lie on the diagonal."
    maps = [draw("human", who, pairs.human), draw("machine", GENERATOR, pairs.generator)]
    key = tag(".lab-axis", "0", tag("i.lab-ramp"), counted(most, "time"))
    return card("Pairs", finding, tag(".lab-pair.close", maps), key)


def habit_charts(study: LabResults, size: int, player: str | None = None) -> Markup:
    """Everybody's choices from one range, or one player's."""
    draws, seed = study.draws(size, player), study.seed
    who = shown_name(player) if player else study.who
    cards = [frequencies(study, draws, size, who)]
    if player is None and 2 * len(draws) < len(study.sample.draws):
        cards.insert(0, places(study))
    if not (lags := patterns.repeats(draws, size, seed)):
        more = "Repeats, steps and pairs appear once a player has chosen twice from this range."
        return join(tag(".lab-cards", cards), note(f"{BAND_KEY} {more}"))
    cards += [
        repeats(lags, size, who),
        step_sizes(patterns.step_sizes(draws, size, seed), who),
        pair_maps(patterns.pair_counts(draws, size, seed), study.short_labels(size), who),
    ]
    return join(tag(".lab-cards", cards), note(BAND_KEY))
