"""Who is at the other end of this Streamlit session."""

import streamlit as st

from mechgame.errors import InputError
from mechgame.server.gate import device_of


def device() -> str:
    found = device_of(st.context.cookies)
    if found is None:
        raise InputError(
            "mechgame needs its one cookie to keep your seat and your rounds. "
            "Allow cookies for this address, then reload the page."
        )
    return found


def address() -> str:
    return st.context.ip_address or "local"
