"""The page that checks a transcript."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import streamlit as st
from markupsafe import Markup

from mechgame.classroom.rooms.hosts import round_for
from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.audit import Audit, round_label
from mechgame.classroom.rounds.cautions import RecordText
from mechgame.classroom.rounds.deal_audit import points_lines
from mechgame.classroom.rounds.record_picture import record_picture, terms_picture
from mechgame.classroom.rounds.revealed import revealed_scenarios
from mechgame.classroom.rounds.round import Round
from mechgame.classroom.rounds.terms import all_terms
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.classroom.rounds.transcript_set import SetAudit, is_transcript_set, verify_set
from mechgame.files.reading.jsonfile import read_json
from mechgame.mechanisms.base import Check
from mechgame.pictures.scene import Scene
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.result_actions import offer_result_actions
from mechgame.ui.results import choose_table, show_result
from mechgame.values.words import listed
from mechgame.web.markup import tag
from mechgame.web.parts import check_list, note, notice

_OPEN_LINES = 6
_MOST_LINES = 20


class _Given(NamedTuple):
    transcript: bytes | None
    receipt: str = ""
    hidden: Collection[str] | None = None
    """The transcript's room keeps these names off its screens."""


def _show_round(round_: Round, record_text: RecordText) -> None:
    st.subheader("The round, recomputed", anchor=False)
    table = choose_table(revealed_scenarios(round_, record_text.names), "verified")
    show_result(Scene.of(table), "verified", f"{round_.fingerprint}:{table.seats[0]}")
    offer_result_actions(table.data, "verified", round_, record_text)


def _linked_round() -> _Given:
    """Return the transcript that a phone's link names, and that phone's last receipt in it."""
    code, round_id = st.query_params.get("room", ""), st.query_params.get("round")
    if round_id is None:
        return _Given(None)
    round_, seat = round_for(services().registry, code, round_id, visitor.device())
    plays = [play for step in round_.steps for at, play in step.plays.items() if at == seat]
    label = round_label(round_).lower()
    st.markdown(
        f"This is from a series in your room: {label}."
        if round_.place
        else f"This is {label} of your room."
    )
    receipt = receipts.short(plays[-1].receipt) if plays else ""
    with services().registry.room(code) as room:
        hidden = room.hidden
    return _Given(write_transcript(round_).encode(), receipt, hidden)


def _points_picture(lines: Sequence[str]) -> Markup | None:
    if not lines:
        return None
    heading, items = tag("summary", tag("b", "Points")), tag("ul", (tag("li", x) for x in lines))
    short = len(lines) <= _OPEN_LINES
    return tag("details.mg-notice.mg-record", heading, items, open="" if short else None)


def _show_set(data: object, receipt: str, fingerprint: str) -> SetAudit:
    audit = verify_set(data)
    with refusals("evidence"):
        audit = audit.with_evidence(receipt, fingerprint)
    findings = check_list(Check(*finding) for finding in audit.findings[:_MOST_LINES])
    record = record_picture(audit.cautions, [], _MOST_LINES)
    figure([record, findings, _points_picture(audit.total_lines)], "findings")
    return audit


def _verdict(audit: Audit | SetAudit) -> Markup:
    if audit.holds:
        return notice(audit.answer, "warning" if audit.cautions else "good")
    if isinstance(audit, SetAudit):
        return notice(audit.answer, "error")
    failed = listed(finding.part.lower() for finding in audit.findings if not finding.holds)
    return notice(f"{audit.answer} It fails on: {failed}.", "error")


def show_verify() -> None:
    st.title("Verify a round", anchor=False)
    answer = st.container()  # On a phone, what follows would push it off the screen.
    st.markdown(
        "A transcript holds every play of a round. This page works out its receipts, its "
        "fingerprint, its outcome and any points again. Add what you saw in the room, "
        "and you know that nothing was changed after the close.",
        width=860,
    )
    checks, result = st.columns(2, gap="large")
    with checks:
        upload = st.file_uploader("Transcript (JSON)")
        content, given_receipt, hidden = _Given(upload.getvalue()) if upload else _linked_round()
        fingerprint = st.text_input("The fingerprint that the room saw", placeholder="optional")
        receipt = st.text_input("Your receipt", given_receipt, placeholder="optional")
        limits = (
            "Unless a round was sealed on the phones, whoever controls the server could read its "
            "plays before the close. A transcript proves nothing about who held a phone. "
            "To rely on nobody's server, run “mechgame verify FILE” on your own computer."
        )
        figure(note(limits), "limits")
        if content is None:
            return
        data = read_json(content)
        if is_transcript_set(data):
            verdict = _verdict(_show_set(data, receipt, fingerprint))
            with answer:
                figure(verdict, "answer")
            return
        audit = verify(data)
        with refusals("evidence"):
            audit = audit.with_evidence(receipt, fingerprint, hidden=hidden or ())
        record_text = RecordText.of(audit.round, hidden) if audit.holds and audit.round else None
        record = record_picture(record_text.cautions, record_text.remarks) if record_text else None
        terms, points = [], []
        if record_text and record_text.round:
            terms = all_terms(record_text.round, record_text.names)
            points = points_lines(record_text.round, record_text.names)
        findings = check_list(Check(*finding) for finding in audit.findings)
        figure([record, terms_picture(terms), findings, _points_picture(points)], "findings")
    with answer:
        figure(_verdict(audit), "answer")
    if record_text and record_text.round:
        with result:
            _show_round(record_text.round, record_text)
