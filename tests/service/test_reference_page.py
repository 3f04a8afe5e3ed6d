import pytest


@pytest.mark.slow
def test_the_reference_solves_the_deck_cargo_with_no_outside_request(browser, client):
    page, requested, errors = browser.new_page(), [], []
    page.on("request", lambda request: requested.append(request.url))
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.set_default_timeout(120_000)
    page.goto(str(client.base_url.join("/docs")))
    page.get_by_text("Solve a problem").click()
    with page.expect_response("**/v1/solve") as answered:
        page.get_by_role("button", name="Execute").click()
    assert round(answered.value.json()["unknowns"]["x"]["value"]) == 600
    assert errors == []
    assert all(url.startswith((str(client.base_url), "data:")) for url in requested)
