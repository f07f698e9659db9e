"""The app as a server: the page's script, and beside it the canvas's shortcut."""

from pathlib import Path

import streamlit as st

from webapp.shell import shortcut

app = st.App(Path(__file__).with_name("app.py"), routes=[shortcut.route()])
