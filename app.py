"""The launcher for `streamlit run app.py`. `mechgame serve` starts the same app with flags."""

import streamlit as st

from mechgame.server.app import app_arguments
from mechgame.server.launch import start_or_exit

start_or_exit()
app = st.App(**app_arguments())
