"""The chain's arithmetic is right, and each subject shows the outcome that the engine gave."""

import re
from fractions import Fraction
from html.parser import HTMLParser

import pytest

from mechgame.mechanisms.samples import sample
from mechgame.mechanisms.scenario import read_scenario
from mechgame.pictures.chain import chain_picture, subject_picture, why_range
from mechgame.pictures.scene import Frame, Scene
from mechgame.pictures.views import VIEWS, view_of
from mechgame.pictures.views.base import View
from mechgame.web.markup import tag
from tests.pictures.classes import class_of


def named(count):
    return [f"P{seat}" for seat in range(count)]


def example(key):
    return Scene(read_scenario(sample(key)))


def text_of(picture):
    return " ".join(re.sub("<[^>]+>", " ", str(picture)).split())


def test_the_chain_leads_from_the_numbers_to_the_winner():
    assert text_of(chain_picture(example("random-dictator"))).startswith(
        "1 Everyone picks from 0 to 4 3 Ana 1 Ben 4 Cleo 2 Dev 3 Eli "
        "2 Add them round a clock 0 1 2 3 4 "
        "Sum 13 Remainder 3 what is left after 2 full turns of 5 "
        "3 Remainder 3 picks the ballot of Dev, so Tacos wins"
    )


@pytest.mark.parametrize("size", [30, 200])
def test_every_number_is_listed_or_counted(size):
    scenario = class_of("modular-game", named(size))
    picture, numbers = chain_picture(Scene(scenario)), [n for [n] in scenario.numbers]
    listed = [int(n) for n in re.findall(r'class="mg-term"[^>]*><b>(\d+)', picture)]
    more = sum(map(int, re.findall(r"\+ (\d+) more", picture)))
    assert listed == numbers[: size - more]
    assert re.findall(r'mg-person picked" title="(\w+)', picture) == [f"P{sum(numbers) % size}"]


@pytest.mark.parametrize("size", [5, 30, 45])
@pytest.mark.parametrize("key", VIEWS)
def test_names_stay_text_and_simulated_players_are_called_so(key, size):
    names = [f'"><blink>{seat}' for seat in range(size)]
    scenario = class_of(key, names, [f'"><blink>option {k}' for k in range(size // 2)])
    scene = Scene(scenario, ["simulated"] * len(scenario.numbers))
    for picture in (chain_picture(scene), subject_picture(scene)):
        found, parser = [], HTMLParser()
        parser.handle_starttag = lambda name, _, found=found: found.append(name)
        parser.feed(picture)
        assert "blink" not in found and f"{len(scenario.numbers)} simulated" in picture
    captions = [frame.caption for frame in view_of(scene).frames()]
    assert "residue" not in " ".join([text_of(chain_picture(scene)), *captions]).lower()


@pytest.mark.parametrize("key", ["deferred-acceptance", "immediate-acceptance"])
def test_each_student_sits_in_their_school(key):
    scenario = class_of(key, named(30))
    _, *buildings = subject_picture(Scene(scenario)).split('class="mg-school"')
    titles = (re.findall(r'title="(\w+)"', building) for building in buildings)
    seated = {student: school for school, *students in titles for student in students}
    assert seated == scenario.outcome["assignment"]


def test_a_pie_is_cut_by_the_shares_with_the_winner_first():
    # Cleo eats the attic alone until time 1/2, and then shares its other half with Ana.
    attic = re.search(r"conic-gradient[^\"]+", subject_picture(example("probabilistic-serial")))[0]
    slices = re.findall(r"--(orange|blue)\) 0 calc\(([\d.]+)%", attic)
    assert [(colour, Fraction(end)) for colour, end in slices] == [("orange", 75), ("blue", 100)]


@pytest.mark.parametrize("key", ["random-dictator", "left-right-middle", "probabilistic-serial"])
def test_a_round_for_points_puts_no_report_beside_a_name(key):
    scenario = class_of(key, named(5), ["Hill"] if key == "probabilistic-serial" else ["A", "B"])
    shown = set(re.findall(r"P\d", subject_picture(Scene(scenario, for_points=True))))
    holders = {name for name, got in scenario.outcome.get("assignment", {}).items() if got}
    assert shown == holders | {scenario.outcome.get("dictator")} - {None}


def test_a_result_that_needs_no_number_says_so():
    players = [{"name": name, "ranking": [name], "numbers": [0]} for name in "AB"]
    data = {"mechanism": "probabilistic-serial", "options": ["A", "B"], "players": players}
    assert "No number is needed" in chain_picture(Scene(read_scenario(data)))


def test_a_view_without_a_subject_ends_the_chain_with_its_last_frame(monkeypatch):
    class Plain(View):
        def headline(self):
            return "Somebody wins"

        def frames(self):
            return [Frame("Start", "", tag("p", "First")), Frame("End", "", tag("p", "Last"))]

        def verdicts(self):
            return []

    monkeypatch.setitem(VIEWS, "modular-game", Plain)
    assert text_of(chain_picture(example("modular-game"))).endswith("3 Somebody wins Last")


@pytest.mark.parametrize(
    ("size", "reason"),
    [
        (5, "5 students can queue in 120 ways"),
        (30, "30 students can queue in at least 2.6 × 10³² ways"),
    ],
)
def test_a_range_is_explained(size, reason):
    assert why_range(class_of("deferred-acceptance", named(size)).mechanism) == reason
