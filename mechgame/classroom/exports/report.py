"""A room as one HTML file, with no script and nothing to fetch."""

from collections.abc import Callable
from functools import partial

from markupsafe import Markup

from mechgame.classroom.exports.archive import Archive, Played
from mechgame.classroom.rooms.human_numbers import human_numbers
from mechgame.classroom.rooms.store.rooms import RoundListing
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
from mechgame.values.words import counted, listed
from mechgame.web.charts.figure import with_still_charts
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import check_list, labelled, note, table
from mechgame.web.styles import PICTURE_SHEETS, joined_sheets

_PAGE = """
body { margin: 0; background: #fdfcf9; font: 17px system-ui, sans-serif; }
main.mg { max-width: 52rem; margin: auto; padding: 1rem 1rem 4rem; }
h1, h2 { font-family: var(--serif); }
h2 { margin: 2em 0 .2em; padding-top: 1em; border-top: 1px solid var(--edge); }
.mg details { margin-top: .8em; } summary { cursor: pointer; color: var(--blue); }
:is(main, details) > .mg-headline { margin-top: .8em; }
.mg .mg-caption { margin-bottom: .6em; }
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
    return join(
        tag("p.mg-headline", view.headline()),
        tag(".mg-part", last, check_list(view.checks())),
        _folded("How the numbers decided", earlier),
        _folded("The outcome in full", outcome),
        _folded("The working", tag("ol", (tag("li", step["text"]) for step in scenario.steps))),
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
    round_ = played.round
    fingerprint = tag("span.mg-hash", receipts.short(round_.fingerprint or ""))
    facts = f"{played.started:%d %b %Y, %H:%M} · {counted(played.seated, 'seat')} · "
    results: Child = (
        _folded(listed(revealed.scenario.mechanism.names), _result(revealed))
        for revealed in played.tables
    )
    return join(
        tag("h2", f"Round {round_.number}: {round_.kind.title}"),
        note([facts, "fingerprint ", fingerprint]),
        record_picture(played.record_text.cautions, played.record_text.remarks),
        _result(played.tables[0]) if len(played.tables) == 1 else results,
        _receipts(played),
    )


def _since(remarks: list[str]) -> Markup | None:
    heading = tag("h2", "Since the last finished round")
    return join(heading, record_picture([], remarks)) if remarks else None


def _analysed(title: str, draw: Callable[[], Markup]) -> Markup:
    """Numbers past the lab's limits must not cost the class the rest of its report."""
    try:
        return join(tag("h2", title), draw())
    except InputError as error:
        return join(tag("h2", title), note(str(error)))


def _damaged(listing: RoundListing) -> Markup:
    return note(f"Round {listing.number} is left out, as it is damaged in the database.")


def _lab_charts(archive: Archive) -> Markup:
    return main_charts(human_numbers(archive.host.registry, archive.host.device, archive.host.code))


def _experiment(experiment: Experiment) -> Markup:
    title = f"Experiment {experiment.number}: {experiment.design.title}"
    return _analysed(title, lambda: findings_picture(findings_of(experiment)))


def room_report(archive: Archive) -> str:
    styles = Markup(joined_sheets(PICTURE_SHEETS) + _PAGE)
    body = tag(
        "main.mg",
        tag("h1", archive.title()),
        tag(
            "p",
            "No coin was tossed. Everyone typed a number, and the remainder of the sum decided, "
            "after Toby Walsh, “Mechanisms that Play a Game, not Toss a Coin”.",
        ),
        map(_round, archive.rounds()),
        map(_damaged, archive.host.registry.finished(archive.host.code)[1]),
        _since(archive.later().remarks),
        _analysed("How random were we?", partial(_lab_charts, archive)),
        map(_experiment, archive.experiments()),
    )
    head = Markup(
        '<!doctype html><html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
    )
    return join(head, tag("title", archive.title()), tag("style", styles), with_still_charts(body))
