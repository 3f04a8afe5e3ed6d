import asyncio
import json
import random

from keelsolve_service.batches import solving
from keelsolve_service.batches.ordering import Workers, in_order
from keelsolve_service.batches.request import read_batch
from keelsolve_service.batches.solving import solve_part
from keelsolve_service.settings import Settings
from keelsolve_service.workers.pool import Pool
from tests.service.batches.faulty import solve_but_for_two
from tests.service.batches.helpers import case, parsed, sweep


def source(document):
    return read_batch(None, json.dumps(document).encode(), 10**6)


async def rows_from(sources, workers, start=0):
    return parsed(b"".join([done.lines async for done in in_order(sources, workers, start)]))


def test_rows_come_once_and_in_order_however_parts_are_cut_and_finish():
    chance = random.Random(6)

    async def solve(part):
        await asyncio.sleep(chance.random() / 200)
        return solve_part(None, part[: chance.randint(1, len(part))], 20)

    sources = [source(sweep(150)), source({"problems": [case(h=h) for h in range(6, 26)]}), source(sweep(30))]
    rows = asyncio.run(rows_from(sources, Workers(solve, lambda: chance.randint(1, 4)), start=7))
    heights = [8 + step / 1000 for step in range(150)]
    assert [row["index"] for row in rows] == list(range(7, 200))
    assert [round(row["parameters"]["h"] * 1000) for row in rows] == [
        round(h * 1000) for h in [*heights, *range(6, 26), *heights[:30]][7:]
    ]


def test_a_row_that_kills_or_outlasts_its_worker_spoils_no_other():
    async def run():
        pool = Pool("test", 2, 0, Settings(solve_seconds=0.5, grace_seconds=0.3), None)
        async with pool.running():
            workers = Workers(lambda part: pool.run(solve_but_for_two, part, patient=True), lambda: 2)
            return await rows_from([source(sweep(14))], workers)

    rows = asyncio.run(run())
    assert [row["index"] for row in rows] == list(range(14))
    assert {row["index"]: row["error"]["code"] for row in rows if "error" in row} == {5: "worker_died", 9: "time_limit"}


def test_a_fault_in_keelsolve_is_one_row_s_error(monkeypatch):
    def answer(question, parameters, *rest, real=solving.answer):
        return real(question, parameters, *rest) if parameters["h"] != 10 else {}["secret"]

    monkeypatch.setattr(solving, "answer", answer)
    (part,) = source({"problems": [case(h=10), case(h=9)]}).parts(0, 0, lambda: 2)
    done = solve_part(None, part, 20)
    if done.count == 1:  # a busy machine may end the turn early
        done.lines += solve_part(None, part[1:], 20).lines
    assert [row.get("error", {}).get("code") for row in parsed(done.lines)] == ["internal", None]
    assert "KeyError" in done.trace
    assert b"secret" not in done.lines
