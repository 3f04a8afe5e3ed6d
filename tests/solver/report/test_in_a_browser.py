from itertools import cycle

import pytest

FAULTS = """() => {
    const faults = [];
    if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
    for (const figure of document.querySelectorAll("svg")) {
        const {width, height} = figure.viewBox.baseVal;
        const labels = [...figure.querySelectorAll("text")].map(label => [label.textContent, label.getBBox()]);
        labels.forEach(([words, a], index) => {
            if (a.x < -1 || a.y < -1 || a.x + a.width > width + 1 || a.y + a.height > height + 1)
                faults.push(`"${words}" is clipped`);
            for (const [other, b] of labels.slice(index + 1))
                if (a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < 0.75 * a.height)
                    faults.push(`"${words}" lies on "${other}"`);
        });
    }
    return faults;
}"""


@pytest.mark.slow
def test_the_examples_read_on_a_phone(browser, report, examples):
    phone, complaints = browser.new_page(viewport={"width": 360, "height": 700}), []
    phone.on("console", lambda message: complaints.append(message.text))
    phone.on("request", lambda request: complaints.append(request.url))
    # The course's problems are much alike, so a few stand for them.
    names = [name for place, name in enumerate(examples) if place % 5 == 0 or not name.startswith("course")]
    for name, language in zip(names, cycle(["id", "en"])):
        phone.set_content(report(examples[name], language=language))
        complaints += [f"{name}: {fault}" for fault in phone.evaluate(FAULTS)]
    assert not complaints
    # The policy lets the page's own style in.
    assert phone.evaluate("getComputedStyle(document.querySelector('.verdict')).borderLeftWidth") == "6px"
