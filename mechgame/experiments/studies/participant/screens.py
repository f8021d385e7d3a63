"""What a study's participant sees, from consent to the completion code."""

import time
from dataclasses import asdict
from typing import Any
from urllib.parse import quote

from markupsafe import Markup

from mechgame.experiments.studies.design import StudyDesign
from mechgame.experiments.studies.participant.trials import recap, study_trial
from mechgame.experiments.studies.study import Enrolment, StudyState
from mechgame.experiments.studies.taking_part import CLOSED, MAX_ANSWER, Visitor
from mechgame.values.words import counted
from mechgame.web.light_page.base import Screen
from mechgame.web.markup import tag
from mechgame.web.parts import headed, note, notice


def refusal_screen(reason: str) -> Screen:
    headline, _, advice = reason.partition(". ")
    return {"html": headed(headline.removesuffix("."), tag("p", advice))}


def _consent_form(design: StudyDesign) -> dict[str, Any]:
    parts = len(design.arms[0])
    task = f"{design.length} quick choices{f' in each of {parts} parts' * (parts > 1)}"
    return {
        "type": "consent",
        "title": design.title or "A study of how people choose numbers",
        "text": design.consent,
        "summary": f"You will make {task}. If you agree, we record them with their timing, your "
        "ID, whether you use touch or keys, and how often you leave this tab.",
    }


def _ending(design: StudyDesign, person: Enrolment, score: str) -> Markup:
    code = design.completion_code
    address = design.completion_url.replace("{id}", quote(person.id, safe=""))
    return headed(
        "Done. Thank you.",
        tag("p", score) if score else None,
        notice(["Your completion code is ", tag("bdi.mg-completion", code)], "good")
        if code
        else None,
        tag("p.mg-consent", design.debrief, dir="auto") if design.debrief else None,
        tag("a.mg-button.primary.wide", "Finish and return", href=address, rel="noreferrer")
        if address
        else None,
    )


def _progress(visitor: Visitor, person: Enrolment) -> Screen:
    study = visitor.study
    part = study.current_part(person)
    if not person.finished and study.state(time.time()) == StudyState.CLOSED:
        return refusal_screen(
            f"{CLOSED} It ended after {counted(person.moves, 'move')} of yours. If you were "
            "promised payment or credit, send the researcher your ID."
        )
    if part:
        return {"form": study_trial(visitor, person, part)}
    score = recap(visitor, person, study.parts(person)[-1])
    if person.finished:
        return {"html": _ending(study.design, person, score)}
    questions = [asdict(question) for question in study.design.questions]
    return {
        "html": headed("Nearly done", tag("p", score), note("You may leave any answer empty.")),
        "form": {
            "type": "questions",
            "step": person.pseudonym,
            "questions": questions,
            "longest": MAX_ANSWER,
        },
    }


def study_screen(visitor: Visitor) -> Screen:
    person = visitor.person()
    if person is None:
        visitor.refuse_newcomer()
        return {"form": _consent_form(visitor.study.design)}
    if person.withdrawn:
        return refusal_screen(
            "You have withdrawn. Your moves and answers have been deleted. Your ID is kept, so "
            "that it cannot be used again. The researcher can delete that too."
        )
    return {
        **_progress(visitor, person),
        "footer": tag(
            ".mg-study-foot",
            note(["Your ID: ", tag("bdi", person.id)]),
            tag("button.mg-button.quiet.mg-withdraw", "Withdraw", type="button"),
        ),
    }
