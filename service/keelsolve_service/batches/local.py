"""Parts solved by processes of this machine."""

import asyncio
import contextlib
import multiprocessing
import os
import sys
from collections.abc import AsyncIterator

from keelsolve.interface import Fleet
from keelsolve_service.batches import solving
from keelsolve_service.batches.ordering import Workers
from keelsolve_service.batches.parts import Listed, Part
from keelsolve_service.settings import Settings
from keelsolve_service.workers.pool import Pool
from keelsolve_service.workers.process import WARM_MODULE


def workers_of(pool: Pool, seconds: float, width: int) -> Workers:
    return Workers(lambda part: pool.run(solving.solve_part, part, seconds, patient=True), lambda: width)


def quick_first(quick: Pool, settings: Settings, workers: Workers) -> Workers:
    """For a batch of one row: if that is a small problem, it does not wait behind long work."""

    async def solve(row: Part) -> solving.Done:
        done = None
        if isinstance(row, Listed) and len(row.cases[0].head) <= settings.quick_body_bytes and not row.shared:
            job = quick.run(solving.solve_row_if_quick, row, settings.seconds_if_quick, patient=True)
            # If the caller hangs up, it costs less to finish than to replace the worker.
            done = await asyncio.shield(job)
        return done or await workers.solve(row)

    return Workers(solve, workers.width)


@contextlib.asynccontextmanager
async def own_workers(count: int, fleet: Fleet | None, seconds: float, geometry: bool) -> AsyncIterator[Workers]:
    """The geometry kernel is compiled first if it is needed, so that no row's time goes on that."""
    warm = WARM_MODULE if geometry else solving.__name__
    if sys.platform != "win32":
        multiprocessing.set_forkserver_preload([warm])
    # Each worker has a core, and threads within it would only contend.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    pool = Pool("batch", count, 0, Settings(solve_seconds=seconds), fleet, warm)
    async with pool.running():
        # A second part waits for each, so that none is idle while rows are written.
        yield workers_of(pool, seconds, 2 * count)
