"""The launcher for `streamlit run app.py`. `mechgame serve` starts the same app with flags."""

import streamlit as st

from mechgame.server.app import app_arguments

app = st.App(**app_arguments())
