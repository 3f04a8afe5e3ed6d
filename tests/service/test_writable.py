"""Adding, replacing and deleting the fleet's vessels over HTTP."""

import io
import json
import shutil
import stat
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from keelsolve import Fleet, InputError
from keelsolve_service.api.app import create_app
from keelsolve_service.settings import Settings
from tests.service import altering, fuzzing
from tests.service.serving import in_thread


def table(km):
    return f"draft,displacement,km\n4,5000,{km}\n6,8000,{km}\n"


def vessel(**source):
    return {"hull": {"type": "table", "hydrostatics": source}}


def packed(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(data := io.BytesIO(), "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, json.dumps(content) if isinstance(content, dict) else content)
    return data.getvalue()


def zipped(km):
    return packed({"ship/her.json": vessel(file="tables\\Curves.csv"), "ship/tables/curves.csv": table(km)})


def km_of(client, name="heron", **more):
    """By a quick worker, or with more bytes by another."""
    problem = {"vessel": name, "state": {"draft": 5, "kg": 5}} | more
    answer = client.post("/v1/solve", json=problem).json()
    return answer["after"]["km"] if "after" in answer else answer["code"]


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def services(tmp_path_factory):
    folder = tmp_path_factory.mktemp("outer") / "fleet"
    folder.mkdir()
    (folder.parent / "private.csv").write_text(table(1))
    with in_thread(Fleet.load(folder), writable=True, workers=2) as writer, in_thread(Fleet.load(folder)) as reader:
        yield folder, writer, reader


@pytest.fixture
def folder(services):
    for path in services[0].iterdir():
        shutil.rmtree(path) if path.is_dir() else path.unlink()
    return services[0]


@pytest.fixture
def writer(services, folder):
    return services[1]


@pytest.fixture
def reader(services, folder):
    return services[2]


@pytest.mark.slow
def test_every_worker_of_every_service_answers_with_the_latest(folder, writer, reader):
    sweep = {
        "problem": {"vessel": "heron", "state": {"draft": 5, "kg": "k"}, "parameters": {"k": 5}},
        "sweep": {"k": [5]},
    }
    for km, body, status in (8, zipped(8), 201), (9, json.dumps(vessel(csv=table(9))), 200), (7, zipped(7), 200):
        assert writer.put("/v1/vessels/heron", content=body).status_code == status
        for client in writer, reader:
            assert (
                km_of(client) == km_of(client, name="heron", changes=[{"type": "water", "density": 1.025}] * 1000) == km
            )
            assert f'"km":{km}' in client.post("/v1/batch", json=sweep).text
        assert list(Fleet.load(folder).vessels) == ["heron"]
    assert [one["name"] for one in reader.get("/v1/vessels").json()["vessels"]] == ["heron"]
    assert len([name for name in contents(folder) if name.endswith(".csv")]) == 1
    assert writer.delete("/v1/vessels/heron").status_code == 204
    assert km_of(reader) == km_of(writer) == "unknown_vessel"
    assert writer.delete("/v1/vessels/heron").status_code == reader.get("/v1/vessels/heron").status_code == 404
    assert [path.name for path in folder.iterdir() if path.name != ".lock"] == []


def test_a_service_is_read_only_unless_it_is_told(folder, writer, reader):
    writer.put("/v1/vessels/heron", content=zipped(8))
    for response in reader.put("/v1/vessels/heron", content=zipped(9)), reader.delete("/v1/vessels/heron"):
        assert (response.status_code, "--writable" in response.json()["detail"]) == (405, True)
    assert km_of(reader) == 8
    with pytest.raises(InputError, match="--fleet"):
        create_app(Settings(writable=True), None)


def test_writing_needs_the_key(folder):
    with in_thread(Fleet.load(folder), writable=True, api_keys=("secret",)) as client:
        assert client.put("/v1/vessels/heron", content=zipped(8)).status_code == 401
        assert client.put("/v1/vessels/heron", content=zipped(8), headers={"x-api-key": "secret"}).status_code == 201
        assert client.delete("/v1/vessels/heron").status_code == 401


def test_a_change_made_meanwhile_is_not_overwritten(writer, reader):
    def put(km, **headers):
        return writer.put(
            "/v1/vessels/heron", content=zipped(km), headers={k.replace("_", "-"): v for k, v in headers.items()}
        )

    assert put(8, if_match="*").status_code == 412
    tag = put(8, if_none_match="*").headers["etag"]
    assert reader.get("/v1/vessels/heron").headers["etag"] == tag
    assert put(9, if_none_match="*").status_code == 412
    with ThreadPoolExecutor(4) as threads:
        statuses = list(threads.map(lambda km: put(km, if_match=f'"other", W/{tag}').status_code, range(10, 14)))
    assert sorted(statuses) == [200, 412, 412, 412]
    assert km_of(reader) == 10 + statuses.index(200)
    assert writer.delete("/v1/vessels/heron", headers={"if-match": tag}).status_code == 412


def link(target):
    member = zipfile.ZipInfo("t.csv")
    member.external_attr = (stat.S_IFLNK | 0o777) << 16
    return packed({"v.json": vessel(file="t.csv"), member: target})


GOOD = {"v.json": vessel(file="t.csv"), "t.csv": table(9)}
REFUSED = {
    "a bad cell": (json.dumps(vessel(csv=table("x"))), 422, "/hull/hydrostatics"),
    "a bad requirement": (json.dumps({"requirements": {"targets": {"gmm": 1}}}), 422, "/requirements/targets/gmm"),
    "an unknown key": ('{"lp": 3}', 400, "/lp"),
    "a file beside no ZIP": (json.dumps(vessel(file="heron.json")), 422, "/hull/hydrostatics/file"),
    "a file outside": (packed({"v.json": vessel(file="../private.csv")}), 422, "/hull/hydrostatics/file"),
    "a file of the fleet": (packed({"v.json": vessel(file="heron.json")}), 422, "/hull/hydrostatics/file"),
    "a whole path": (packed(GOOD | {"v.json": vessel(file="/t.csv")}), 422, "/hull/hydrostatics/file"),
    "a member above": (packed(GOOD | {"../escaped.csv": "x"}), 422, ""),
    "a member at the root": (packed(GOOD | {"C:\\escaped.csv": "x"}), 422, ""),
    "a link": (link("../private.csv"), 422, ""),
    "two vessels": (packed(GOOD | {"w.json": vessel(file="t.csv")}), 422, ""),
    "no vessel": (packed({"t.csv": table(9)}), 422, ""),
    "another method": (packed(GOOD, zipfile.ZIP_BZIP2), 422, ""),
    "cut short": (packed(GOOD)[:-30], 422, ""),
    "many members": (packed(GOOD | dict.fromkeys(map(str, range(1000)), "")), 413, ""),
}


@pytest.mark.parametrize("fault", REFUSED)
def test_a_vessel_that_is_refused_replaces_nothing(folder, writer, fault):
    body, status, pointer = REFUSED[fault]
    writer.put("/v1/vessels/heron", content=zipped(8))
    before = contents(folder.parent)
    response = writer.put("/v1/vessels/heron", content=body)
    assert (response.status_code, response.json()["pointer"]) == (status, pointer)
    assert (contents(folder.parent), km_of(writer)) == (before, 8)


def test_a_zip_that_unpacks_past_the_limit_is_refused_unread(writer):
    body = bytearray(packed(GOOD))
    size = body.rindex(b"PK\x01\x02") + 24
    body[size : size + 4] = (300_000_000).to_bytes(4, "little")
    response = writer.put("/v1/vessels/heron", content=bytes(body))
    assert (response.status_code, "256,000,000" in response.json()["detail"]) == (413, True)


@pytest.mark.parametrize("name", ["..%2Fout", "..%5Cout", ".hidden", "a%00b", "NUL", "c:x", "x" * 61, "end.", "%2E%2E"])
def test_a_name_never_leaves_the_folder(folder, writer, name):
    before = contents(folder.parent)
    assert writer.put(f"/v1/vessels/{name}", content=zipped(8)).status_code in (404, 405, 422)
    assert writer.delete(f"/v1/vessels/{name}").status_code in (404, 405)
    assert contents(folder.parent).keys() - {"fleet/.lock"} == before.keys()


def test_a_name_may_be_a_ship_s_own_but_not_another_s_in_other_letters(writer):
    assert writer.put("/v1/vessels/Søby II (2019)", content=zipped(8)).status_code == 201
    assert km_of(writer, "Søby II (2019)") == 8
    assert writer.put("/v1/vessels/søby ii (2019)", content=zipped(9)).status_code == 409


def test_what_was_filed_by_hand_is_not_lost_with_another_vessel(folder, writer):
    (folder / "shared.csv").write_text(table(6))
    (folder / "records.json").write_text('[{"draft": 4}]')
    for name, file in ("one", "shared.csv"), ("two", "shared.csv"), ("three", "records.json"):
        (folder / f"{name}.json").write_text(json.dumps(vessel(file=file)))
    assert writer.delete("/v1/vessels/one").status_code == 204
    assert writer.put("/v1/vessels/records", content=zipped(8)).status_code == 409
    assert writer.delete("/v1/vessels/records").status_code == 409
    assert km_of(writer, "two") == 6


def test_the_layout_is_in_her_own_axes(writer):
    box = {"length": 10, "breadth": 4, "height": 2, "bottom": 1, "lcg": 15, "tcg": 3, "use": "ballast"}
    barge = {"lpp": 60, "breadth": 12, "depth": 5, "hull": {"type": "prism"}, "tanks": {"S": box, "X": {"capacity": 9}}}
    barge |= {"axes": {"x_origin": "ap", "y_positive": "starboard"}}
    barge |= {"holds": {"H": {"volume": 500, "aft_end": 30, "fwd_end": 50, "vcg": 3, "max_mass": 400}}}
    writer.put("/v1/vessels/barge", json=barge).raise_for_status()
    layout = writer.get("/v1/vessels/barge/layout").json()
    assert layout["tanks"]["S"].pop("box")["levels"] == [[0, 1], [100, 3]]
    assert layout["tanks"]["S"] == {
        "name": "S",
        "use": "ballast",
        "volume": 80,
        "capacity": 82,
        "density": 1.025,
        "lcg": 15,
        "tcg": 3,
        "vcg": 2,
        "aft_end": 10,
        "fwd_end": 20,
        "port_side": 1,
        "starboard_side": 5,
        "bottom": 1,
        "top": 3,
        "sounding": 2,
    }
    assert layout["tanks"]["X"].keys().isdisjoint({"lcg", "aft_end", "use"})
    assert [layout["holds"]["H"][key] for key in ("lcg", "aft_end", "capacity", "volume")] == [40, 30, 400, 500]
    for view, area in ("profile", 60 * 5), ("plan", 60 * 12), ("section", 12 * 5 / 2):
        points = layout["outline"][view]
        twice = sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(points, points[1:] + points[:1], strict=True))
        assert abs(twice) / 2 == pytest.approx(area)
    assert {min(layout["outline"]["profile"])[0], max(layout["outline"]["profile"])[0]} == {0, 60}
    writer.put("/v1/vessels/plain", json={"lpp": 60, "breadth": 12})
    outline = writer.get("/v1/vessels/plain/layout").json()["outline"]
    assert (outline["schematic"], outline["profile"], len(outline["plan"])) == (True, [], 4)


@pytest.mark.slow
def test_schemathesis_finds_nothing_outside_the_contract(writer):
    options = "--include-path-regex=/v1/vessels", "--phases=examples,fuzzing", "--max-examples=6", "--seed=1"
    assert fuzzing.schemathesis(writer, *options)


def test_the_listing_says_whether_the_fleet_may_be_changed(writer, reader):
    assert [client.get("/v1/vessels").json()["writable"] for client in (writer, reader)] == [True, False]


def test_allow_names_the_methods_that_work(writer, reader):
    for client, methods in (writer, "DELETE, GET, HEAD, OPTIONS, PUT"), (reader, "GET, HEAD, OPTIONS"):
        for method in {"OPTIONS", "POST", "PATCH", "PUT", "DELETE"} - {*methods.split(", ")} | {"OPTIONS"}:
            response = client.request(method, "/v1/vessels/heron")
            assert (response.status_code, response.headers["allow"]) == (204 if method == "OPTIONS" else 405, methods)
    assert reader.post("/v1/vessels/heron").json()["detail"].endswith("Use GET, HEAD, OPTIONS.")


@pytest.mark.slow
def test_altered_vessels_are_answered_within_the_contract(writer):
    assert altering.altered_vessels(writer, count=12, seed=1) == {}


def test_what_is_sent_as_a_zip_and_is_none_is_told_so(writer):
    headers = {"content-type": "application/zip"}
    refused = writer.put("/v1/vessels/heron", content=b"Rar!", headers=headers)
    assert (refused.status_code, refused.json()["code"]) == (422, "bad_zip")
    assert writer.put("/v1/vessels/heron", content=b'{"lpp": 60}', headers=headers).status_code == 201
