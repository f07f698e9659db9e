"""`python -m wiggleroom` is the `wiggleroom` command."""

from webapp.cli import main

main(prog_name="wiggleroom")
