"""What is declared once agrees with the public types and the catalogues."""

import json
from typing import Literal, get_args, get_origin

import msgspec
import pytest

import keelsolve
from keelsolve.formulas.quantities import QUANTITIES
from keelsolve.language import Language, catalogue
from keelsolve.physics.criteria import RULE_SETS
from keelsolve.problem.request import Change, Criteria
from keelsolve.problem.solution import Condition
from keelsolve.problem.units import UNITS
from keelsolve.ship.changes import READERS
from keelsolve.solving.question.evaluator import Evaluator
from keelsolve.solving.question.reading import read_question
from tests.builders import EXAMPLES, solved
from tests.damaged import subdivided
from tests.girders import barge, limits

LANGUAGES = pytest.mark.parametrize("language", get_args(Language))
OPTIONS = {
    field.name: {option.name: option.type for option in msgspec.structs.fields(get_args(get_args(field.type)[0])[0])}
    for field in msgspec.structs.fields(Criteria)
}
KENARI = json.loads((EXAMPLES / "fleet/kenari.json").read_text(encoding="utf-8"))
# For a rule set that Kenari has not the data of: keys of a problem that take the place of hers.
SAMPLES = {
    "kg_limit": {"vessel": KENARI | {"kg_limit": {"columns": ["draft", "kg", "gm"], "rows": [[2, 7, 1], [6, 6, 1]]}}},
    "load_line": {"vessel": KENARI | {"load_line": {"summer": 6}}},
    "strength": {"vessel": barge(strength={"sea": limits([-40, 1, 1], [40, 1, 1])}), "state": {}},
    "marpol_damage": {"vessel": subdivided()},
    "load_line_damage": {"vessel": subdivided()},
}


def lacking(language, keys):
    absent = [key for key in keys if key not in catalogue(language)]
    if absent:
        pytest.fail(f"language/{language} lacks: {', '.join(absent)}", pytrace=False)
    return absent


def test_the_numbers_of_a_condition_are_the_declared_quantities():
    numbers = {
        one.encode_name for one in msgspec.inspect.type_info(Condition).fields if "FloatType" in repr(one.type)[:60]
    }
    assert numbers - {"points", "marks"} == set(QUANTITIES)


@LANGUAGES
def test_each_quantity_has_its_words(language):
    assert lacking(language, [f"{use}.{name}" for name in QUANTITIES for use in ("noun", "title", "label")]) == []


def test_the_unit_of_each_quantity_can_be_written_in_a_value():
    assert {one.kind.unit for one in QUANTITIES.values()} - {"", *(unit.base for unit in UNITS.values())} == set()


def words_of(kind):
    """Those of a `Literal`, however it is wrapped."""
    return get_args(kind) if get_origin(kind) is Literal else [word for one in get_args(kind) for word in words_of(one)]


@pytest.mark.parametrize("name", RULE_SETS)
def test_each_rule_set_declares_the_options_of_its_type(name):
    rule_set, choices = (
        RULE_SETS[name],
        {key: words for key, kind in OPTIONS[name].items() if (words := words_of(kind))},
    )
    assert set(rule_set.options) == OPTIONS[name].keys() - choices.keys() - {"cases"}
    assert rule_set.of_damage == ("cases" in OPTIONS[name])
    assert rule_set.choices.keys() == choices.keys()
    assert [key for key, usual in rule_set.choices.items() if usual not in choices[key]] == []


@LANGUAGES
@pytest.mark.parametrize("name", RULE_SETS)
def test_each_rule_set_has_its_words(language, name):
    choices = [f"choice.{word}" for kind in OPTIONS[name].values() for word in words_of(kind)]
    assert lacking(language, [f"rule_set.{name}", *(f"label.{option}" for option in OPTIONS[name]), *choices]) == []
    criteria = {name: dict.fromkeys(RULE_SETS[name].options, 5)}
    problem = {"vessel": KENARI, "state": {"draft": 5, "kg": 5}, "criteria": criteria} | SAMPLES.get(name, {})
    question = read_question(msgspec.convert(problem, keelsolve.Problem), None, EXAMPLES / "fleet")
    checks = Evaluator(question, {}).at([]).assessments[0][name].checks
    assert lacking(language, [f"check.{name}_{check}" for check in checks]) == []


@LANGUAGES
def test_each_kind_of_change_is_read_and_named(language):
    assert set(READERS) == set(get_args(Change))
    assert lacking(language, [f"choice.{kind.__struct_config__.tag}" for kind in READERS]) == []


def test_an_objective_feels_a_tank_s_level_as_well_as_the_totals():
    """The tanks lie one in the other, so nothing but the level of A tells them apart."""
    tank = {"capacity": 100, "lcg": 0, "vcg": 1}
    problem = {
        "vessel": {"lpp": 60, "breadth": 10, "depth": 6, "hull": {"type": "box"}, "tanks": {"A": tank, "B": tank}},
        "state": {"draft": 3, "kg": 3, "tanks": {"B": 80}},
        "changes": [{"type": "ballast"}],
        "objective": {"maximize": "gm + tanks.A.mass"},
    }
    assert solved(problem).after.tanks["A"].mass == pytest.approx(80)
