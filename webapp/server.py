"""The app as a server: the page's script, and beside it the canvas's shortcut."""

from pathlib import Path

import streamlit as st

from webapp.shell import hosts, shortcut

hosts.allow_own_names()
app = st.App(Path(__file__).with_name("app.py"), routes=[shortcut.route()])
