"""Keeps the end of a page when a live part asks to run just as the page's script finishes.

Streamlit then starts a new runner and ignores what the old one has sent but the event loop has
yet to read, so the browser never gets it. No public interface reaches this.
"""

from functools import cache
from typing import Any

from streamlit.runtime.app_session import AppSession
from streamlit.runtime.scriptrunner import RerunData, ScriptRunner, ScriptRunnerEvent


@cache
def keep_finished_runs() -> None:
    create = AppSession._create_scriptrunner
    handle = AppSession._handle_scriptrunner_event_on_event_loop
    unread: set[ScriptRunner] = set()

    def create_runner(session: AppSession, request: RerunData) -> None:
        if finished := session._scriptrunner:  # None if a new page run has overtaken it
            unread.add(finished)
            session._call_soon_on_event_loop(lambda: unread.discard(finished))  # after its events
        create(session, request)

    def handle_event(
        session: AppSession, sender: ScriptRunner | None, event: ScriptRunnerEvent, *details: Any
    ) -> None:
        # Its shutdown would make the session forget the new runner.
        if sender in unread and event != ScriptRunnerEvent.SHUTDOWN:
            sender = session._scriptrunner
        handle(session, sender, event, *details)

    AppSession._create_scriptrunner = create_runner  # type: ignore[method-assign, assignment]
    AppSession._handle_scriptrunner_event_on_event_loop = handle_event  # type: ignore[method-assign, assignment]
