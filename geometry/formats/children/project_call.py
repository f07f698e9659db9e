"""Calls a function of the project, for a server that must stay free to answer other people meanwhile."""

import os
import pickle
import sys
from typing import Any


def work(import_path: list[str], call: bytes) -> Any:
    """`call` is a pickled function with no arguments. It can be unpickled only once the path is the parent's."""
    sys.path[:] = import_path
    if hasattr(os, "nice"):
        os.nice(5)
    return pickle.loads(call)()
