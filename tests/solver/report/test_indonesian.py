"""Indonesian has none of the grammar's English in it, and one word for mass."""

import re

import msgspec
import pytest

import keelsolve
from keelsolve.language import catalogue
from keelsolve.report import render
from tests.builders import example, load, particulars
from tests.first_course import EXERCISES

ENGLISH = re.compile(r"\b(stbd|port|starboard|upright|aft|fwd|forward|stern|head|bow|keel|midship|fixed|full|of)\b")


def in_indonesian(problem):
    problem = problem | {"name": None, "report": problem.get("report", {}) | {"language": "id"}}
    return render(msgspec.convert(problem, keelsolve.Problem), keelsolve.solve(problem), "text")


@pytest.mark.parametrize(
    "problem",
    [
        *(one.problem for one in EXERCISES.values()),
        *map(example, ("course-barge-least-pumping", "course-trim-by-discharge", "course-constant-aft-draft")),
    ],
)
def test_a_report_has_no_english_direction(problem):
    assert ENGLISH.findall(in_indonesian(problem)) == []


def test_values_are_translated_and_names_are_not():
    report = in_indonesian(
        {
            "vessel": particulars(tpc=20, mtc=150, lcf="midship")
            | {"lpp": 100, "frames": {"columns": ["frame", "x"], "rows": [[0, -50], [100, 50]]}},
            "state": {"draft": 5, "trim": "20 cm by the stern"},
            "changes": [
                load(10, lcg="6 m aft of the fp", tcg="3 m to port", name="pallet to port"),
                load(10, lcg="2 fwd of frame 30"),
            ],
            "targets": {"draft_ap": {"max": "fixed + 0.5"}},
        }
    )
    for text in ("20 cm ke buritan", "6 m ke belakang dari FP", "3 m ke kiri", "2 ke depan dari gading 30"):
        assert text in report
    assert "semula + 0.5" in report
    assert "pallet to port" in report


def test_mass_has_one_word():
    """The rest are the centre of gravity, the force of it, heavier, heaviest and deadweight."""
    terms = re.compile("titik berat|gaya berat|lebih berat|terberat|bobot mati")
    sentences = {key: terms.sub("", sentence.lower()) for key, sentence in catalogue("id").items()}
    assert [key for key, sentence in sentences.items() if re.search(r"\b(berat|bobot)", sentence)] == []
