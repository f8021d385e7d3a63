"""A room as one HTML file, with no script and nothing to fetch."""

from collections.abc import Callable
from functools import partial

from markupsafe import Markup

from mechgame.classroom.debrief import TITLE as DEBRIEF
from mechgame.classroom.debrief import debrief_frames
from mechgame.classroom.exports.archive import (
    SERIES_RECORD_LINES,
    Archive,
    ArchivedActivity,
    Played,
    heading,
)
from mechgame.classroom.exports.standings import standings
from mechgame.classroom.rooms.human_numbers import human_numbers
from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.record_picture import record_picture
from mechgame.classroom.rounds.revealed import Revealed
from mechgame.experiments.experiment import Experiment
from mechgame.experiments.findings import findings_of
from mechgame.experiments.findings_picture import findings_picture
from mechgame.files.writing.results import outcome_sheets
from mechgame.pictures.scene import Scene
from mechgame.pictures.views import view_of
from mechgame.randomness.lab.story import main_charts
from mechgame.values.errors import InputError
from mechgame.values.words import listed
from mechgame.web.charts.figure import with_still_charts
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import check_list, labelled, note, table
from mechgame.web.styles import PICTURE_SHEETS, joined_sheets

_LEADERS = 10
_MOST_ROUNDS_SHOWN = 4
_PAGE = """
body { margin: 0; background: #fdfcf9; font: 17px system-ui, sans-serif; }
main.mg { max-width: 52rem; margin: auto; padding: 1rem 1rem 4rem; }
h1, h2, h3 { font-family: var(--serif); }
h3 { margin: 1.4em 0 .4em; } .mg .question { margin: .6em 0; font-style: italic; }
h2 { margin: 2em 0 .2em; padding-top: 1em; border-top: 1px solid var(--edge); }
.mg details { margin-top: .8em; } summary { cursor: pointer; color: var(--blue); }
:is(main, details) > .mg-headline { margin-top: .8em; }
.mg .mg-caption { margin-bottom: .6em; }
/* The reader's font may be wider than the one that a chart's labels were measured in. */
.mg-still svg { overflow: visible; }
.mg * { animation: none !important; print-color-adjust: exact; }
"""


def _folded(summary: str, *body: Child) -> Markup:
    return tag("details", tag("summary", summary), body)


def _result(revealed: Revealed) -> Markup:
    view, scenario = view_of(Scene.of(revealed)), revealed.scenario
    chapters = {frame.chapter: frame for frame in view.frames()}  # Each keeps its last frame.
    *earlier, last = (
        labelled(f.chapter, tag("p.mg-caption", f.caption), f.picture) for f in chapters.values()
    )
    outcome = [
        table(sheet.header, ([None if c is None else str(c) for c in row] for row in sheet.rows))
        for sheet in outcome_sheets(scenario.mechanism.names, scenario.outcome)
    ]
    working = _folded("The working", tag("ol", (tag("li", s["text"]) for s in scenario.steps)))
    return join(
        tag("p.mg-headline", view.headline()),
        tag(".mg-part", last, check_list(view.checks())),
        _folded("How the numbers decided", earlier),
        _folded("The outcome in full", outcome),
        None if view.scene.for_points else working,  # It gives each report by name.
    )


def _receipts(played: Played) -> Markup:
    return _folded(
        "Fingerprints and receipts",
        (
            labelled(
                f"Step {number}: {step.fingerprint}",
                table(
                    ["Name", "Source", "Numbers", "Receipt"],
                    (
                        [
                            tag("bdi", played.names[seat]),
                            play.origin,
                            ", ".join(play.value.get("numbers", ())),
                            tag("span.mg-hash", receipts.short(play.receipt)),
                        ]
                        for seat, play in sorted(step.plays.items())
                    ),
                ),
            )
            for number, step in enumerate(played.round.steps, 1)
        ),
    )


def _round(played: Played) -> Markup:
    results: Child = (
        _folded(listed(revealed.scenario.mechanism.names), _result(revealed))
        for revealed in played.tables
    )
    return join(
        _result(played.tables[0]) if len(played.tables) == 1 else results, _receipts(played)
    )


def _series_rounds(activity: ArchivedActivity) -> Child:
    """A thousand tables would bury the findings, so only a short series shows each round."""
    if len(activity.rounds) > _MOST_ROUNDS_SHOWN:
        return note("The host can download every table's transcript from the room's results.")
    return [_folded(played.label, _round(played)) for played in activity.rounds]


def _debrief(activity: ArchivedActivity) -> Markup | None:
    try:
        frames = debrief_frames(activity.played, activity.hidden)
    except InputError as error:
        return join(tag("h3", DEBRIEF), note(str(error)))
    steps = [labelled(f.chapter, tag("p.mg-caption", f.caption), f.picture) for f in frames]
    return join(tag("h3", DEBRIEF), steps) if steps else None


def _activity(archive: Archive, activity: ArchivedActivity) -> Markup:
    first, is_series = activity.rounds[0], activity.listing.is_series
    fingerprint = tag("span.mg-hash", receipts.short(first.round.fingerprint or ""))
    shows_leaders = activity.for_points and archive.shows_leaders(activity.listing)
    return join(
        tag("h2", heading(activity.listing)),
        note([activity.facts(), None if is_series else [" · fingerprint ", fingerprint]]),
        tag("p.question", first.round.question) if first.round.question else None,
        record_picture(*activity.record(), SERIES_RECORD_LINES if is_series else None),
        None if is_series else _round(first),
        [tag("h3", "Most points"), standings(archive, activity, _LEADERS)]
        if shows_leaders
        else None,
        _debrief(activity) if is_series or activity.for_points else None,
        _series_rounds(activity) if is_series else None,
    )


def _since(remarks: list[str]) -> Markup | None:
    title = tag("h2", "Since the last finished round")
    return join(title, record_picture([], remarks)) if remarks else None


def _analysed(title: str, draw: Callable[[], Markup]) -> Markup:
    """Numbers past the lab's limits must not cost the class the rest of its report."""
    try:
        return join(tag("h2", title), draw())
    except InputError as error:
        return join(tag("h2", title), note(str(error)))


def _damaged(number: int) -> Markup:
    return note(f"Round {number} is left out, as it is damaged in the database.")


def _lab_charts(archive: Archive) -> Markup:
    return main_charts(human_numbers(archive.host.registry, archive.host.device, archive.host.code))


def _experiment(experiment: Experiment) -> Markup:
    title = f"Experiment {experiment.number}: {experiment.design.title}"
    return _analysed(title, lambda: findings_picture(findings_of(experiment)))


def room_report(archive: Archive) -> str:
    styles = Markup(joined_sheets(PICTURE_SHEETS) + _PAGE)
    damaged: list[int] = []
    activities = [_activity(archive, activity) for activity in archive.activities(damaged)]
    body = tag(
        "main.mg",
        tag("h1", archive.title()),
        tag(
            "p",
            "No coin was tossed. Everyone typed a number, and the remainder of the sum decided, "
            "after Toby Walsh, “Mechanisms that Play a Game, not Toss a Coin”.",
        ),
        activities,
        map(_damaged, damaged),
        _since(archive.later().remarks),
        _analysed("How random were we?", partial(_lab_charts, archive)),
        map(_experiment, archive.experiments()),
    )
    head = Markup(
        '<!doctype html><html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
    )
    return join(head, tag("title", archive.title()), tag("style", styles), with_still_charts(body))
