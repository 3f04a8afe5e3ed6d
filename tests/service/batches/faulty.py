"""A job for workers, who import it by name."""

import os
import time

from keelsolve_service.batches.solving import solve_part


def solve_but_for_two(fleet, part):
    rows = range(part.first, part.first + len(part))
    if 5 in rows:
        os._exit(1)
    if 9 in rows:
        time.sleep(60)
    return solve_part(fleet, part, 20)
