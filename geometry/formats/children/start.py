"""The child's side: arguments come on standard input, and (value, refusal) leaves on standard output."""

import os
import pickle
import runpy
import sys
from contextlib import suppress
from pathlib import Path

_MEMORY = 1_400_000_000


def main(job: str) -> None:
    arguments = pickle.load(sys.stdin.buffer)
    # A library may print, so the answer gets a descriptor of its own.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY, _MEMORY))
    work = runpy.run_path(str(Path(__file__).with_name(f"{job}.py")))["work"]
    try:
        answer = pickle.dumps((work(*arguments), None))
    except MemoryError:
        os._exit(2)
    except ValueError as error:
        answer = pickle.dumps((None, str(error)))
    answers.write(answer)
    answers.flush()
    os._exit(0)


if __name__ == "__main__":
    main(sys.argv[1])
