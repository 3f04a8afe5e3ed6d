// What a search found: its sentence, its steps to go through, and the choice to adopt it.

import { button, byId, element } from "../../dom.js";
import { say } from "../../language.js";
import { otherOf, screen } from "../model/screen.js";
import { store } from "../model/store.js";
import { plainly } from "../results/plainly.js";
import { obstacleOf } from "../results/verdict.js";
import { set } from "../patching.js";
import { goTo } from "../sheet/sheet.js";
import { showView } from "../views.js";
import { directed, measure, placeName } from "../wording.js";

// Degrees. It is offered where a plan passes through a large list.
const EASY_LIST = 3;
// The warnings that say what would make a plan possible.
const REMEDIES = ["tanks_missing", "source_missing"];

let drawn = {};

const passesThroughList = ({ steps, warnings }) =>
  warnings.some(({ code }) => code === "between_steps") &&
  steps.some(({ after }) => Math.abs(after.list) > EASY_LIST + 0.01);

/** `[class, text, source]` */
function outcome() {
  const { search, plan, isPlanOutdated } = screen;
  if (!search && plan) return ["adopted", say("find.adopted")];
  if (!search) return ["hint", say(isPlanOutdated ? "find.outdated" : "find.hint")];
  const obstacle = obstacleOf(search);
  if (obstacle) return ["error", obstacle.text, obstacle.source];
  if (search.statement.unset.length)
    return ["hint", say("find.give_goal"), { field: ["goals", search.statement.unset[0]] }];
  if (!search.answer) return ["seeking", say("find.seeking")];
  const { status, warnings, tidier_plan } = search.answer.solution;
  const summary = plainly(search.answer.solution.summary, search.statement);
  const remedies = warnings
    .filter(({ code }) => REMEDIES.includes(code))
    .map(({ message }) => plainly(message, search.statement));
  if (status !== "solved") return ["error", [say("find.none"), ...remedies, summary].join(" ")];
  return [
    "found",
    screen.wantsOther && tidier_plan ? say("find.tidier_pumps", { mass: measure(tidier_plan.pumped, "t") }) : summary,
  ];
}

function stopAt({ stop_at }) {
  return Object.entries(stop_at).map(([id, { sounding, ullage, percent }]) => {
    const gauge =
      sounding === undefined
        ? ullage !== undefined && `${say("column.ullage")} ${measure(ullage, "m", 2)}`
        : measure(sounding, "m", 2);
    const reading = element("b", {}, [gauge, measure(percent, "%")].filter(Boolean).join(", "));
    return element("div", {}, Object.keys(stop_at).length > 1 && `${placeName(screen.ship, id)} `, reading);
  });
}

function stepsTable({ steps }) {
  const { ship } = screen;
  const choice = (place, text) =>
    element(
      "th",
      { scope: "row" },
      element(
        "label",
        {},
        element("input", { type: "radio", name: "step", onchange: () => screen.goToStep(place) }),
        text,
      ),
    );
  const rows = steps.map((step, place) => {
    const mass = [
      measure(step.mass, "t"),
      step.minutes !== undefined && element("div", {}, say("find.minutes", { minutes: Math.round(step.minutes) })),
    ];
    const cells = [
      mass,
      stopAt(step),
      ...["trim", "list"]
        .map((name) => directed(name, step.after[name], ship.axes))
        .map(([size, way]) => [size, element("small", {}, way)]),
    ];
    const title = `${place + 1}. ${placeName(ship, step.from)} → ${placeName(ship, step.to)}`;
    return element(
      "tr",
      {},
      choice(place + 1, title),
      cells.map((cell) => element("td", {}, cell)),
    );
  });
  const headings = ["find.step", "find.pumped", "find.stop_at", "label.trim", "label.list"].map((key) =>
    element("th", { scope: "col" }, say(key)),
  );
  const start = element("tr", {}, choice(0, say("result.before_pumping")), element("td", { colspan: 4 }));
  return element(
    "table",
    { class: "figures", "aria-label": say("find.plan") },
    element("thead", {}, element("tr", {}, headings)),
    element("tbody", {}, start, rows),
  );
}

export function buildProposal() {
  byId("keep-level").textContent = say("find.keep_level", { angle: EASY_LIST });
  drawn = {};
}

export function showProposal() {
  const { plan, isProposed, search, step } = screen;
  const [kind, text, source] = outcome();
  const now = { isProposed, outcome: JSON.stringify([kind, text, source]), steps: JSON.stringify(plan?.steps ?? []) };
  const isNews = now.outcome !== drawn.outcome;
  if (isNews) {
    byId("outcome").replaceChildren(
      element("p", { class: kind }, text, source && " ", source && button(say("result.go_there"), () => goTo(source))),
    );
  }
  if (now.steps !== drawn.steps) byId("steps-table").replaceChildren(...(plan?.steps.length ? [stepsTable(plan)] : []));
  // Once it is adopted, the sheet needs the room.
  if (isProposed !== drawn.isProposed) byId("steps").open = isProposed;
  drawn = now;
  byId("steps")
    .querySelectorAll("input")
    .forEach((radio, place) => set(radio, "checked", place === step));
  const other = otherOf(search?.answer?.solution);
  const shown = {
    adopt: isProposed,
    discard: search?.withBallast,
    stepping: plan?.steps.length,
    steps: plan?.steps.length,
    "keep-level": isProposed && passesThroughList(plan),
    "other-choice": other,
  };
  for (const [id, isShown] of Object.entries(shown)) byId(id).toggleAttribute("hidden", !isShown);
  set(byId("other"), "checked", screen.wantsOther);
  const offer =
    other?.extra === undefined ? say("find.nearest") : say("find.tidier", { extra: measure(other.extra, "t") });
  set(byId("other-text"), "textContent", offer);
  if (isNews && byId("finding").contains(document.activeElement))
    byId("adopt").parentElement.scrollIntoView({ block: "nearest" });
  if (plan) set(byId("step-count"), "textContent", say("find.step_of", { step, count: plan.steps.length }));
}

export function startProposal() {
  const stepBy = (by) => screen.goToStep(Math.max(0, Math.min(screen.step + by, screen.plan.steps.length)));
  // A long sheet has hundreds of stops for Tab between a cell and this panel.
  byId("tables").addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
    if (key !== "Enter" || !(ctrlKey || metaKey)) return;
    showView("finding");
    const controls = [byId("adopt"), ...byId("finding").querySelectorAll("select, input")];
    controls.find((one) => one.offsetParent)?.focus();
  });
  byId("step-back").addEventListener("click", () => stepBy(-1));
  byId("step-on").addEventListener("click", () => stepBy(1));
  byId("other").addEventListener("change", ({ target }) => screen.chooseOther(target.checked));
  byId("adopt").addEventListener("click", () => {
    screen.adopt();
    byId("save").focus({ preventScroll: true });
  });
  byId("keep-level").addEventListener("click", () => {
    store.edit(({ ballast }) => void (ballast.mostList = String(EASY_LIST)));
    byId("find-ballast").focus();
    screen.findBallast();
  });
  byId("discard").addEventListener("click", () => {
    screen.dropBallast();
    screen.update();
    byId("find-ballast").focus();
  });
}
