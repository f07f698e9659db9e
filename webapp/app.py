"""The script that Streamlit runs."""

from webapp.shell.layout import render

render()
