"""Shows a Plotly chart on the page, in the page's colours."""

from typing import Any

import plotly.graph_objects as go
import streamlit as st

from webapp.figures.palette import Palette

# The cloud button would be the only way for a chart to leave the machine.
_LEFT_OUT = ["sendChartToCloud", "select2d", "lasso2d", "zoomIn2d", "zoomOut2d", "autoScale2d"]
_CONFIG = {"displaylogo": False, "modeBarButtonsToRemove": _LEFT_OUT}


def show_chart(figure: go.Figure, palette: Palette, key: str, height: int = 300, **options: Any) -> Any:
    """`options` go to `st.plotly_chart`, and its outcome comes back."""
    figure.update_layout(
        height=height,
        margin={"l": 10, "r": 10, "t": 36, "b": 10},
        legend={"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
        font_color=palette.text,
    )
    return st.plotly_chart(figure, key=key, config=_CONFIG, **options)
