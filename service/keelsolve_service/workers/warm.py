"""Importing this pays for imports and compilation. Workers are forked from a process that has done so."""

import gc

from keelsolve_service import jobs

jobs.warm_up()
# What is loaded by now lives for ever: the collector need not scan it, nor copy its pages in each worker.
gc.freeze()
