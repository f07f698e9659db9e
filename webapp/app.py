"""The script that Streamlit runs."""

from webapp.layout import render

render()
