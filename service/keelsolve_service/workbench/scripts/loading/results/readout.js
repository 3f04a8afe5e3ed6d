// The strip that is always in view, and the alarms, limits and figures under the drawing.

import { button, byId } from "../../dom.js";
import { say } from "../../language.js";
import { isMarked } from "../model/condition.js";
import { warningsOf } from "../model/plan.js";
import { screen } from "../model/screen.js";
import { built, part, patch } from "../patching.js";
import { goTo } from "../sheet/sheet.js";
import { quantity } from "../wording.js";
import { light, limitsTable } from "./limits.js";
import { plainly } from "./plainly.js";
import { SIGNS, noVerdict, obstacleOf, verdictOf } from "./verdict.js";

const HEADLINE = ["displacement", "draft_ap", "draft_midship", "draft_fp", "trim", "list", "gm"];
export const PARTICULARS = [
  ...["deadweight", "kg", "fsc", "kg_fluid", "km", "lcg", "tcg", "freeboard", "draft_max"],
  ...["gz_max", "gz_max_angle", "flooding_angle", "roll_period", "shear", "hogging", "sagging"],
];

// Most answers come sooner than this, which is too short to read a figure in. To fade them would be a flicker.
const BLINK_MS = 80;

let fading;

const sign = (level) => part("span", { class: "sign", "aria-hidden": "true" }, SIGNS[level]);

const warning = ({ severity, message }) =>
  part("p", { class: `warning ${severity}` }, part("strong", {}, `${say(`severity.${severity}`)}: `), message);

function figure(after, name) {
  const [value, words] = quantity(after, name, screen.ship.axes);
  const stated = part("dd", {}, value, words && part("small", {}, ` ${words}`));
  return part("div", { "data-quantity": name }, part("dt", {}, say(`label.${name}`)), stated);
}

/** Says so wherever the figures are not simply those of the sheet. */
function whose() {
  const { plan, isProposed, step, shown, typed, search } = screen;
  if (shown === typed) return search && !typed.statement.gaps.length ? say("result.as_typed") : "";
  const count = plan.steps.length;
  const when = step ? say("result.after_step", { step, count }) : say("result.before_pumping");
  return [isProposed && say("result.proposed"), step < count && when].filter(Boolean).join(": ");
}

function showVerdict({ level, word, text, source, canRetry }) {
  const [verdict, tag] = [byId("verdict"), whose()];
  const said = JSON.stringify([level, word, text, tag, source]);
  // A screen reader says it again whenever it is written.
  if (verdict.dataset.said === said) return;
  Object.assign(verdict.dataset, { level, said });
  const parts = [
    part("strong", {}, sign(level), word),
    part("p", { title: text }, tag && part("em", {}, tag), text),
    source && button(say("result.go_there"), () => goTo(source)),
    canRetry && button(say("result.try_again"), () => screen.askAgain()),
  ];
  verdict.replaceChildren(...parts.filter(Boolean).map(built));
}

/** What green lights must not be taken to say. */
const caveatsOf = ({ damage, assumptions = [] }) =>
  [
    screen.ship.hasDamageCases && !damage && say("result.damage_unchecked"),
    assumptions.some(({ code }) => code === "requirements_replaced") && say("result.requirements_changed"),
  ].filter(Boolean);

function lightsOf({ groups, alarms }, solution) {
  const lamp = (level, mark, text) => part("li", { class: level }, mark, text);
  const counted = ["danger", "caution"].map((level) => [
    level,
    alarms.filter(({ severity }) => severity === level).length,
  ]);
  return [
    ...counted
      .filter(([, count]) => count)
      .map(([level, count]) => lamp(level, sign(level), `${say(`severity.${level}`)} × ${count}`)),
    ...groups
      .toSorted((one, other) => one.met - other.met)
      .map(({ short, met }) => lamp(met ? "met" : "unmet", light(met), short)),
    ...caveatsOf(solution).map((text) => lamp("none", sign("none"), text)),
  ];
}

/** `current`; `working`, while the figures in view are of an earlier question; or `none`. */
export function stateOf({ shown, search }) {
  if (shown.statement.gaps.length && search?.isWhole && !search.answer) return "working";
  if (obstacleOf(shown)) return "none";
  return shown.answer ? "current" : "working";
}

/** A marked cell may be empty, and then it is the search that must say why there is no answer. */
function obstacle() {
  const { shown, search } = screen;
  if (!search) return obstacleOf(shown);
  if (obstacleOf(search)) return obstacleOf(search);
  const isOfAMark = !shown.answer?.refusal || isMarked(shown.statement.condition, obstacleOf(shown).source);
  if (!search.answer || !isOfAMark || screen.isProposed) return obstacleOf(shown);
  return { text: plainly(search.answer.solution.summary, search.statement) };
}

/** The list that a plan is to cure is no fault of its later steps. But where cells are found, no one has seen it yet. */
function planWarnings() {
  const { plan, step, isProposed } = screen;
  const isCured = ({ code }) => code === "before_pumping" && step > 0 && !(isProposed && plan.found.length);
  return plan && warningsOf(screen.ship, plan).filter((one) => !isCured(one));
}

function showState(state) {
  const [whole, isWorking] = [byId("screen"), state === "working"];
  whole.dataset.state = state;
  for (const id of ["readout", "results"]) byId(id).setAttribute("aria-busy", isWorking);
  if (isWorking) {
    fading ??= setTimeout(() => whole.classList.add("faded"), BLINK_MS);
    return;
  }
  clearTimeout(fading);
  fading = undefined;
  whole.classList.toggle("faded", false);
  whole.classList.toggle("unanswered", state === "none");
}

export function showReadout() {
  const [{ shown }, state] = [screen, stateOf(screen)];
  showState(state);
  if (state === "working") return;
  const solution = state === "current" ? shown.answer.solution : undefined;
  const verdict = solution ? verdictOf(solution, shown.statement, planWarnings()) : noVerdict(obstacle());
  const { after, assumptions = [] } = solution ?? {};
  if (verdict.level === "met") for (const text of caveatsOf(solution)) verdict.text += ` ${text}.`;
  showVerdict(verdict);
  patch(
    byId("headline"),
    HEADLINE.map((name) => figure(after, name)),
  );
  patch(byId("lights"), solution ? lightsOf(verdict, solution) : []);
  // Notes go last, so that they do not push the curves and the limits out of sight.
  const { notes = [], alarms = [] } = Object.groupBy(verdict.alarms, ({ severity }) =>
    severity === "note" ? "notes" : "alarms",
  );
  patch(byId("alarms"), alarms.map(warning));
  patch(byId("notes"), notes.map(warning));
  patch(byId("limits"), verdict.groups.length ? [limitsTable(verdict.groups)] : []);
  patch(
    byId("particulars"),
    PARTICULARS.filter((name) => after?.[name] !== undefined).map((name) => figure(after, name)),
  );
  patch(
    byId("assumptions"),
    assumptions.map(({ message }) => part("li", {}, plainly(message, shown.statement))),
  );
}
