"""A page arrives whole when its live part asks to run at the moment that the page finishes."""

import asyncio
import subprocess
import sys
from types import SimpleNamespace

import pytest
from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime import Runtime, RuntimeConfig
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager

from mechgame.server.reruns import keep_finished_runs

PAGE = """
import streamlit as st
st.fragment(lambda: st.text("live"))()
st.text("end")
"""


async def collide(script):
    files = MemoryMediaFileStorage("/media"), MemoryUploadedFileManager("/upload")
    runtime = Runtime(RuntimeConfig(script, *files))
    await runtime.start()
    sent = []
    browser = SimpleNamespace(write_forward_msg=sent.append, client_context=None)
    session = runtime._session_mgr.get_session_info(runtime.connect_session(browser, {})).session
    session.request_rerun(ClientState())
    session._scriptrunner._script_thread.join()  # the event loop has read nothing yet
    (live,) = session._fragment_storage._fragments
    session.request_rerun(ClientState(fragment_id=live))
    while not any(m.script_finished == m.FINISHED_FRAGMENT_RUN_SUCCESSFULLY for m in sent):
        await asyncio.sleep(0.01)
    runtime.stop()
    await runtime.stopped
    return {message.delta.new_element.text.body for message in sent} - {""}


# Once Streamlit sends the end unaided, the second case fails and reruns.py can go.
@pytest.mark.parametrize(("streamlit", "texts"), [("mended", "end live"), ("plain", "live")])
def test_the_end_of_the_page_is_sent(tmp_path, streamlit, texts):
    script = tmp_path / "page.py"
    script.write_text(PAGE)
    command = [sys.executable, __file__, script, streamlit]  # a process holds only one runtime
    assert subprocess.check_output(command, text=True, timeout=60).strip() == texts


WRAPPED = ("_create_scriptrunner", "_handle_scriptrunner_event_on_event_loop")


@pytest.mark.parametrize("missing", [*WRAPPED, "_call_soon_on_event_loop", "the module"])
def test_nothing_is_wrapped_if_a_private_part_is_missing(monkeypatch, caplog, missing):
    if missing == "the module":
        monkeypatch.setitem(sys.modules, AppSession.__module__, None)
    else:
        monkeypatch.delattr(AppSession, missing)
    before = [getattr(AppSession, name, None) for name in WRAPPED]
    assert keep_finished_runs.__wrapped__() is False
    assert [getattr(AppSession, name, None) for name in WRAPPED] == before
    assert "Streamlit has changed" in caplog.text


if __name__ == "__main__":
    if sys.argv[2] == "mended":
        assert keep_finished_runs()
    print(*sorted(asyncio.run(collide(sys.argv[1]))))
