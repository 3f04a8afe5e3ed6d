"""The loading screen's pictures, measured as Chromium lays them out. The ships are made up."""

import contextlib
import json
import re

import msgspec
import numpy as np
import pytest
from pytest import approx

from keelsolve_service.workbench.assets import assets
from tests.builders import solved
from tests.spaces import layout

ORIGIN = "http://127.0.0.1"
REVERSED = {"x_origin": "fp", "x_positive": "aft", "y_positive": "starboard", "trim_positive": "head"}
_PAGE = """<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="/workbench/styles/base.css">
<link rel="stylesheet" href="/workbench/styles/drawing.css"><main></main>"""
# As text, since Playwright would lose a key named __proto__.
_DRAW = """async (given) => {
    const { layout, view, limits, width } = JSON.parse(given);
    const from = (file) => import(`/workbench/scripts/loading/drawing/${file}.js`);
    const [{ shipDrawing }, { gzChart }, { strengthChart }] = await Promise.all(["ship", "gz", "strength"].map(from));
    const main = document.querySelector("main");
    window.picked = [];
    window.pictures = [shipDrawing(layout, { onPick: (one) => picked.push(one) }), gzChart(), strengthChart(layout)];
    main.style.width = `${width}px`;
    main.replaceChildren(...pictures.map(({ node }) => node));
    pictures[0].show(view);
    pictures[1].show(view.condition);
    pictures[2].show(view.condition, limits);
    while (!main.querySelector(`svg[viewBox^="0 0 ${width} "]`)) await new Promise(requestAnimationFrame);
}"""
_BOXES = """(selector) => [...document.querySelectorAll(selector)].map((node) => {
    const { x, y, width, height } = node.getBBox();
    return [x, y, width, height];
})"""
_UNDER_THE_POINTER = """() => {
    const { left, top, right, bottom } = pictures[0].node.getBoundingClientRect(), found = new Set();
    for (let x = left; x < right; x += 2.5) for (let y = top; y < bottom; y += 2.5) {
        found.add(document.elementFromPoint(x, y)?.closest("[data-kind]")?.dataset.id);
    }
    return [...found].filter(Boolean);
}"""


def barge(axes=None):
    """And her loading, which are the same in any `axes`."""
    x, y = (lambda at: 30 - at, -1) if axes else (lambda at: at, 1)
    tank = {"length": 10, "breadth": 4, "height": 2, "bottom": 1}
    limits = [[x(at), -400, 400, -3000, 6000] for at in (-25, 25)]
    columns = ["x", "shear_min", "shear_max", "bending_min", "bending_max"]
    harbour = [[at, *(3 * size for size in sizes)] for at, *sizes in limits]
    vessel = {"lpp": 60, "breadth": 12, "depth": 6, "hull": {"type": "box"}, "axes": axes or {}}
    vessel |= {"lightship": {"mass": 1200, "lcg": x(0), "vcg": 3, "length": 60}, "load_line": {"summer": 4}}
    vessel["tanks"] = {"P": tank | {"lcg": x(20), "tcg": 3 * y}, "S": tank | {"lcg": x(-15), "tcg": -3 * y}}
    vessel["strength"] = {"sea": {"columns": columns, "rows": limits}, "harbour": {"columns": columns, "rows": harbour}}
    crate = {"name": "Crate", "mass": 600, "lcg": x(0), "tcg": -0.4 * y, "vcg": 5, "length": 10}
    return vessel, {"tanks": {"P": "50%"}, "weights": [crate]}


class Pictures:
    def __init__(self, page):
        self.page = page

    def draw(self, vessel, state=None, limits="sea", width=616, **view):
        """Gives her condition."""
        given = msgspec.to_builtins(layout(vessel))
        if state is not None:
            report = {"items": True, "curve": True, "working": False, "strength_at": given.get("strength_at")}
            solution = msgspec.to_builtins(solved({"vessel": vessel, "state": state, "report": report}))
            view |= {"condition": solution["after"], "items": solution["items"]}
        self.page.evaluate(_DRAW, json.dumps({"layout": given, "view": view, "limits": limits, "width": width}))
        return view.get("condition")

    def boxes(self, selector):
        return np.array(self.page.evaluate(_BOXES, selector))

    def texts(self, selector):
        return self.page.locator(selector).all_text_contents()


def serve(route):
    path = route.request.url.removeprefix(f"{ORIGIN}/").removeprefix("workbench/")
    body, kind = assets()[path] if path else (_PAGE, "text/html")
    route.fulfill(body=body, content_type=kind)


@pytest.fixture(scope="module")
def page(browser):
    """The pictures ask nothing of a service, so none is started."""
    with contextlib.closing(browser.new_page(viewport={"width": 800, "height": 800})) as page:
        page.route("**/*", serve)
        page.goto(ORIGIN)
        page.evaluate("import('/workbench/scripts/language.js').then(({ language }) => language.start())")
        yield page


