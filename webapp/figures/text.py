"""Users' text made inert for each format that a picture is written in."""

import html

_LATEX = str.maketrans(
    {letter: f"\\{letter}" for letter in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        '"': r"\textquotedbl{}",
        "`": r"\textasciigrave{}",
        "-": "-{}",
    }
)


def printable(text: str) -> str:
    """Without the control codes that XML forbids and that a terminal would obey."""
    return "".join(letter if letter.isprintable() or letter in "\u200c\u200d" else " " for letter in text)


def xml_text(text: str) -> str:
    return html.escape(printable(text))


def plotly_text(text: str) -> str:
    """Plotly reads tags, entities, $formulas$ and %{templates} in its labels."""
    return html.escape(printable(text), quote=False).replace("$", "&#36;").replace("%{", "%&#123;")


def latex_text(text: str) -> str:
    return printable(text).translate(_LATEX)
