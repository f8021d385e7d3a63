"""A workaround that keeps the end of a page from being lost.

If a live part asks to run just as its page finishes, Streamlit starts a new runner. It then ignores
what the old one has sent but the event loop has yet to read. No public interface reaches this.
"""

import logging
from functools import cache
from typing import Any


@cache
def keep_finished_runs() -> bool:
    """Wrap two private methods of Streamlit's, and return False if this version lacks them."""
    try:
        from streamlit.runtime.app_session import AppSession
        from streamlit.runtime.scriptrunner import ScriptRunnerEvent

        create = AppSession._create_scriptrunner
        handle = AppSession._handle_scriptrunner_event_on_event_loop
        call_soon = AppSession._call_soon_on_event_loop
        shutdown = ScriptRunnerEvent.SHUTDOWN
    except (ImportError, AttributeError) as error:
        logging.getLogger("mechgame").warning(
            "This version of Streamlit has changed (%s). mechgame runs, but a busy page may "
            "sometimes arrive without its end. Reloading brings it back.",
            error,
        )
        return False
    unread: set[object] = set()

    def create_runner(session: AppSession, *details: Any, **named: Any) -> None:
        # There is no runner if a new run of the page has overtaken it.
        if finished := getattr(session, "_scriptrunner", None):
            unread.add(finished)
            # The event loop reaches this after the finished runner's events.
            call_soon(session, lambda: unread.discard(finished))
        create(session, *details, **named)

    def handle_event(
        session: AppSession, sender: Any, event: ScriptRunnerEvent, *details: Any, **named: Any
    ) -> None:
        # The old runner's shutdown would make the session forget the new runner.
        if sender in unread and event != shutdown:
            sender = session._scriptrunner
        handle(session, sender, event, *details, **named)

    AppSession._create_scriptrunner = create_runner  # type: ignore[method-assign, assignment]
    AppSession._handle_scriptrunner_event_on_event_loop = handle_event  # type: ignore[method-assign, assignment]
    return True
