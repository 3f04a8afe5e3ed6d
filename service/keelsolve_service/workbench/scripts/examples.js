// The list of problems to start from.

import { byId, element, options } from "./dom.js";
import { draft } from "./draft.js";
import { fleet, listed } from "./fleet.js";
import { say } from "./language.js";
import { titleOf } from "./own-list.js";
import { ownProblem, ownProblems } from "./own-problems.js";

export const FIRST_EXAMPLE = "course-most-deck-cargo";

const OWN = "own/";
const select = byId("example");
let examples = {};
let starts = new Map();

const lightship = (vessel) => ({ vessel, state: {} });

function chosenNow() {
  if (draft.keptAs) return OWN + draft.keptAs;
  const current = !draft.fault && JSON.stringify(draft.problem);
  return [...starts].find(([, problem]) => JSON.stringify(problem) === current)?.[0] ?? "";
}

export function offerExamples() {
  const runnable = Object.entries(examples)
    .filter(([, { vessel }]) => typeof vessel !== "string" || listed(vessel))
    .map(([id, problem]) => [id, problem.name ?? id, problem]);
  const groups = {
    blank: [["blank/", say("form_start.empty"), { state: {} }]],
    course: runnable.filter(([id]) => id.startsWith("course-")),
    examples: runnable.filter(([id]) => !id.startsWith("course-")),
    fleet: fleet.vessels.map(({ name, title = name }) => [`fleet/${name}`, title, lightship(name)]),
  };
  starts = new Map(Object.values(groups).flatMap((group) => group.map(([id, , problem]) => [id, problem])));
  const yours = ownProblems().map((record) => [OWN + record.name, titleOf(record)]);
  select.replaceChildren(
    element("option", { value: "", disabled: true }, say("form_start.own")),
    ...Object.entries({ yours, ...groups })
      .filter(([, group]) => group.length)
      .map(([key, group]) => element("optgroup", { label: say(`form_start.${key}`) }, options(group))),
  );
  select.value = chosenNow();
  if (select.selectedIndex < 0) select.value = "";
}

function follow(by) {
  // Reading every kept problem is too slow for each keystroke.
  const isListed = ["form", "json"].includes(by) && draft.keptAs && select.value === OWN + draft.keptAs;
  if (isListed) select.selectedOptions[0].text = titleOf({ problem: draft.problem, saved: Date.now() });
  else offerExamples();
}

export function startExamples(offered) {
  examples = offered;
  draft.onChange(follow);
  addEventListener("storage", offerExamples);
  select.addEventListener("change", () => {
    const { value } = select;
    const chosen = value.startsWith(OWN) ? ownProblem(value.slice(OWN.length)) : { problem: starts.get(value) };
    if (!chosen || !draft.open(chosen)) return offerExamples();
    requestAnimationFrame(() => (byId("form-panel").scrollTop = 0));
  });
}
