"""`python -m benchmarks [SUBJECT...]`: each subject is a module here whose `figures()` yields `Figure`s."""

import importlib
import os
import pkgutil
import sys
from pathlib import Path

# One thread each, for us and for peers. These are read when the libraries are first imported.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS", "RAYON_NUM_THREADS"):
    os.environ[variable] = "1"

if __name__ == "__main__":
    names = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]) if module.name != "__main__"]
    for name in sys.argv[1:] or names:
        module = importlib.import_module(f"benchmarks.{name}")
        # The others are helpers, or commands of their own.
        if hasattr(module, "figures") or sys.argv[1:]:
            print(f"\n== {name}", flush=True)
            for figure in module.figures():
                print(figure, flush=True)
