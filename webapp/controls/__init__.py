"""Streamlit widgets that show and change the scene and its settings."""
