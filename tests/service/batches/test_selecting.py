import pytest

from keelsolve import InputError
from keelsolve_service.batches.selecting import checked_paths, trimmed, value_at

SOLUTION = {
    "status": "solved",
    "after": {
        "gm": 1.0,
        "tanks": {"No": {"mass": 1}, "No.1": {"mass": 2, "fsm": 3}},
        "gz": [{"gz": 0}, {"gz": 4}, {"gz": 5}],
    },
    "targets": {"marks.aft": {"met": True, "value": 6}},
    "warnings": [],
}


@pytest.mark.parametrize(
    ("path", "kept", "value"),
    [
        ("after.tanks.No.1.mass", {"after": {"tanks": {"No.1": {"mass": 2}}}}, 2),
        ("after.tanks.*.mass", {"after": {"tanks": {"No": {"mass": 1}, "No.1": {"mass": 2}}}}, [1, 2]),
        ("targets.marks.aft.met", {"targets": {"marks.aft": {"met": True}}}, True),
        ("after.gz.1.gz", {"after": {"gz": [{}, {"gz": 4}]}}, 4),
        ("warnings", {"warnings": []}, []),
        ("nearest.after.gm", {}, None),
    ],
)
def test_a_path_reads_the_same_in_the_trimmed_solution(path, kept, value):
    solution = trimmed(SOLUTION, checked_paths([path], ""))
    assert solution == {"status": "solved"} | kept
    assert value_at(solution, path) == value_at(SOLUTION, path) == value


@pytest.mark.parametrize(
    ("path", "cure"),
    [
        ("after.gmm", "mean gm"),
        ("unknowns.x.valu", "mean value"),
        ("plan.mass", "a list"),
        ("status.x", "ends"),
        ("", "keys"),
    ],
)
def test_a_path_that_no_solution_has_is_refused(path, cure):
    with pytest.raises(InputError, match=cure):
        checked_paths([path], "/select")
