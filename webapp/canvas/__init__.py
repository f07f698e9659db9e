"""The editor: plain ES modules and SVG in `js/`, and the server's side of its conversation."""