@pytest.fixture
def pictures(page):
    errors = []

    def note(message):
        errors.append(str(message))

    for event in "console", "pageerror":
        page.on(event, note)
    yield Pictures(page)
    for event in "console", "pageerror":
        page.remove_listener(event, note)
    assert errors == []


@pytest.mark.parametrize("width", [616, 340])
def test_she_is_to_one_scale_with_the_bow_right_and_port_up(pictures, width):
    condition = pictures.draw(*barge(), width=width)
    profile, plan = pictures.boxes(".hull-line")
    scale, keel = profile[2] / 60, profile[1] + profile[3]
    assert 0.9 * width < profile[2] < width
    assert [profile[3], *plan[2:]] == approx(scale * np.array([6, 60, 12]), abs=0.05)
    side, above = pictures.boxes('[data-id="P"] .walls')
    assert (side - [*profile[:2], 0, 0]) / scale == approx([45, 3, 10, 2], abs=0.01)
    assert (above - [*plan[:2], 0, 0]) / scale == approx([45, 1, 10, 4], abs=0.01)
    water = np.array(re.findall(r"[\d.]+", pictures.page.get_attribute(".waterline", "d")), float).reshape(2, 2)
    drafts = (keel - np.interp([profile[0], profile[0] + profile[2]], *water.T)) / scale
    assert drafts == approx([condition["draft_ap"], condition["draft_fp"]], abs=0.01)
    ((aft, _, length, _),) = pictures.boxes(".weight .extent")
    assert ((aft - profile[0]) / scale, length / scale) == approx((25, 10), abs=0.01)
    assert {round(height) for *_, height in pictures.boxes("text.tick")} <= {12, 13, 14, 15}


def test_a_half_full_box_is_drawn_half_full(pictures):
    pictures.draw(*barge())
    (x, y, width, height), above = pictures.boxes('[data-id="P"] .walls')
    half_full = [[x, y + height / 2, width, height / 2], above * [1, 1, 0.5, 1]]
    assert pictures.boxes('[data-id="P"] .contents') == approx(np.array(half_full), abs=0.02)
    assert not pictures.boxes('[data-id="S"] .contents')[:, 2:].prod(axis=1).any()
    assert pictures.texts(".in-plan title") == ["P: 41.0 t, 50.0 %", "S: empty"]


def test_reversed_axes_draw_the_same_pictures_on_her_own_scale(pictures):
    shapes, drawn, ticks = ".picture > svg :is(rect, circle, path):not(.grid, .axis, defs *)", [], []
    for axes in None, REVERSED:
        pictures.draw(*barge(axes), selected={"kind": "weight", "id": 0}, step={"from": "P", "to": "sea"})
        drawn.append(pictures.boxes(shapes))
        ticks.append(pictures.texts("text.tick"))
    assert len(drawn[0]) > 40
    assert drawn[1] == approx(drawn[0], abs=0.05)
    assert [(one[0], one[-1]) for one in ticks] == [("−30", "30 m"), ("60", "0 m")]


def test_names_stay_text_and_a_click_gives_the_id(pictures):
    vessel, state = barge()
    first, second = vessel["tanks"].values()
    vessel["tanks"] = {"__proto__": first, "<b>": second | {"name": "<img src=x>"}}
    state = {"tanks": {"__proto__": "50%"}, "weights": [state["weights"][0] | {"name": "<i>{mass}"}]}
    pictures.draw(vessel, state)
    titles = {"__proto__: 41.0 t, 50.0 %", "<img src=x>: empty", "<i>{mass}: 600.0 t"}
    assert titles == set(pictures.texts("[data-kind] > title"))
    assert pictures.page.locator("main :is(b, i, img, [tabindex], a)").count() == 0
    for target in '.in-plan[data-id="__proto__"]', '.in-profile[data-id="<b>"]', ".weight .mass":
        pictures.page.locator(target).first.click()
    picked = [(one["kind"], one["id"]) for one in pictures.page.evaluate("picked")]
    assert picked == [("tank", "__proto__"), ("tank", "<b>"), ("weight", 0)]


@pytest.mark.slow
def test_every_space_can_be_clicked_however_they_overlap(pictures):
    """Three tanks are in one place, under a hold and between wing tanks. Two have no heights, or no place."""
    box = {"length": 20, "breadth": 8, "height": 1, "bottom": 0, "lcg": 0}
    wing = box | {"breadth": 2, "height": 6}
    tanks = {"A": box, "B": box, "C": box, "P": wing | {"tcg": 5}, "S": wing | {"tcg": -5}}
    tanks |= {"flat": {"capacity": 20, "lcg": 20}, "lost": {"capacity": 20}}
    holds = {"H": box | {"bottom": 1, "height": 5}}
    pictures.draw({"lpp": 60, "breadth": 12, "depth": 6, "tanks": tanks, "holds": holds}, width=340)
    assert set(pictures.page.evaluate(_UNDER_THE_POINTER)) == {*tanks, "H"}


