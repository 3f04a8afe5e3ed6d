"""The marker that other tests rely on finds the faults that it is meant to."""

from types import SimpleNamespace

import pytest

from keelsolve.problem.solution import Answer, Step, StepTable
from tests.marking import faults

GIVEN = {"mass": 80, "tpc": "14 t/cm", "lever": "480 mm", "km": 7.5, "kg": "6,8"}


def marked(text, rows=None):
    step = Step("step", "", text, table=rows and StepTable([], rows))
    solution = SimpleNamespace(working=[step], unknowns={"w": Answer(value=80 * 14 / 0.48, unit="t")})
    return faults(GIVEN, solution)


@pytest.mark.parametrize(
    "text",
    [
        "GM = KM − KG = 7.5 − 6.8 = 0.7 m\nθ = arctan(TCG / GM) = arctan(0.48 / 0.7) = 34.439°, or 34.44° to port",
        "BM = B² / (12 × T) = 14² / (12 × 6.8) = 2.402 m",
        "0.48w / 14 = 80\n0.48w = 1120\nw = 1120 / 0.48 = 2333.3 t",
    ],
)
def test_sound_working_has_no_fault(text):
    assert marked(text) == []


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("GM = KM − KG = 7.5 − 6.9 = 0.6 m", "6.9 from nowhere"),
        ("GM = KM − KG = 7.5 − 6.8 = 0.8 m", "7.5 − 6.8 is 0.7"),
        ("GM = KM − KG = 6.8 − 7.5 = 0.7 m", "6.8 − 7.5 is -0.7"),
        ("GM = 0.7 m", "0.7 from nowhere"),
        ("GM = 0\n(1713.2 − 4.4096w) / 80 = 0", "1713.2, 4.4096 from nowhere"),
        ("0.48w / 14 = 80\n0.48w = 1200", "the answer does not meet it"),
        ("0.48w / 14 = 80\nw = 2333.3 t", "2333.3 from nowhere"),
    ],
)
def test_a_fault_is_named(text, fault):
    (found,) = marked(text)
    assert fault in found


def test_a_cell_comes_from_its_row_or_its_column():
    rows = [["Ship", "80", "6.8", "544"], ["Loaded", "w", "7.5", "7.5w"], ["Total", "80 + w", "", "544 + 7.5w"]]
    assert marked("", rows) == []
    rows[0][2] = "15.5"
    assert "15.5 from nowhere" in marked("", rows)[0]
