// The list of problems to start from.

import { byId, element, options } from "./dom.js";
import { draft } from "./draft.js";
import { fleet, listed } from "./fleet.js";

export const FIRST_EXAMPLE = "course-most-deck-cargo";

const select = byId("example");
let starts = new Map();

const lightship = (vessel) => ({ vessel, state: {} });

/** Without the language, which belongs to the reader and not to the example. */
function essence(problem) {
  const { language, ...report } = problem.report ?? {};
  return JSON.stringify({ ...problem, report });
}

function showChosen() {
  const current = !draft.fault && essence(draft.problem);
  select.value = [...starts].find(([, problem]) => essence(problem) === current)?.[0] ?? "";
}

export function offerExamples(examples) {
  const runnable = Object.entries(examples)
    .filter(([, { vessel }]) => typeof vessel !== "string" || listed(vessel))
    .map(([id, problem]) => [id, problem.name ?? id, problem]);
  const groups = {
    Examples: runnable.filter(([id]) => !id.startsWith("course-")),
    "Course problems": runnable.filter(([id]) => id.startsWith("course-")),
    "Fleet vessels": fleet.vessels.map(({ name, title = name }) => [`fleet/${name}`, title, lightship(name)]),
    Blank: [["blank/", "An empty problem", { state: {} }]],
  };
  starts = new Map(Object.values(groups).flatMap((group) => group.map(([id, , problem]) => [id, problem])));
  select.replaceChildren(
    element("option", { value: "", disabled: true }, "Your own problem"),
    ...Object.entries(groups)
      .filter(([, group]) => group.length)
      .map(([label, group]) => element("optgroup", { label }, options(group))),
  );
  showChosen();
}

export function startExamples() {
  draft.onChange(showChosen);
  select.addEventListener("change", () => {
    const problem = starts.get(select.value);
    const language = draft.problem.report?.language;
    draft.replace(language ? { ...problem, report: { ...problem.report, language } } : problem, "example");
    byId("form-panel").scrollTop = 0;
  });
}
