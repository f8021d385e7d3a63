"""A scenario as a link or a file, and back."""

from collections.abc import Mapping
from urllib.parse import urlencode

import streamlit as st

from mechgame.server.addresses import phone_urls
from mechgame.ui.bridge.components import mount
from mechgame.ui.downloads import offer_file
from mechgame.ui.sandbox.address import OpenedScenario, address_of
from mechgame.ui.sandbox.work import POOL
from mechgame.values.errors import InputError
from mechgame.whatif.links import MAX_LINK_LENGTH
from mechgame.whatif.sandbox.opening import open_file
from mechgame.whatif.sandbox.question import FIELDS

UPLOAD, UPLOAD_REFUSAL = "sandbox-upload", "sandbox-upload-refusal"


def _open_upload() -> None:
    if upload := st.session_state[UPLOAD]:
        try:
            st.query_params.from_dict(address_of(POOL.run(open_file, upload.getvalue())))
        except InputError as error:
            st.session_state[UPLOAD_REFUSAL] = f"That file was not opened. {error}"


def _shared_query(source: OpenedScenario, query: Mapping[str, str]) -> str | None:
    if source.opened.link is None:
        return None
    start = {"preset": source.preset} if source.preset else {"s": source.opened.link}
    asked = {name: text for name, text in query.items() if name in FIELDS}
    written = urlencode({**asked, **start})
    return written if len(written) <= MAX_LINK_LENGTH + 100 else None


def offer_sharing(source: OpenedScenario, query: Mapping[str, str]) -> None:
    with st.popover("Share", type="primary"):
        base = next(iter(phone_urls(st.context.url)), None)
        mount(
            "whatif/sandbox/sandbox_share",
            {"base": base, "query": _shared_query(source, query)},
            "share",
        )
        name = f"{source.opened.mechanism}.json"
        offer_file("Download as a file", name, "application/json", lambda: source.opened.text)
        st.file_uploader("Open a scenario's file", "json", key=UPLOAD, on_change=_open_upload)
