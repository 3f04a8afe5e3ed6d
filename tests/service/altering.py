"""Sound requests, altered a little at a time. Unlike generated ones, most still reach the solver and the reports."""

import copy
import io
import json
import random
import zipfile

import jsonschema_rs

from keelsolve_service import examples
from tests.service.serving import ROOT

FLEET = ROOT / "examples/fleet"
_ODD_VALUES = (0, -1, 1e-9, 1e-300, 1e9, 1e308, -1e308, 90, "", "x", "1/x", "x*x", "-x", "0/0", "fixed", "upright")
_ODD_VALUES += ("3 aft", "2 port", "full", "50 %", "lcf", "<b>$\\{", None, [], {}, {"min": 1, "max": 0}, {"within": 0})
_ODD_CELLS = ("", "0", "-1", "1e308", "1e-300", "NaN", "x", "1,5", '"')


class _Judge:
    """Keeps a request for each kind of answer that is a 5xx or outside the contract."""

    def __init__(self, client):
        self.client, self.found, self._validators = client, {}, {}
        self.components = client.get("/openapi.json").json()["components"]

    def send(self, method, path, schema, shown, accept="application/json", **request):
        response = self.client.request(method, path, headers={"accept": accept}, **request)
        if response.is_server_error:
            self.found[f"{response.status_code} for request {response.headers['x-request-id']}, as {accept}"] = shown
        elif "json" in response.headers.get("content-type", ""):
            for error in self._validator(schema if response.is_success else "ProblemDetail").iter_errors(
                response.json()
            ):
                self.found[f"{error.instance_path}: {error.message}"] = shown
        return response

    def _validator(self, name):
        if name not in self._validators:
            schema = {"$ref": f"#/components/schemas/{name}", "components": self.components}
            self._validators[name] = jsonschema_rs.validator_for(schema)
        return self._validators[name]


def altered_examples(client, count, seed, more=()):
    """Each may also ask for any part of a report that is had by `true`, such as `items` and `state`."""
    judge, chance = _Judge(client), random.Random(seed)
    switches = [
        key for key, own in judge.components["schemas"]["Report"]["properties"].items() if "boolean" in str(own)
    ]
    requests = [examples.DECK_CARGO, examples.FINISH_UPRIGHT, examples.LIMITING_KG, examples.BARGE_HYDROSTATICS, *more]
    for _ in range(count):
        original = chance.choice(requests)
        path, schema = ("/v1/solve", "Solution") if "state" in original else ("/v1/hydrostatics", "Hydrostatics")
        if "state" in original and (asked := {key: True for key in switches if chance.random() < 0.3}):
            original = original | {"report": original.get("report", {}) | asked}
        request = _altered(original, chance.choice(requests), chance)
        accept = chance.choice(["application/json"] * 3 + ["text/*", "text/plain"])
        # httpx would refuse to send a number that has grown to infinity.
        judge.send("POST", path, schema, request, accept, content=json.dumps(request))
    return judge.found


def altered_vessels(client, count, seed):
    """A ship of the examples, with her JSON or without, is imported, filed, drawn, checked and deleted."""
    judge, chance, path = _Judge(client), random.Random(seed), "/v1/vessels/altered"
    vessels = [json.loads(file.read_bytes()) for file in sorted(FLEET.glob("*.json"))]
    for _ in range(count):
        original, language = chance.choice(vessels), {"language": chance.choice(["en", "id"])}
        files = {name: (FLEET / name).read_text() for name in _files_of(original)}
        slip = _slip(files, chance) if files and chance.random() < 0.4 else None
        her = _altered(original, chance.choice(vessels), chance) if chance.random() < 0.5 else None
        settings = [f"lpp={original['lpp']}", *(_setting(original, chance) for _ in range(chance.randint(0, 1)))]
        shown = {"tables of": original["name"], "slip": slip, "JSON": her, "set": settings}
        query = {"set": settings} | language
        drafted = judge.send("POST", "/v1/import", "ImportedVessel", shown, content=_zip(files, her), params=query)
        body = _zip(files, drafted.json().get("vessel") or her or original)
        if judge.send("PUT", path, "FleetVessel", shown, content=body).is_success:
            accept = chance.choice(["application/json", "text/html", "text/plain"])
            judge.send("GET", path, "Vessel", shown)
            judge.send("GET", f"{path}/layout", "Layout", shown)
            judge.send("GET", f"{path}/check", "VesselReport", shown, accept, params=language)
            judge.send("DELETE", path, None, shown)
    return judge.found


def _files_of(vessel):
    return [holder[key] for holder, key in _places(vessel) if key == "file"]


def _zip(files, vessel):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, text in (files | ({"vessel.json": json.dumps(vessel)} if vessel else {})).items():
            archive.writestr(name, text)
    return data.getvalue()


def _slip(files, chance):
    """Spoils one cell, and says which."""
    name = chance.choice(list(files))
    rows = [line.split(",") for line in files[name].splitlines()]
    row = chance.randrange(len(rows))
    column = chance.randrange(len(rows[row]))
    rows[row][column] = chance.choice(_ODD_CELLS)
    files[name] = "\n".join(map(",".join, rows))
    return name, row + 1, column + 1, rows[row][column]


def _setting(vessel, chance):
    parts, value = [], vessel
    while isinstance(value, dict) and value and (not parts or chance.random() < 0.75):
        key = chance.choice(list(value))
        parts, value = [*parts, "*" if chance.random() < 0.1 else key], value[key]
    return f"{'.'.join(parts)}={json.dumps(value if chance.random() < 0.4 else chance.choice(_ODD_VALUES))}"


def _altered(request, other, chance):
    request = copy.deepcopy(request)
    for _ in range(chance.randint(1, 3)):
        holder, key = chance.choice(list(_places(request)))
        roll = chance.random()
        if roll < 0.4 and isinstance(holder[key], int | float):
            holder[key] *= chance.choice([-1, 0.01, 0.5, 0.9, 1.1, 2, 100])
        elif roll < 0.55 and len(holder) > 1:
            del holder[key]
        elif roll < 0.7:
            key = chance.choice(list(other))
            request[key] = copy.deepcopy(other[key])
        elif not isinstance(holder[key], dict | list):
            holder[key] = copy.deepcopy(chance.choice(_ODD_VALUES))
    return request


def _places(holder):
    for key in holder if isinstance(holder, dict) else range(min(len(holder), 8)):
        yield holder, key
        if isinstance(holder[key], dict | list):
            yield from _places(holder[key])
