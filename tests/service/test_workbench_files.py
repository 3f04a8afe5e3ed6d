import json
import re

import pytest

from keelsolve_service.examples import BARGE_HYDROSTATICS, DECK_CARGO
from keelsolve_service.workbench.assets import problems_in, words_in


def test_only_problems_that_can_be_sent_are_offered(tmp_path):
    requests = {
        "plain": DECK_CARGO,
        "fleet": DECK_CARGO | {"vessel": "kenari"},
        "filed": DECK_CARGO | {"vessel": {"hull": {"type": "table", "hydrostatics": {"file": "table.csv"}}}},
        "batch": {"problems": [DECK_CARGO]},
        "hydrostatics": BARGE_HYDROSTATICS,
    }
    for name, request in requests.items():
        (tmp_path / f"{name}.json").write_text(json.dumps(request))
    assert dict(problems_in(tmp_path)) == {name: requests[name] for name in ("plain", "fleet")}


def test_the_page_allows_nothing_inline_or_from_outside(client):
    directives = [each.split() for each in client.get("/").headers["content-security-policy"].split(";")]
    assert ["default-src", "'none'"] in directives
    assert {source for _, *sources in directives for source in sources} == {"'none'", "'self'", "data:", "'script'"}


@pytest.mark.parametrize("name", ["assets.py", "%2e%2e/settings.py", "scripts", "scripts/missing.js"])
def test_only_the_pages_own_files_are_served(client, name):
    assert client.get(f"/workbench/{name}").status_code == 404


def test_each_language_has_the_same_words_with_the_same_places():
    english, indonesian = (
        {key: set(re.findall(r"\{(\w+)", text)) for key, text in words_in(language).items()}
        for language in ("en", "id")
    )
    assert english == indonesian