def test_a_step_s_arrow_ends_in_the_tank_that_is_filled(pictures):
    for origin in "S", "sea":
        pictures.draw(*barge(), step={"from": origin, "to": "P"})
        (tank,), (head,) = pictures.boxes('.in-plan[data-id="P"] .walls'), pictures.boxes(".arrowhead")
        assert (abs(head[:2] + head[2:] / 2 - tank[:2] - tank[2:] / 2) < tank[2:] / 2).all()
        assert len(pictures.boxes(".step-from")) == (0 if origin == "sea" else 2)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("vessel", "caption"),
    [
        ({}, "Her length is not given, so she has no outline."),
        ({"lpp": 60}, "The outline is a guess from her length."),
        ({"lpp": 60, "breadth": 12, "depth": 6}, "The outline is a sketch."),
        ({"lpp": 60, "breadth": 12, "depth": 6, "hull": {"type": "box"}}, ""),
    ],
)
def test_the_caption_owns_up_to_what_is_not_known(pictures, vessel, caption):
    pictures.draw(vessel)
    assert pictures.texts(".caption") == [caption]
    assert len(pictures.boxes(".hull-line")) == (2 if vessel else 0)


def test_the_gz_curve_has_its_features_where_its_axes_say(pictures):
    vessel, state = barge()
    condition = pictures.draw(vessel | {"flooding_angle": 30}, state)
    labels = dict(zip(pictures.texts(".gz-chart text"), pictures.boxes(".gz-chart text"), strict=True))
    upright, sixty = (labels[heel][0] + labels[heel][2] / 2 for heel in ("0°", "60°"))
    peak, rest, flooding, counted = (
        pictures.boxes(f".gz-chart .{style}")[0] for style in ("peak", "rest", "flooding", "curve")
    )
    places = np.array([peak[0] + peak[2] / 2, rest[0] + rest[2] / 2, flooding[0], counted[0] + counted[2]])
    heels = [condition["gz_max_angle"], abs(condition["list"]), 30, 30]
    assert 60 * (places - upright) / (sixty - upright) == approx(heels, abs=0.1)
    assert rest[1] - peak[1] == approx(
        pictures.boxes(".tangent")[0][3] * condition["gz_max"] / condition["gm"], abs=0.1
    )
    assert "Not counted" in labels


def test_a_load_past_its_limit_is_crossed_and_named(pictures):
    """The crate sags her by about 600 × (60 − 10) / 8 = 3,750 t·m: too much at sea, but not in harbour."""
    condition = pictures.draw(*barge())
    assert 3000 < condition["sagging"] < 3750
    (cross,), (_, peak) = pictures.boxes(".overload"), pictures.boxes(".strength-chart .peak")
    assert cross[:2] + cross[2:] / 2 == approx(peak[:2] + peak[2:] / 2, abs=0.05)
    (_, top, _, height), (_, zero, *_) = (pictures.boxes(f".strength-chart .{one}")[1] for one in ("permitted", "axis"))
    assert (peak[1] + peak[3] / 2 - zero) / (top + height - zero) == approx(condition["sagging"] / 3000, rel=0.01)
    assert pictures.texts(".alarm") == ["✕ Over the sea limit"]
    pictures.draw(*barge(), limits="harbour")
    assert pictures.texts(".alarm, .overload") == []


@pytest.mark.slow
@pytest.mark.parametrize("lcg", [1.4, -1.4])
def test_the_peak_of_shear_under_a_point_load_is_on_its_true_side(pictures, lcg):
    """She trims towards the load, so more than half of it is carried between it and the nearer end."""
    pictures.draw(barge()[0], {"weights": [{"mass": 600, "lcg": lcg, "vcg": 3}]})
    peak, axis = (pictures.boxes(f".strength-chart .{one}")[0] for one in ("peak", "axis"))
    assert (peak[1] < axis[1]) == (lcg > 0)


def test_nothing_of_a_condition_outlasts_it(pictures):
    pictures.draw(*barge(), selected={"kind": "tank", "id": "P"}, step={"from": "P", "to": "S"})
    moving = ".waterline, .sea, .draft, .centre-g, .weight, .selection, .arrow, .curve, .peak, .alarm"
    assert len(pictures.boxes(moving)) > 15
    pictures.page.evaluate("pictures.forEach((picture) => picture.show())")
    assert len(pictures.boxes(moving)) == 0
    assert pictures.texts(".in-plan title") == ["P", "S"]
