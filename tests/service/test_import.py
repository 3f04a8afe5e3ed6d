"""`keelsolve import`, on folders of made-up tables."""

import gzip
import json
import re
import shlex
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from keelsolve.drafting import walking
from keelsolve_service.cli import main
from tests.workbooks import workbook

FLEET = Path(__file__).resolve().parents[2] / "examples/fleet"
LPP = 100
KN = "Displacement (t),10°,20°,30°\n2000,1.3,2.6,3.8\n4000,1.2,2.4,3.6\n8000,1.1,2.3,3.4\n"
LIMITS = "x (m),Shear (t),Bending (t.m)\n10,{0},9000\n90,{0},9000\n"


def text_of(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def hydrostatics(x=lambda x: x, by_stern=0.0, density=1.025, spread=1.0):
    """`x` turns metres forward of midship into the booklet's axes. With no `spread`, B and F stay put."""
    rows = [["Draft (m)", "Displacement (t)", "Volume (m3)", "TPC", "MTC", "LCB", "LCF", "KM"]]
    for draft in range(2, 8):
        lcb, lcf = spread * (1.2 - 0.2 * draft) - 8 * by_stern / draft, spread * (2.2 - 0.7 * draft)
        centres = round(x(lcb), 3), round(x(lcf), 3)
        rows.append([draft, 1200 * draft * density, 1200 * draft, 12 * density, 78, *centres, 9 - draft / 4])
    return rows


def tank(x=0.0, y=0.0, title=""):
    rows = [[level, 50 * level, x, y, level / 2, 40] for level in range(4)]
    return (title and title + "\n") + text_of([["Sounding (m)", "Volume (m3)", "LCG", "TCG", "VCG", "Inertia"], *rows])


@pytest.fixture
def run(tmp_path):
    def run(files, *settings, options=("--force", "--format", "json"), output="ship.json"):
        (folder := tmp_path / "files").mkdir(exist_ok=True)
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            content = text_of(content) if isinstance(content, list) else content
            (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        stated = [word for setting in settings for word in ("--set", setting)]
        return CliRunner().invoke(main, ["import", str(folder), "-o", str(tmp_path / output), *options, *stated])

    return run


@pytest.fixture
def draft(run, tmp_path):
    def draft(files, *settings):
        result = run(files, *settings)
        assert result.exit_code in (0, 1), result.output
        told = json.loads(result.stdout)
        assert told["vessel"] == json.loads((tmp_path / "ship.json").read_text("utf-8"))
        assert result.exit_code == (not told["ready"])
        told["urgent"] = [wanted["key"] for wanted in told["to_state"] if wanted["urgent"]]
        told["wanted"] = {wanted["key"]: wanted for wanted in told["to_state"]}
        told["left"] = {left["source"]: left["code"] for left in told["unplaced"]}
        return told

    return draft


def files_of(value, key=""):
    if not isinstance(value, dict):
        return {}
    if "file" in value:
        return {key: value["file"]}
    return {at: file for name, own in value.items() for at, file in files_of(own, f"{key}.{name}").items()}


@pytest.mark.parametrize("name", ["kenari", "merbau"])
def test_the_examples_get_the_tables_and_axes_that_their_own_files_give(draft, tmp_path, name):
    shutil.copytree(FLEET / name, tmp_path / "files")
    filed = json.loads((FLEET / f"{name}.json").read_text("utf-8"))
    first = draft({})
    assert (first["urgent"], "lpp" in first["vessel"]) == (["lpp"], False)
    least, most = (int(word) for word in first["wanted"]["lpp"]["hint"].split() if word.isdigit())
    assert least < filed["lpp"] < most
    told = draft({}, f"lpp={filed['lpp']}")
    assert told["ready"]
    assert told["vessel"]["axes"]["x_origin"] == filed["axes"]["x_origin"]
    # Merbau's tanks are filed in pairs that share a table.
    ours, hers = ({at: Path(file).name for at, file in files_of(own).items()} for own in (told["vessel"], filed))
    assert {item for item in ours.items() if not item[0].startswith(".tanks")} < set(hers.items())
    assert set(ours.values()) == set(hers.values())


def test_tables_are_known_by_their_contents_whatever_they_are_called(draft):
    told = draft(
        {
            "kn.csv": hydrostatics(),
            "hydrostatics.csv": gzip.compress(KN.encode()),
            "deep/er/1.dat": "Draft,Flooding angle\n2,70\n7,35\n",
            "2.txt": json.dumps([{"draft": 2, "deckEdgeAngle": 40}, {"draft": 7, "deckEdgeAngle": 9}]),
            "3": "Draft (m),Max KG (m)\n2,7.5\n7,6.4\n",
            "4": "Frame,x (m)\n0,-50\n160,50\n",
            "5": "x (m),2,4,8\n-50,0,1,20\n0,28,60,124\n50,0,1,4\n",
            "6": "Item,Aft end (m),Fwd end (m),Mass (t)\nAft,-50,0,900\nFore,0,50,700\n",
            "7": LIMITS.format(900).replace("\n10", "\n-40").replace("\n90", "\n40"),
            "8": LIMITS.format(700).replace("\n10", "\n-40").replace("\n90", "\n40"),
            "9": "Sounding (m),Volume (m3),LCG,VCG,Grain moment (m4)\n0,0,5,1,0\n4,900,5,3,800\n8,1800,5,5,90\n",
        },
        "lpp=100",
    )
    assert {key: Path(file).name for key, file in files_of(told["vessel"]).items()} == {
        ".hull.hydrostatics": "kn.csv",
        ".hull.cross_curves": "hydrostatics.csv",
        ".flooding_angle": "1.dat",
        ".deck_edge_angle": "2.txt",
        ".kg_limit": "3",
        ".frames": "4",
        ".hull.bonjean": "5",
        ".lightship.distribution": "6",
        ".strength.harbour": "7",
        ".strength.sea": "8",
        ".holds.9.table": "9",
    }
    assert (told["fault"], told["left"], told["vessel"]["lightship"]["mass"]) == (None, {}, 1600)


@pytest.mark.parametrize("trim_positive", ["stern", "head"])
@pytest.mark.parametrize("x_positive", ["forward", "aft"])
@pytest.mark.parametrize(("x_origin", "origin"), [("ap", -LPP / 2), ("midship", 0), ("fp", LPP / 2)])
def test_her_axes_come_from_sheets_named_by_trims(draft, x_origin, origin, x_positive, trim_positive):
    along, trimming = (1 if x_positive == "forward" else -1), (1 if trim_positive == "stern" else -1)
    sheets = {f"{t:.1f}": hydrostatics(lambda x: along * (x - origin), trimming * t) for t in (-0.5, 0, 0.5)}
    told = draft({"a.xlsx": workbook(**sheets)})
    assert told["vessel"]["hull"]["hydrostatics"] == {"file": "files/a.xlsx"}
    assert told["vessel"]["axes"] == {"x_origin": x_origin, "x_positive": x_positive, "trim_positive": trim_positive}
    assert told["urgent"] == ["lpp"] * (x_origin != "midship")


def test_two_tables_by_trims_in_one_workbook(draft):
    levers = [line.split(",") for line in KN.splitlines()]
    sheets = {"Hyd trim 0": hydrostatics(), "Hyd trim 1": hydrostatics(by_stern=1), "KN": levers, "Notes": [["None"]]}
    told = draft({"a.xlsx": workbook(**sheets)}, "lpp=100")
    assert told["vessel"]["hull"]["hydrostatics"]["sheets"] == ["Hyd trim 0", "Hyd trim 1"]
    assert (told["vessel"]["hull"]["cross_curves"]["sheet"], told["ready"]) == ("KN", True)


def test_axes_that_are_not_settled_are_asked_for_and_not_written(draft):
    files = {"barge.csv": hydrostatics(lambda x: x + 50, spread=0), "tank.csv": tank(20, 3)}
    told = draft(files)
    assert "axes" not in told["vessel"]
    assert told["urgent"] == ["axes.x_positive", "axes.x_origin", "axes.y_positive"]
    assert draft(files, "axes.x_positive=aft")["vessel"]["axes"]["x_origin"] == "fp"


def test_tables_that_disagree_settle_nothing(draft):
    files = {"h.csv": hydrostatics(), "fore peak.csv": tank(-46), "aft peak.csv": tank(47)}
    told = draft(files | {"1 P.csv": tank(y=3), "2 S.csv": tank(y=3)})
    assert told["vessel"]["axes"] == {"x_origin": "midship"}
    assert all("disagree" in told["wanted"][key]["hint"] for key in ("axes.x_positive", "axes.y_positive"))


def test_what_is_stated_stands_and_a_doubt_is_told(draft):
    told = draft({"h.csv": hydrostatics()}, "axes.x_positive=aft", "hull.density=null", "name=7")
    assert (told["vessel"]["axes"]["x_positive"], told["vessel"]["name"]) == ("aft", "7")
    assert "density" not in told["vessel"]["hull"]
    assert "point to forward" in told["wanted"]["axes.x_positive"]["why"]


@pytest.mark.parametrize(("ratio", "density"), [(1.025, 1.025), (1.03, 1.025), (1.0, 1.0), (1.015, None)])
def test_the_water_comes_from_displacement_over_volume(draft, ratio, density):
    told = draft({"h.csv": hydrostatics(density=ratio)})
    assert told["vessel"]["hull"].get("density") == density
    assert ("hull.density" in told["wanted"]) == (density is None)


@pytest.mark.parametrize(("to_port", "side"), [(1, "port"), (-1, "starboard")])
def test_a_sounding_book_becomes_tanks(draft, to_port, side):
    book = "\n".join(
        [
            tank(10, 4 * to_port, "Compartment ident: R2.01P\nCompartment descr: NO.1 W.B.TK(P)"),
            tank(10, -4 * to_port, "Compartment ident: R2.01S\nCompartment descr: NO.1 W.B.TK(S)"),
            tank(-30, 0, "Compartment ident: R3.1\nCompartment descr: H.F.O.TK\nContents: oil (RHO = 0.97)"),
            tank(-35, 0, "Compartment ident: R4.1\nCompartment descr: F.W.TK"),
            tank(-38, 0, "Compartment ident: R5.1\nCompartment descr: F.O. SLUDGE TK"),
            tank(40, 0, "Compartment ident: R6.1\nCompartment descr: FWD DEEP TK"),
            tank(42, 0, "Compartment ident: R7.1\nCompartment descr: F.W./W.B. TK"),
        ]
    )
    told = draft({"book.txt": book, "h.csv": hydrostatics()})
    tanks = told["vessel"]["tanks"]
    assert {id: (own.get("use"), own.get("density")) for id, own in tanks.items()} == {
        "R2_01P": ("ballast", 1.025),
        "R2_01S": ("ballast", 1.025),
        "R3_1": ("fuel", 0.97),
        "R4_1": ("fresh_water", 1.0),
        "R5_1": ("other", None),
        "R6_1": (None, None),
        "R7_1": (None, None),
    }
    assert (tanks["R3_1"]["name"], told["vessel"]["axes"]["y_positive"], told["ready"]) == ("H.F.O.TK", side, True)
    bases = {own["key"]: own["basis"] for own in told["settled"]}
    assert (bases["tanks.R3_1.density"], bases["tanks.R4_1.density"]) == ("stated", "inferred")
    assert "R6_1, R7_1" in told["wanted"]["tanks.ID.use"]["why"]
    assert draft({}, "tanks.R6*.use=cargo")["vessel"]["tanks"]["R6_1"]["use"] == "cargo"


@pytest.mark.parametrize(("by_stern", "positive"), [(1, "stern"), (-1, "head")])
def test_a_pipe_at_the_aft_end_reads_deeper_with_trim_by_the_stern(draft, by_stern, positive):
    title = "Aft end x = 10.0 m\nFore end x = 20.0 m\nSounding pipe x = 10.3 m\n"
    rows = [[level, 50 * level, 50 * level - 2 * by_stern, 15, level / 2] for level in (1, 2, 3)]
    told = draft({"a.csv": title + text_of([["Sounding (m)", "Tr=0", "Tr=1", "LCG", "VCG"], *rows])})
    assert told["vessel"]["axes"] == {"x_positive": "forward", "trim_positive": positive}
    assert (told["vessel"]["tanks"]["a"]["aft_end"], told["vessel"]["tanks"]["a"]["fwd_end"]) == (10, 20)


def test_of_two_rivals_neither_is_taken_until_one_is_chosen(draft):
    told = draft({"old.csv": hydrostatics(spread=0.9), "new.csv": hydrostatics(), "kn.csv": KN, "kn (copy).csv": KN})
    assert told["left"] == {"old.csv": "rival", "new.csv": "rival", "kn.csv": "copy"}
    assert "hydrostatics" not in told["vessel"]["hull"]
    choice = told["wanted"]["hull.hydrostatics"]["choices"][0]
    told = draft({}, choice.removeprefix("--set ").strip("'"))
    assert (told["vessel"]["hull"]["hydrostatics"], told["ready"]) == ({"file": "files/new.csv"}, True)
    assert (told["left"]["old.csv"], told["vessel"]["axes"]["x_positive"]) == ("other_chosen", "forward")


def test_what_has_no_place_is_listed_with_the_reason(draft, tmp_path):
    (tmp_path / "files").mkdir()
    (tmp_path / "files/loop").symlink_to(tmp_path / "files")
    told = draft(
        {
            "h.csv": hydrostatics(),
            "a.csv": "Draft,Angle\n2,70\n7,35\n",
            "b.csv": LIMITS.format(700),
            "capacities.csv": "Tank,Volume (m3),LCG,VCG\nFore peak,80,46,4\nAft peak,90,-47,6\nDB 1,200,20,0.6\n",
            "crew.csv": "Name,Age\nAnn,41\nBo,29\n",
            "empty.csv": "",
            "scan.pdf": b"%PDF-1.4\n\x00\x01",
            "1/2/3/4/5/kn.csv": KN,
            ".hidden/kn.csv": KN,
        }
    )
    assert told["left"] == {
        "a.csv": "doubt",
        "b.csv": "doubt",
        "capacities.csv": "list",
        "crew.csv": "unknown",
        "empty.csv": "empty",
        "scan.pdf": "unreadable",
        "1/2/3/4/5": "too_deep",
        "loop": "not_a_file",
    }
    assert list(files_of(told["vessel"])) == [".hull.hydrostatics"]


def test_one_table_may_hold_both_angles(draft):
    vessel = draft({"a.csv": "Draft,Deck edge angle,Flooding angle\n2,40,70\n7,9,35\n"})["vessel"]
    assert (vessel["deck_edge_angle"]["map"], vessel["flooding_angle"]["map"]) == ({"angle": 2}, {"angle": 3})


def test_a_script_that_speaks_of_frames_is_no_rival_to_her_frames(draft):
    script = (FLEET / "kenari_holds/make_tables.py").read_text("utf-8")
    told = draft({"frames.csv": "Frame,x (m)\n0,0\n160,96\n", "make.py": script})
    assert (list(told["left"]), "frames" in told["vessel"]) == (["make.py"], True)


def test_a_table_with_a_fault_stays_for_check_to_name(draft, tmp_path):
    rows = hydrostatics()
    rows[3][1] = "49z0"
    told = draft({"h.csv": rows})
    assert (told["ready"], told["vessel"]["hull"]["hydrostatics"]) == (False, {"file": "files/h.csv"})
    assert told["vessel"]["axes"]["x_positive"] == "forward"
    assert "row 4" in told["fault"]
    assert "49z0" in CliRunner().invoke(main, ["check", str(tmp_path / "ship.json")]).output


def test_particulars_are_taken_only_where_they_are_plain(draft):
    lines = (
        "Ship name;Heron\nLBP (m);100,5\nMoulded breadth;52.5 ft\nMoulded depth;8\nMoulded depth;9\nLightship;1,850\n"
    )
    told = draft({"h.csv": hydrostatics(), "general.csv": lines})
    stated = {key: told["vessel"].get(key) for key in ("name", "lpp", "breadth", "depth", "lightship")}
    assert stated == {"name": "Heron", "lpp": 100.5, "breadth": 16.002, "depth": None, "lightship": None}
    assert "1,850" in told["wanted"]["lightship.mass"]["hint"]


def test_a_shape_is_her_hull_only_without_a_booklet(draft):
    corners = [(x, y, z) for x in (0, 40000) for y in (-4000, 4000) for z in (0, 3000)]
    faces = ["1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "2 6 8 4"]
    box = "".join([*("v {} {} {}\n".format(*corner) for corner in corners), *(f"f {face}\n" for face in faces)])
    told = draft({"a": gzip.compress(box.encode())})
    assert (told["vessel"]["hull"], "hull.scale" in told["urgent"]) == ({"type": "mesh", "file": "files/a"}, True)
    told = draft({"b": "x (m),0,2,4,6\n-30,0,1,3,4\n0,5,6,6,6\n30,0,1,1.5,2\n"})
    assert (told["vessel"]["hull"], told["left"]) == ({"type": "offsets", "table": {"file": "files/b"}}, {"a": "mesh"})
    told = draft({"c": hydrostatics()})
    assert (told["vessel"]["hull"]["type"], told["left"]) == ("table", {"a": "mesh", "b": "not_used"})


def test_nothing_is_overwritten_unasked_nor_taken_for_a_table(run, tmp_path):
    first = run({"h.csv": hydrostatics(lambda x: x + 50)}, "lpp=100", options=(), output="files/ship.json")
    written = (tmp_path / "files/ship.json").read_text()
    again = run({}, options=(), output="files/ship.json")
    assert (first.exit_code, again.exit_code, "--force" in again.stderr) == (0, 2, True)
    assert run({}, output="files/h.csv").exit_code == run({}, "lpq=1", output="files/ship.json").exit_code == 2
    assert (tmp_path / "files/ship.json").read_text() == written
    assert sorted(path.name for path in (tmp_path / "files").iterdir()) == ["h.csv", "ship.json"]
    told = json.loads(run({"list.txt": first.stdout, "list.json": run({}, "lpp=100").stdout}).stdout)
    assert [left["code"] for left in told["unplaced"]] == ["vessel"] * 3
    assert "lpp" not in told["vessel"]


def test_one_of_her_tables_is_not_replaced_even_by_force(run, tmp_path):
    records = json.dumps([{"draft": 2, "tpc": 9}, {"draft": 4, "tpc": 10}])
    assert run({"h.json": records, "kn.csv": KN}, output="files/h.json").exit_code == 2
    assert (tmp_path / "files/h.json").read_text() == records


@pytest.mark.parametrize(
    ("files", "setting", "cause"),
    [
        ({"a.txt": "Dear Captain"}, "lpp=1", "No table was recognised"),
        ({"kn.csv": KN}, "lpp", "is not KEY=VALUE"),
        ({"kn.csv": KN}, "lightship={mass: 1}", "is not JSON"),
        ({"kn.csv": KN}, "tanks.a*.use=fuel", "matches nothing"),
        ({"kn.csv": KN}, "axes.x_origin=bow", "/axes/x_origin"),
        ({"kn.csv": KN}, "tanks=3", "/tanks"),
        ({"kn.csv": KN}, "lightship.vcg=6", "mass"),
        (dict.fromkeys("abcd", KN), "lpp=1", "more than 3 files"),
    ],
)
def test_bad_input_writes_nothing(run, tmp_path, monkeypatch, files, setting, cause):
    monkeypatch.setattr(walking, "MOST_FILES", 3)
    result = run(files, setting)
    assert (result.exit_code, (tmp_path / "ship.json").exists()) == (2, False)
    assert cause in result.stderr


@pytest.mark.parametrize(("language", "first"), [("en", "until you state: lpp."), ("id", "Anda menyatakan: lpp.")])
def test_the_text_says_first_what_stops_her(run, language, first):
    result = run({"h.csv": hydrostatics(lambda x: x + 50), "wb 1.csv": tank(60)}, options=("--language", language))
    assert first in " ".join(result.stdout.partition("\n\n")[0].split())
    assert "axes.x_origin = ap." in result.stdout
    assert "tanks.ID.use = ballast (wb_1)" in result.stdout


def test_the_manual_s_steps_lead_to_a_sound_vessel_that_answers(tmp_path, monkeypatch):
    page = (FLEET.parents[1] / "docs/add-your-ship.md").read_text("utf-8")
    shutil.copytree(FLEET / "kenari", tmp_path / "examples/fleet/kenari")
    shutil.copy(FLEET.parent / "limiting-kg.json", tmp_path / "examples")
    (tmp_path / "fleet").mkdir()
    monkeypatch.chdir(tmp_path)
    commands = re.findall(r"(?m)^keelsolve ((?:import|check|solve) [^>\n]*)$", page.replace("\\\n", ""))
    results = [CliRunner().invoke(main, shlex.split(command)) for command in commands]
    assert [result.exit_code for result in results] == [1, 0, 0, 0]
    shown, conditions = re.findall(r"(?s)```text\n(.*?)```", page)
    assert [line for line in shown.splitlines() if line not in results[0].stdout.splitlines()] == []
    conditions = json.dumps(json.loads(f"{{{conditions}}}")["test_conditions"])
    CliRunner().invoke(main, [*shlex.split(commands[1]), "--set", f"test_conditions={conditions}"])
    checked = CliRunner().invoke(main, shlex.split(commands[2]))
    assert (checked.exit_code, "Departure" in checked.stdout) == (0, True)


def test_a_table_that_lacks_one_header_is_told_how_to_map_it(draft):
    told = draft({"kn.csv": KN, "w.csv": "X_min,X_max,Waight\n-50,0,900\n0,50,700\n"})
    assert told["left"] == {"w.csv": "nearly"}
    source = re.search(r"{.*}", told["unplaced"][0]["reason"])[0].replace("HEADER", "Waight")
    told = draft({}, f"lightship.distribution={source}")
    assert (told["left"], told["vessel"]["lightship"]["mass"]) == ({}, 1600)


def test_a_tank_that_is_there_twice_is_pointed_out_and_can_be_removed(draft):
    told = draft({"a.csv": tank(5, 2), "b.csv": tank(5, 2), "port/1.csv": tank(9, 2), "starboard/1.csv": tank(9, -2)})
    assert "--set tanks.b=null" in told["wanted"]["tanks.b"]["why"]
    assert list(draft({}, "tanks.b=null")["vessel"]["tanks"]) == ["a", "1_port", "1_starboard"]


@pytest.mark.parametrize(
    "text",
    [
        "Item,Weight (t),LCG,VCG\nLightship,1850,43,6.6\nCargo,4000,50,4\nFuel,100,20,2\n",
        "Tank,Sounding (m),Volume (m3)\nFPT,1.2,40\nAPT,2.2,50\nDB1,2.8,200\n",
        "Tank,Aft end,Fwd end,Weight (t)\nFPT,44,50,41\nAPT,-50,-44,51\nDB1,0,20,205\n",
        "Condition,Draft,Displacement,KM\nBallast,4,4500,7\nHalf,5,5800,6.5\nLoaded,6,7100,6.4\n",
    ],
)
def test_a_list_with_a_name_in_each_row_is_no_table(draft, text):
    assert draft({"kn.csv": KN, "a.csv": text})["left"] == {"a.csv": "list"}


def test_a_tank_by_weight_is_no_limit_of_kg_and_gives_its_density(draft):
    told = draft({"a.csv": "Max. filling 98 %\nLevel,Volume,Weight,VCG\n0,0,0,0\n1,50,45,0.5\n2,100,90,1\n"})
    assert (list(told["vessel"]), told["vessel"]["tanks"]["a"]["density"]) == (["tanks"], 0.9)


def test_one_text_may_hold_her_whole_booklet(draft):
    text = f"HYDROSTATICS\n{text_of(hydrostatics())}\nCROSS CURVES\n{KN}\n{tank(5, 2, 'No.1 W.B. tank (P)')}"
    told = draft({"booklet.txt": text})
    assert [told["vessel"]["hull"][key]["section"] for key in ("hydrostatics", "cross_curves")] == [
        "HYDROSTATICS",
        "CROSS CURVES",
    ]
    assert ([own["use"] for own in told["vessel"]["tanks"].values()], told["ready"]) == (["ballast"], True)


def test_a_hull_in_a_format_that_is_not_read_is_named_as_such(draft):
    told = draft({"kn.csv": KN, "hull": "ISO-10303-21;\nHEADER;\n"})
    assert "a STEP file" in told["unplaced"][0]["reason"]


def test_a_tank_with_a_sheet_for_each_trim_is_one_tank(draft):
    sheets = {f"Trim {t}": [["Sounding", "Volume"], [1, 50 - t], [2, 100 - t]] for t in (0, 1)}
    told = draft({"WB 2.xlsx": workbook(**sheets)}, "axes.trim_positive=stern")
    assert ({id: own["table"] for id, own in told["vessel"]["tanks"].items()}, told["ready"]) == (
        {"wb_2": {"file": "files/WB 2.xlsx"}},
        True,
    )


@pytest.mark.parametrize("cell", ["", "NaN", "about 3"])
def test_hydrostatics_with_a_spoilt_first_draft_are_no_cross_curves(draft, cell):
    rows = f"Draft,Displacement,TPC,MTC,KM\n{cell},3000,11,58,9\n4,4100,11,60,8\n5,5250,12,62,7.5\n6,6450,12,64,7\n"
    told = draft({"h.csv": rows, "kn.csv": KN})
    assert told["vessel"]["hull"]["cross_curves"] == {"file": "files/kn.csv"}
    assert "row 2, column 1" in told["fault"]
