"""What can be done with a result: open it in the sandbox, or download it."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from mechgame.classroom.rounds.cautions import RecordText
from mechgame.classroom.rounds.revealed import revealed_scenarios
from mechgame.classroom.rounds.round import Round
from mechgame.classroom.rounds.transcript import write_transcript
from mechgame.files.writing.results import pairs_sheets, result_sheets
from mechgame.ui.bridge.components import refusals
from mechgame.ui.downloads import offer_csv, offer_file, offer_xlsx
from mechgame.ui.shell import go_to
from mechgame.web.sheets import Sheet


def _open_in_sandbox(scenario: Mapping[str, Any]) -> None:
    # The imports are late, so that a page with a result does not load the whole sandbox.
    from mechgame.ui.sandbox.address import address_of
    from mechgame.ui.sandbox.work import POOL
    from mechgame.whatif.sandbox.opening import open_scenario

    go_to("what-if", address_of(POOL.run(open_scenario, scenario)))


def download_sheets(
    scenario: Mapping[str, Any], round_: Round | None, record_text: RecordText | None
) -> list[Sheet]:
    """Return a result's sheets. A round in pairs gives every pair, not only the one shown."""
    tables = []
    if round_ and round_.kind.table_size:
        tables = revealed_scenarios(round_, record_text.names if record_text else None)
    in_pairs = len(tables) > 1
    *results, given = (
        pairs_sheets([table.data for table in tables]) if in_pairs else result_sheets(scenario)
    )
    lines = (
        [[line] for line in (*record_text.cautions, *record_text.remarks)] if record_text else []
    )
    record = [Sheet("On the record", ["event or caution"], lines)] if lines else []
    return [*results, *record, given]


def offer_what_if(scenario: Mapping[str, Any], key: str) -> None:
    if st.button("What if?", key=f"{key}-sandbox"):
        with refusals(f"{key}-sandbox"):
            _open_in_sandbox(scenario)


def offer_result_files(
    scenario: Mapping[str, Any], round_: Round | None, record_text: RecordText | None
) -> None:
    sheets = partial(download_sheets, scenario, round_, record_text)
    stem = f"mechgame-round-{round_.number}" if round_ else f"mechgame-{scenario['mechanism']}"
    if round_ and (place := round_.place):
        stem += f"-{place.round}-table-{place.table}{'-rival' * place.rival}"
    offer_csv("Result (CSV)", stem, sheets)
    offer_xlsx("Result (xlsx)", stem, sheets)
    if round_:
        offer_file(
            "Transcript", f"{stem}.json", "application/json", lambda: write_transcript(round_)
        )


def offer_downloads(
    scenario: Mapping[str, Any], round_: Round | None, record_text: RecordText | None = None
) -> None:
    with st.popover("Download"):
        offer_result_files(scenario, round_, record_text)


def offer_result_actions(
    scenario: Mapping[str, Any],
    key: str,
    round_: Round | None = None,
    record_text: RecordText | None = None,
) -> None:
    with st.container(horizontal=True):
        offer_what_if(scenario, key)
        offer_result_files(scenario, round_, record_text)
