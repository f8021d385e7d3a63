"""A page arrives whole when its live part asks to run at the moment that the page finishes."""

import asyncio
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from types import SimpleNamespace

import pytest
from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime import Runtime, RuntimeConfig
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


def texts_sent(script, mended):
    if mended:
        keep_finished_runs()
    return asyncio.run(asyncio.wait_for(collide(script), 60))


# Once Streamlit sends the end unaided, the second case fails and reruns.py can go.
@pytest.mark.parametrize(("mended", "texts"), [(True, {"live", "end"}), (False, {"live"})])
def test_the_end_of_the_page_is_sent(tmp_path, mended, texts):
    script = tmp_path / "page.py"
    script.write_text(PAGE)
    # A process can hold only one runtime.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as apart:
        assert apart.submit(texts_sent, str(script), mended).result() == texts
