"""Who is at the other end of this Streamlit session."""

import streamlit as st

from mechgame.server.gate import NO_COOKIE, device_of, new_token
from mechgame.values.errors import InputError
from mechgame.web.codes import hashed

_STAND_IN = "device-without-cookie"


def device() -> str:
    """Where no cookie gets through, the session stands in for the device until it ends."""
    found = device_of(st.context.cookies)
    return found or str(st.session_state.setdefault(_STAND_IN, hashed(new_token())))


def require_cookie() -> None:
    """Before anything that its owner must be able to come back to."""
    if device_of(st.context.cookies) is None:
        raise InputError(NO_COOKIE)


def warn_if_forgetful() -> None:
    if _STAND_IN in st.session_state:
        st.caption(
            "No cookie gets through here, so what you play lasts only until you reload this page. "
            "Download what you want to keep."
        )


def address() -> str:
    return st.context.ip_address or "local"
