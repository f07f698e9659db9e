"""What users stored with each release."""

import json
from pathlib import Path

_HERE = Path(__file__).parent
SCENES = [
    json.loads(line) for path in sorted(_HERE.glob("*/scenes.jsonl")) for line in path.read_text("utf-8").splitlines()
]
LESSONS = sorted(_HERE.glob("*/lesson.json"))
