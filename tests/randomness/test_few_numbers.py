"""The panel's charts where there is little to count, and the labels of all their axes."""

from xml.etree import ElementTree

import pandas as pd

from mechgame.classroom.series.points_chart import points_chart
from mechgame.mechanisms.scenario import read_scenario
from mechgame.pictures.scene import Scene
from mechgame.randomness.how_random.frame import PanelChoice
from mechgame.randomness.how_random.panel import panel_for
from mechgame.randomness.how_random.scene_numbers import numbers_in
from mechgame.web.charts.vega import draw_svgs
from tests.randomness.test_panel import numbers_of, panel, picks
from tests.web.support import rows_of


def test_an_examples_chart_is_of_its_own_players_and_range():
    chosen = {"Ana": 7, "Ben": 119, "Cleo": 42, "Dev": 0, "Eli": 44}
    players = [{"name": name, "ranking": [], "numbers": [n]} for name, n in chosen.items()]
    scenario = read_scenario({"mechanism": "random-priority", "options": ["A"], "players": players})
    shown = panel_for(
        numbers_of(),
        None,
        PanelChoice(),
        in_room=False,
        example=numbers_in([Scene(scenario)], "example"),
    )
    dots = shown.chart.data.query("human")
    assert dict(zip(dots["player"], dots["number"], strict=True)) == chosen
    assert set(dots["source"]) == {"Simulated players"} and "simulated example" in shown.heading
    assert shown.words.startswith("5 numbers from 0 to 119.")


def test_close_numbers_are_stacked_and_the_generators_go_below():
    drawn = panel(numbers_of(picks([42, 44, 42, 100, 0], 120)))
    levels = [(row["number"], round(row["level"])) for row in rows_of(drawn, human=True)]
    assert levels == [(0, 1), (42, 1), (42, 2), (44, 3), (100, 1)]
    assert [row["level"] < 0 for row in rows_of(drawn, human=False)] == [True] * 5


def axes_of(svg):
    groups = ElementTree.fromstring(svg).iterfind(".//{*}g[@class]")
    labels = (group for group in groups if "role-axis-label" in group.get("class"))
    return [[text.text for text in group if text.text] for group in labels]


def test_no_axis_repeats_a_label():
    classes = [
        picks([1], 2),
        picks([0, 1, 1], 3),
        picks([7, 119, 42, 0, 44], 120),
        picks([0, 1], 2) + picks([999_999], 10**6),
        picks(range(11), 13),
        picks(range(25), 50),
        picks(range(0, 120, 4), 120),
        picks(range(0, 700, 10), 720),
        [draw for value in range(11) for draw in picks([value], 20)],
    ]
    charts = []
    for draws in classes:
        numbers = numbers_of(draws)
        for view in panel_for(numbers, "r1", PanelChoice(), in_room=True).views:
            charts.append(panel_for(numbers, "r1", PanelChoice(view), in_room=True).chart)
    for total in (0.0, 1.0, -0.5):
        points = {"round": [0, 1], "player": "You", "side": "You", "total": [0.0, total]}
        charts.append(points_chart(pd.DataFrame(points), 10))
    for svg in draw_svgs([chart.to_dict(validate=False) for chart in charts]):
        axes = axes_of(svg)
        assert any(axes)
        assert [labels for labels in axes if len(set(labels)) < len(labels)] == []
