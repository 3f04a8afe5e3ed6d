"""Jobs that take as long as a test needs. Workers import them by name."""

import os
import time
from pathlib import Path


def hold(_, folder):
    """Says who it is, and works until it is let go."""
    Path(folder, "starting").write_text(str(os.getpid()))
    Path(folder, "starting").replace(Path(folder, "pid"))
    while not Path(folder, "go").exists():
        time.sleep(0.005)
    return b"done"


def fail(_, text):
    raise KeyError(text)


def hoard(_, size):
    return bytes(bytearray(int(size))[:1])
