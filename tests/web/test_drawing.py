"""Every kind of chart, drawn by Vega itself with names that could pass for code."""

import csv
import io
import json
import re
from fractions import Fraction
from html import unescape
from xml.etree import ElementTree

from mechgame.randomness import Draw, analyse_draws
from mechgame.randomness.charts import pairs, players, scores, sums, tallies
from mechgame.randomness.statistics import patterns, twins
from mechgame.randomness.statistics.sums import sum_curve
from mechgame.web.charts import changes
from mechgame.web.charts.figure import chart_figure, specs_in
from mechgame.web.charts.theme import BLUE
from mechgame.web.charts.vega import draw_svgs
from mechgame.whatif.estimate import chance
from mechgame.whatif.pictures import chance_charts as chances

NAMES = ["constructor", "__proto__", "a.b[0]", "\"'<b>\\", "=1+1", "toString"]
LONG = "1234567890" * 4
DRAWS = [Draw(name, (seat * turn) % 6, 6) for seat, name in enumerate(NAMES) for turn in range(10)]


def named_charts():
    readings = chances.reading_frame(
        chances.Reading(place, name, series, chance(1, 3, exact=series == "one"), "a third")
        for place, name in enumerate(NAMES)
        for series in ("one", "two")
    )
    moves = changes.change_frame((changes.BeforeAfter(n, 1, 2, "1 → 2") for n in NAMES), ("a", "b"))
    name = NAMES.__getitem__
    return [
        tallies.tally_chart(
            tallies.tally_frame(twins.choices(DRAWS, DRAWS), NAMES[0], name), "T", "x"
        ),
        pairs.pair_chart(pairs.pair_frame(patterns.pair_counts(DRAWS, 6), NAMES[1], name), "T"),
        players.player_chart(players.player_frame(DRAWS, DRAWS, "People"), "T"),
        players.player_chart(players.player_frame(DRAWS[::10], DRAWS[::10], "People"), "T"),
        chances.paired_chart(readings, "T"),
        changes.change_chart(moves, "T", "x"),
    ]


def other_charts():
    reading = chances.Reading(0, f"{LONG} {NAMES[3]} " * 5, "bar", chance(1, 3, exact=False), "⅓")
    line = reading._replace(series="line", label="best", estimate=chance(1, 7, exact=True))
    return [
        scores.score_chart(scores.score_frame(analyse_draws(DRAWS), "People"), "T"),
        sums.distance_chart(sums.distance_frame(sum_curve(DRAWS, 6), "People"), "T"),
        sums.shape_chart(sums.shape_frame({1: [0.75, 0.25], 2: [0.625, 0.375]}), "T"),
        sums.residue_chart(sums.residue_frame([(int(LONG), 10**400)]), "T"),
        chances.paired_chart(chances.reading_frame([reading]), "T"),
        chances.gauge_chart(chances.reading_frame([reading]), "T", ("same", "apart")),
        chances.cost_chart(chances.reading_frame([reading, line]), "T", {"bar": BLUE}),
    ]


def test_every_chart_is_valid_and_shows_each_name_as_it_is():
    named, others = named_charts(), other_charts()
    specs = [chart.to_dict() for chart in named + others]  # this checks Vega-Lite's schema
    drawn = draw_svgs(specs)
    for svg in drawn:
        assert not re.search(r"NaN|undefined|href", svg)
    for spec, svg in zip(specs[: len(named)], drawn, strict=False):
        shown = [node.text for node in ElementTree.fromstring(svg).iter() if node.text]
        # A crowded axis skips labels, but its tooltips come from the same rows.
        assert len(set(shown) & set(NAMES)) >= (2 if "side" in str(spec.get("facet")) else 6)
        design = json.dumps({key: spec[key] for key in spec.keys() - {"datasets"}})
        assert "proto" not in design and "constructor" not in design


def table_in(figure):
    text = json.loads(unescape(re.search(r'data-csv="([^"]*)"', figure)[1]))
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


def test_exact_figures_stay_exact_and_the_csv_runs_no_formula():
    figure = chart_figure(sums.residue_chart(sums.residue_frame([(int(LONG), 10**41)]), "T"))
    [[row]] = specs_in(figure)[0]["datasets"].values()
    assert row["residue"] == table_in(figure)[0]["residue"].strip() == LONG
    third = chances.Reading(0, "=1+1", "one", chance(1, 3**60, exact=True), "tiny")
    [row] = table_in(chart_figure(chances.paired_chart(chances.reading_frame([third]), "T")))
    assert row["label"] == "'=1+1" and Fraction(row["exact"]) == Fraction(1, 3**60)
