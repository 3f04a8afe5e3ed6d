import json
from functools import partial

import numpy as np
import pytest

from keelsolve import InputError, solve
from keelsolve.problem.decoding import convert, decode
from keelsolve.problem.request import Problem, State

LOAD = {"type": "load", "mass": 1}


def decoded(data):
    return decode(data, Problem)


def refusal(read, data):
    with pytest.raises(InputError) as caught:
        read(data)
    assert caught.value.status == 400
    return caught.value


@pytest.mark.parametrize(
    ("keys", "pointer", "words"),
    [
        ({"changes": [LOAD | {"vgc": 1}]}, "/changes/0/vgc", "did you mean vcg?"),
        ({"changes": [LOAD | {"KG": 1}]}, "/changes/0/KG", "did you mean vcg?"),
        ({"changes": [LOAD, {"type": "lod"}]}, "/changes/1/type", "did you mean load?"),
        ({"changes": [{"mass": 1}]}, "/changes/0/type", "discharge, shift"),
        ({"changes": [{"type": ["load"]}]}, "/changes/0/type", "discharge, shift"),
        ({"changes": [{"type": "transfer", "to": "a", "mass": 1}]}, "/changes/0/from", "missing"),
        ({"changes": LOAD}, "/changes", "a list, not an object"),
        ({"targets": {"a/b": {"minimum": 1}}}, "/targets/a~1b/minimum", "min, max, within"),
        ({"vessel": {"tanks": {"FP": {"capacity": True}}}}, "/vessel/tanks/FP/capacity", "a number or text, not true"),
        ({"vessel": {"tanks": {"FP": {"divisions": 1.5}}}}, "/vessel/tanks/FP/divisions", "whole number"),
        ({"parameters": {"p": "3"}}, "/parameters/p", "a number, not the text '3'"),
        ({"report": {"language": "EN"}}, "/report/language", "did you mean en?"),
        ({"state": {"kg": float("nan")}}, "/state/kg", "NaN"),
        ({"state": {"kg": float("-inf")}}, "/state/kg", "infinite"),
        ({"state": {"kg": 10**400}}, "/state/kg", "too large"),
        ({"name": "a\ud800"}, "/name", "\\ud800"),
        ({"unknowns": {"\udc00": {}}}, "/unknowns", "\\udc00"),
    ],
)
def test_a_fault_is_pointed_at_in_bytes_and_in_dicts(keys, pointer, words):
    problem = {"state": {}} | keys
    for error in (refusal(solve, problem), refusal(decoded, json.dumps(problem).encode())):
        assert error.pointer == pointer
        assert words in error.detail


@pytest.mark.parametrize(
    ("data", "pointer", "words"),
    [
        (b"", "", "empty"),
        (b"[]", "", "an object, not a list"),
        (b'{"state": {},\n  }', "", "comma"),
        (b'{"state":\n {"kg": 4,5}}', "", "line 2, column 11: a number takes a decimal point"),
        (b"{'state': {}}", "", "double quotes"),
        (b'{"state": {"kg": 4', "", "brackets"),
        (b'{"name": "a\nb"}', "", "line 1, column 12"),
        (b'{"state": {"kg": 1e999}}', "/state/kg", "too large"),
        (b'{"state": {"kg": ' + b"9" * 5000 + b"}}", "/state/kg", "too large"),
        (b'{"state": {"kg": 4, "kg": 5}}', "/state/kg", "more than once"),
        (b'{"name": "\\u003a", "state": {"kg": 4, "k\\u0067": 5}}', "/state/kg", "more than once"),
        (b"[" * 100_000, "", "64 levels"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_document_that_is_not_sound_json_is_refused(data, pointer, words):
    error = refusal(decoded, data)
    assert error.pointer == pointer
    assert words in error.detail


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_any_usual_encoding_is_read(encoding):
    data = '{"name": "a: b", "state": {"list": "5° to port"}}'.encode(encoding)
    assert decoded(data) == Problem(name="a: b", state=State(list_="5° to port"))


@pytest.mark.parametrize(("name", "encoding"), [("Крупный сухогруз", "cp1251"), ("貨物船の積付表", "cp932")])
def test_a_name_in_another_script_is_read_with_the_signs_beside_it(name, encoding):
    data = json.dumps({"name": name, "state": {"list": "5°"}}, ensure_ascii=False, indent=2).encode(encoding)
    assert decoded(data) == Problem(name=name, state=State(list_="5°"))


def test_numpy_values_are_numbers():
    assert convert({"state": {"tanks": {"a": np.float64(5)}}}, Problem).state.tanks == {"a": 5}
    problem = convert({"state": {"kg": np.float32(4.5)}, "report": {"heel_angles": np.arange(2)}}, Problem)
    assert (problem.state.kg, problem.report.heel_angles) == (4.5, [0, 1])


def test_a_problem_built_in_python_is_checked_too():
    problem = Problem(state=State(kg=float("nan")))
    assert refusal(partial(convert, type=Problem), problem).pointer == "/state/kg"


def test_a_dict_that_holds_itself_is_refused():
    problem = {}
    problem["state"] = problem
    assert refusal(solve, problem).code == "limit"
