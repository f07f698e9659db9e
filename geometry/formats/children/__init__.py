"""Reading in a child process, so that a crash, a hang or a huge allocation costs one import and nothing else.

Each job is a script in this folder with a function `work`. `start.py` runs it without importing `geometry`.
"""

import os
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

from geometry.errors import SceneError

SECONDS = 60
_FOLDER = Path(__file__).parent
_SETTINGS = {"PROJ_NETWORK": "OFF", "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}


def run(job: str, *arguments: Any) -> Any:
    """What the job's `work` returns. If it raises `ValueError`, that is a message for the user."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("LIBKML_", "OGR_"))}
    try:
        child = subprocess.run(
            [sys.executable, "-P", str(_FOLDER / "start.py"), job],
            input=pickle.dumps(arguments),
            capture_output=True,
            timeout=SECONDS,
            env=inherited | _SETTINGS,
        )
    except subprocess.TimeoutExpired:
        raise SceneError(f"Reading this file took more than {SECONDS} s, which is the limit.") from None
    if child.returncode == 1:
        raise RuntimeError(f"The reader “{job}” failed:\n{child.stderr.decode(errors='replace')}")
    if child.returncode:
        raise SceneError("This file is damaged, or needs more memory than a reader may use.")
    value, refusal = pickle.loads(child.stdout)
    if refusal is not None:
        raise SceneError(refusal)
    return value
