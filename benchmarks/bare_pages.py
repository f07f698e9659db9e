"""The yardsticks of the browser rows, as one Streamlit script: a bare page, and an empty component round trip."""

import streamlit as st

# It marks a round trip as the editor does, so that one stopwatch times both.
_ECHO = """
export default function ({ parentElement, data, setStateValue }) {
  const pad = parentElement.querySelector("[data-role=canvas]");
  pad.onpointermove = (event) => event.buttons && setStateValue("count", (pad.count = (pad.count ?? 0) + 1));
  requestAnimationFrame(() => pad.setAttribute("data-answered", data));
}
"""


@st.fragment
def _echo() -> None:
    pad = '<div data-role="canvas" style="height: 400px"></div>'
    component = st.components.v2.component("echo", html=pad, js=_ECHO, isolate_styles=False)
    count = (st.session_state.get("echo") or {}).get("count", 0)
    component(key="echo", data=count, on_count_change=lambda: None)


if __name__ == "__main__":
    if "echo" in st.query_params:
        _echo()
    else:
        st.write("A bare page")
