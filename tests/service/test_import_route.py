"""Drafting a vessel from a ZIP over HTTP."""

import json

import pytest
from click.testing import CliRunner

from keelsolve_service.cli import main
from tests.service.serving import ROOT
from tests.service.test_writable import packed, table, vessel

FLEET = ROOT / "examples/fleet"
TANK = "sounding,volume,lcg,vcg,inertia\n0,0,5,0,10\n1,50,5,0.5,10\n2,100,5,1,10\n"


@pytest.fixture
def draft(client):
    def posted(members, *settings, status=200, **query):
        body = members if isinstance(members, bytes) else packed(members)
        response = client.post("/v1/import", content=body, params={"set": settings, **query})
        assert response.status_code == status, response.text
        return response.json()

    return posted


def test_it_drafts_what_the_command_does_and_stores_nothing(draft, fleet_folder, tmp_path):
    files = {path.relative_to(FLEET).as_posix(): path.read_bytes() for path in FLEET.glob("kenari/**/*.csv")}
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    before = set(fleet_folder.rglob("*"))
    command = ["import", str(tmp_path / "kenari"), "-o", str(tmp_path / "her.json"), "--format=json"]
    settings = "lpp=96", "tanks.double*.use=ballast"
    printed = json.loads(CliRunner().invoke(main, [*command, *(f"--set={one}" for one in settings)]).stdout)
    answer = draft(files | {"__MACOSX/kenari/._hydrostatics.csv": "x"}, *settings)
    assert answer["ready"]
    assert answer["vessel"]["tanks"]["double_bottom_1_port"]["use"] == "ballast"
    for key in "vessel", "settled", "unplaced":
        assert answer[key] == printed[key]
    assert [one["source"] for one in answer["placed"]] == [one["source"] for one in printed["placed"]]
    assert [one["why"] for one in answer["to_state"]] == [one["why"] for one in printed["to_state"]]
    assert set(fleet_folder.rglob("*")) == before


def test_a_choice_is_a_setting_that_can_be_sent_back(draft):
    files = {"old one.csv": table(7), "new one.csv": table(8)}
    first = draft(files, language="id")
    assert not first["ready"]
    assert "Pilih salah satu" in first["to_state"][0]["why"]
    (choice,) = [one for one in first["to_state"][0]["choices"] if "new one" in one]
    assert draft(files, choice)["vessel"]["hull"]["hydrostatics"] == {"file": "new one.csv"}


def test_it_says_which_tanks_lack_a_use(draft):
    answer = draft({"h.csv": table(8), "no 1.csv": TANK, "ballast 2.csv": TANK.replace(",5,", ",9,")})
    assert [one["ids"] for one in answer["to_state"] if one["key"] == "tanks.ID.use"] == [["no_1"]]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_her_json_finds_tables_that_have_lost_their_folders(draft, encoding):
    her = vessel(file="..\\Tables\\Curves.csv") | {"name": "Héron", "tanks": {"a.b": {"table": {"file": "t/1.csv"}}}}
    files = {"heron.json": json.dumps(her, ensure_ascii=False).encode(encoding), "curves.csv": table(8)}
    answer = draft(files | {"1.csv": TANK, "notes.txt": "Hello"}, "breadth=12")
    assert (answer["ready"], answer["source"]) == (True, "heron.json")
    tanks = {"a.b": {"table": {"file": "1.csv"}}}
    assert answer["vessel"] == vessel(file="curves.csv") | {"name": "Héron", "tanks": tanks, "breadth": 12}
    assert [one["value"] for one in answer["settled"]] == ["curves.csv", "1.csv"]
    assert [one["source"] for one in answer["unplaced"]] == ["notes.txt"]


@pytest.mark.parametrize(
    ("member", "lacking"), [("1.csv", ["p", "s"]), ("port/1.csv", ["s"]), ("other/1.csv", ["p", "s"])]
)
def test_one_file_never_stands_for_two(draft, member, lacking):
    tanks = {"p": {"table": {"file": "port/1.csv"}}, "s": {"table": {"file": "starboard/1.csv"}}}
    answer = draft({"her.json": {"tanks": tanks}, member: TANK})
    assert not answer["ready"]
    assert [one["key"] for one in answer["to_state"]] == [f"tanks.{id}.table.file" for id in lacking]


@pytest.mark.parametrize(
    ("text", "told"),
    [('{"hull": {"type": "box"},}', "line 1, column 26"), ('{"hull": {"type": "box"}, "lbp": 3}', "'lbp'")],
)
def test_her_faulty_json_is_not_passed_over(draft, text, told):
    answer = draft({"her.json": text, "h.csv": table(8)})
    assert (answer["ready"], answer["vessel"]) == (False, {})
    assert answer["fault"].startswith("her.json: ")
    assert told in answer["fault"]


def test_of_several_vessels_one_must_be_named(draft):
    files = {"a.json": {"lpp": 50}, "b.json": {"lpp": 60}}
    first = draft(files)
    assert (first["ready"], first["vessels"], first["vessel"]) == (False, ["a.json", "b.json"], {})
    assert draft(files, source="b.json")["vessel"] == {"lpp": 60}
    assert draft(files, source="c.json", status=422)["pointer"] == "/source"


@pytest.mark.parametrize("members", [{"h.csv": table(8)}, {"her.json": vessel(file="h.csv")}])
def test_a_setting_reaches_no_file_of_the_servers(draft, fleet_folder, members):
    answer = draft(members, f"hull.hydrostatics.file={fleet_folder / 'table.csv'}")
    assert not answer["ready"]
    assert "The ZIP has no" in answer["fault"]


@pytest.mark.parametrize(
    ("members", "setting", "status", "code"),
    [
        (table(8).encode(), "lpp=1", 422, "bad_zip"),
        ({"../h.csv": table(8)}, "lpp=1", 422, "bad_zip"),
        ({f"{number}.csv": "" for number in range(1001)}, "lpp=1", 413, "limit"),
        ({"letter.txt": "Dear Captain"}, "lpp=1", 422, "no_tables"),
        ({"h.csv": table(8)}, "lpp", 422, "bad_value"),
        ({"h.csv": table(8)}, "lbp=1", 400, "unknown_key"),
        ({"h.csv": table(8)}, "a." * 2000 + "a=1", 422, "limit"),
        ({"h.csv": table(8)}, "lpp=" + '{"a":' * 100 + "1" + "}" * 100, 422, "limit"),
    ],
    ids=range(8),
)
def test_refusals(draft, members, setting, status, code):
    assert draft(members, setting, status=status)["code"] == code
