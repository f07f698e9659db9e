"""A worker process: reads pickled calls on standard input, writes pickled news on standard output."""

import os
import pickle
import queue
import signal
import threading
import traceback
from typing import Any, BinaryIO

from geometry import SceneError
from solvers import compiled

STOP = "stop"
_NICENESS = 10


def main() -> None:
    # Ctrl-C reaches the whole process group; the app decides when its workers end.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(_NICENESS)  # Edits in the server always come before proofs.
    # Anything that a library prints must not get into the channel.
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    # On Windows, importing SciPy hangs while another thread waits on descriptor 0 (numpy#24290).
    incoming = os.fdopen(os.dup(0), "rb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    calls: queue.SimpleQueue[tuple[Any, threading.Event]] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(incoming, calls), daemon=True).start()

    compiled.start_warm_up()
    writing = threading.Lock()

    def send(kind: str, value: Any) -> None:
        with writing:
            write(channel, (kind, value))

    while True:
        (function, arguments, keywords), stop = calls.get()
        send("begun", None)
        try:
            result = function(*arguments, **keywords, on_progress=lambda news: send("progress", news), stop=stop.is_set)
            send("result", result)
        except SceneError as error:
            send("error", str(error))
        except MemoryError:
            send("error", "The solver ran out of memory. Try a sparser edge rule or fewer points a disc.")
        except Exception as error:
            traceback.print_exc()
            send("error", f"The solver failed ({type(error).__name__}); the details are in the server's log.")


def write(channel: Any, message: Any) -> None:
    channel.write(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))
    channel.flush()


def _listen(incoming: BinaryIO, calls: queue.SimpleQueue[tuple[Any, threading.Event]]) -> None:
    stop = threading.Event()
    try:
        while True:
            message = pickle.load(incoming)
            if message == STOP:
                stop.set()
            else:
                stop = threading.Event()
                calls.put((message, stop))
    finally:
        os._exit(0)  # The app has gone, however it ended: no process outlives it.


if __name__ == "__main__":
    main()
