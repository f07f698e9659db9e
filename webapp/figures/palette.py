"""The colours of every picture. They build on Okabe and Ito's set, which colour-blind viewers can tell apart."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Palette:
    background: str
    text: str
    muted: str
    faint: str
    region: str
    edge: str
    worst: str
    role: str
    rival: str
    groups: tuple[str, ...]
    sea: str
    land: str
    coast: str

    def group(self, number: int) -> str:
        return self.groups[number % len(self.groups)]


LIGHT = Palette(
    background="#ffffff",
    text="#1d2330",
    muted="#565f70",
    faint="#ccd2dc",
    region="#0072b2",
    edge="#1d2330",
    worst="#d55e00",
    role="#00805e",
    rival="#b4558c",
    groups=("#0072b2", "#009e73", "#cc79a7", "#c98a00", "#56b4e9", "#6b5bd2", "#8c6d31", "#7a7a7a"),
    sea="#edf3f8",
    land="#fffefa",
    coast="#aebccb",
)
DARK = Palette(
    background="#14171f",
    text="#e9ecf2",
    muted="#9aa3b4",
    faint="#3b4252",
    region="#56b4e9",
    edge="#e9ecf2",
    worst="#ff8c3a",
    role="#35cfa0",
    rival="#e394c1",
    groups=("#56b4e9", "#35cfa0", "#e394c1", "#f0e442", "#4f86f7", "#b0a4ff", "#c9a66b", "#b5b5b5"),
    sea="#10151e",
    land="#20252f",
    coast="#465266",
)
