"""One open editor and its live answer. It imports no Streamlit, so any host can serve it."""
