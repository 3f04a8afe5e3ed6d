"""`make fuzz`, or `python -m tests.service.fuzzing [SEED]`: generated requests against services on loopback.

Schemathesis covers the schema. Few of its problems and vessels make sense, so the examples are also altered a little at
a time. Each of the two has a writable service on its own copy of the example fleet, as Schemathesis may delete a ship.
"""

import contextlib
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from prometheus_client.parser import text_string_to_metric_families

from tests.service.altering import FLEET, altered_examples, altered_vessels
from tests.service.serving import ROOT, client_for, in_process

LEAST_REQUESTS = 10_000
ALTERED_VESSELS = 300


def schemathesis(client, *options):
    """Whether it found nothing. It prints what it found."""
    config = Path(__file__).with_name("schemathesis.toml")
    command = [sys.executable, "-m", "schemathesis.cli", f"--config-file={config}", "run", *options]
    environment = os.environ | {"SCHEMATHESIS_HOOKS": str(config.with_name("schemathesis_hooks.py"))}
    with tempfile.TemporaryDirectory() as scratch:
        contract = str(client.base_url.join("/openapi.json"))
        return subprocess.run([*command, contract], cwd=scratch, env=environment).returncode == 0


@contextlib.contextmanager
def writable_service(answered):
    """A client. In the end the service's faults are printed, and `answered` gains its counts."""
    with tempfile.TemporaryDirectory() as scratch:
        arguments = "--fleet", shutil.copytree(FLEET, f"{scratch}/fleet"), "--writable"
        with in_process(*arguments, KEELSOLVE_SOLVE_SECONDS="2") as service, client_for(service.url) as client:
            yield client
            for family in text_string_to_metric_families(client.get("/metrics").text):
                for name, labels, count, *_ in family.samples:
                    if name == "keelsolve_requests_total":
                        answered[labels["method"], labels["route"], labels["status"]] += round(count)
            for line in service.log():
                if "trace" in line:
                    print(f"\nRequest {line.get('request_id')}\n{line['trace']}")


def never_answered(contract, answered):
    """Operations that were only ever refused, and so were not fuzzed at all."""
    reached = {(method, route) for method, route, status in answered if status.startswith("2")}
    operations = [(method.upper(), path) for path, methods in contract["paths"].items() for method in methods]
    return [" ".join(operation) for operation in operations if operation not in reached]


def main(seed):
    print(f"Seed {seed}", flush=True)
    filed = [json.loads(path.read_bytes()) for path in sorted(ROOT.glob("examples/*.json"))]
    filed = [request for request in filed if "state" in request or "vessel" in request]
    answered = Counter()
    with writable_service(answered) as client:
        contract = client.get("/openapi.json").json()
        clean = schemathesis(client, "--max-examples=1000", f"--seed={seed}")
    generated = answered.total()
    with writable_service(answered) as client:
        found = altered_examples(client, max(5000, LEAST_REQUESTS - generated), seed, filed)
        found |= altered_vessels(client, ALTERED_VESSELS, seed)
    for fault, request in found.items():
        print(f"\n{fault}\n{json.dumps(request, ensure_ascii=False)}")
    if missed := never_answered(contract, answered):
        print(f"\nNo request succeeded for: {', '.join(missed)}")
    print(f"\n{generated:,} requests from the schema, {answered.total():,} in all; {len(found)} altered ones failed")
    return 0 if clean and not found and not missed else 1


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else random.randrange(2**32)))
