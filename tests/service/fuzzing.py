"""`make fuzz`, or `python -m tests.service.fuzzing [SEED]`: generated requests against a service on loopback.

Schemathesis covers the schema. Few of its problems make sense, so the examples are also altered a little at a time,
which reaches the solver and the reports.
"""

import copy
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import jsonschema_rs
from prometheus_client.parser import text_string_to_metric_families

from keelsolve_service import examples
from tests.service.serving import ROOT, client_for, in_process

LEAST_REQUESTS = 10_000
_ODD_VALUES = (0, -1, 1e-9, 1e-300, 1e9, 1e308, -1e308, 90, "", "x", "1/x", "x*x", "-x", "0/0", "fixed", "upright")
_ODD_VALUES += ("3 aft", "2 port", "full", "50 %", "lcf", "<b>$\\{", None, [], {}, {"min": 1, "max": 0}, {"within": 0})


def schemathesis(client, *options):
    """Whether it found nothing. It prints what it found."""
    config = Path(__file__).with_name("schemathesis.toml")
    command = [sys.executable, "-m", "schemathesis.cli", f"--config-file={config}", "run", *options]
    with tempfile.TemporaryDirectory() as scratch:
        return subprocess.run([*command, str(client.base_url.join("/openapi.json"))], cwd=scratch).returncode == 0


def altered_examples(client, count, seed, more=()):
    """A request for each kind of answer that is a 5xx or outside the contract."""
    components = client.get("/openapi.json").json()["components"]
    validators = {
        name: jsonschema_rs.validator_for({"$ref": f"#/components/schemas/{name}", "components": components})
        for name in ("Solution", "Hydrostatics", "ProblemDetail")
    }
    chance, found = random.Random(seed), {}
    requests = [examples.DECK_CARGO, examples.FINISH_UPRIGHT, examples.LIMITING_KG, examples.BARGE_HYDROSTATICS, *more]
    for _ in range(count):
        original = chance.choice(requests)
        request = _altered(original, chance.choice(requests), chance)
        path, schema = ("/v1/solve", "Solution") if "state" in original else ("/v1/hydrostatics", "Hydrostatics")
        accept = chance.choice(["application/json"] * 3 + ["text/*", "text/plain"])
        # httpx would refuse to send a number that has grown to infinity.
        response = client.post(path, content=json.dumps(request), headers={"accept": accept})
        if response.is_server_error:
            found[f"{response.status_code} for request {response.headers['x-request-id']}, as {accept}"] = request
        elif "json" in response.headers["content-type"]:
            for error in validators[schema if response.is_success else "ProblemDetail"].iter_errors(response.json()):
                found[f"{error.instance_path}: {error.message}"] = request
    return found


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


def _answered(client):
    families = text_string_to_metric_families(client.get("/metrics").text)
    samples = (sample for family in families for sample in family.samples)
    return round(sum(sample.value for sample in samples if sample.name == "keelsolve_requests_total"))


def main(seed):
    print(f"Seed {seed}", flush=True)
    filed = [json.loads(path.read_bytes()) for path in sorted(ROOT.glob("examples/*.json"))]
    filed = [request for request in filed if "state" in request or "vessel" in request]
    fleet = ("--fleet", str(ROOT / "examples/fleet"))
    with in_process(*fleet, KEELSOLVE_SOLVE_SECONDS="2") as service, client_for(service.url) as client:
        clean = schemathesis(client, "--max-examples=1000", f"--seed={seed}")
        generated = _answered(client)
        found = altered_examples(client, max(5000, LEAST_REQUESTS - generated), seed, filed)
        for fault, request in found.items():
            print(f"\n{fault}\n{json.dumps(request, ensure_ascii=False)}")
        for line in service.log():
            if "trace" in line:
                print(f"\nRequest {line.get('request_id')}\n{line['trace']}")
        print(
            f"\n{generated:,} requests from the schema, {_answered(client):,} in all; {len(found)} altered ones failed"
        )
    return 0 if clean and not found else 1


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else random.randrange(2**32)))
