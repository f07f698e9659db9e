"""The Streamlit host: the layout of the page, the component that mounts the editor, and the routes."""
