"""The page that checks a transcript."""

import streamlit as st

from mechgame.files.reading.jsonfile import read_json
from mechgame.mechanisms.base import Check, listed
from mechgame.pictures.parts import check_list, notice
from mechgame.pictures.scene import Scene
from mechgame.rooms.hosts import round_for
from mechgame.rounds import receipts
from mechgame.rounds.revealed import revealed_scenarios
from mechgame.rounds.round import Round
from mechgame.rounds.transcript import verify, write_transcript
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.components import figure, refusals
from mechgame.ui.result_actions import offer_result_actions
from mechgame.ui.results import choose_table, show_result


def _show_round(round_: Round) -> None:
    st.subheader("The round, recomputed", anchor=False)
    table = choose_table(revealed_scenarios(round_), "verified")
    show_result(Scene.of(table), "verified", f"{round_.fingerprint}:{table.seats[0]}")
    offer_result_actions(table.data, "verified")


def _linked_round() -> tuple[bytes | None, str]:
    """The transcript that a phone's link names, and that phone's last receipt in it."""
    code, round_id = st.query_params.get("room", ""), st.query_params.get("round")
    if round_id is None:
        return None, ""
    round_, seat = round_for(services().hall, code, round_id, visitor.device())
    own = [play for step in round_.steps for at, play in step.plays.items() if at == seat]
    st.markdown(f"This is round {round_.number} of your room.")
    return write_transcript(round_).encode(), receipts.short(own[-1].receipt) if own else ""


def show_verify() -> None:
    st.title("Verify a round", anchor=False)
    st.markdown(
        "A transcript holds every play of a round. This page works out its receipts, its "
        "fingerprint and its outcome again. Add what you saw in the room, and you know that "
        "nothing was changed after the close.",
        width=860,
    )
    checks, result = st.columns(2, gap="large")
    with checks:
        upload = st.file_uploader("Transcript (JSON)")
        content, own = (upload.getvalue(), "") if upload else _linked_round()
        fingerprint = st.text_input("The fingerprint that the room saw", placeholder="optional")
        receipt = st.text_input("Your receipt", own, placeholder="optional")
        st.caption(
            "Whoever controls the server could still read sealed plays before the close. "
            "To rely on nobody's server, run `mechgame verify FILE` on your own computer."
        )
        if content is None:
            return
        audit = verify(read_json(content))
        with refusals("evidence"):
            audit = audit.with_evidence(receipt, fingerprint)
        failed = listed(finding.part.lower() for finding in audit.findings if not finding.holds)
        verdict = notice("The transcript holds.", "good")
        if not audit.holds:
            verdict = notice(f"The transcript does not hold. It fails on: {failed}.", "error")
        figure([verdict, check_list(Check(*finding) for finding in audit.findings)], "findings")
    if audit.holds and audit.round:
        with result:
            _show_round(audit.round)
