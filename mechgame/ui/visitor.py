"""Who is at the other end of this Streamlit session."""

import streamlit as st

from mechgame.server.gate import NO_COOKIE, device_of, new_token
from mechgame.values.errors import InputError
from mechgame.web.codes import hashed

_SESSION_DEVICE = "device-without-cookie"


def device() -> str:
    """Where no cookie gets through, the session stands in for the device until it ends."""
    found = device_of(st.context.cookies)
    return found or str(st.session_state.setdefault(_SESSION_DEVICE, hashed(new_token())))


def require_cookie() -> None:
    """Refuse a browser without the cookie, which could not come back to what it makes."""
    if device_of(st.context.cookies) is None:
        raise InputError(NO_COOKIE)


def warn_if_forgetful() -> None:
    if _SESSION_DEVICE in st.session_state:
        st.caption(
            "No cookie gets through here, so what you play lasts only until you reload this page. "
            "Download what you want to keep."
        )


def address() -> str:
    return st.context.ip_address or "local"
