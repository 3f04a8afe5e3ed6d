// The report of what is on the screen, to print and to keep.

import { Refusal, getReport } from "../../api.js";
import { byId, notify } from "../../dom.js";
import { language, say } from "../../language.js";
import { fileStem, saveFile } from "../../saving.js";
import { answerTo } from "../model/inquiry.js";
import { conditionAfter, pinnedProblem } from "../model/plan.js";
import { curvesOf, statementOf } from "../model/problem.js";
import { screen } from "../model/screen.js";
import { store } from "../model/store.js";
import { obstacleOf } from "../results/verdict.js";
import { goTo } from "../sheet/sheet.js";
import { nameOf } from "./files.js";

// Tonnes or metres: less than is printed.
const SAME = 1e-3;

const [dialog, frame] = [byId("printing"), byId("report")];
let latest;

const solved = (problem) => answerTo(JSON.stringify(screen.asked({ problem })));
const isSameStep = (one, other) =>
  one.from === other.from && one.to === other.to && Math.abs(one.mass - other.mass) < SAME;

/** A report solves its problem afresh. So it is used only if that gives the plan on the screen, and will each time. */
async function givesPlan(problem, { steps, found }) {
  const { status, plan = [], unknowns, warnings } = (await solved(problem)).solution ?? {};
  return (
    status === "solved" &&
    !warnings.some(({ code }) => code === "cut_short") &&
    plan.length === steps.length &&
    plan.every((step, place) => isSameStep(step, steps[place])) &&
    Object.keys(problem.unknowns ?? {}).every(
      (name, place) => Math.abs(unknowns[name].value - found[place].value) < SAME,
    )
  );
}

/** `{problem}`, or `{obstacle}`. It `lacksPlan` where only the plan's result can be printed. */
async function printable() {
  const { ship, plan, search, typed } = screen;
  if (search?.isWhole && !search.answer) return { obstacle: { text: say("print.wait") } };
  for (const problem of plan ? [plan.problem, ...(plan.steps.length ? [pinnedProblem(ship, plan)] : [])] : []) {
    if (await givesPlan(problem, plan)) return { problem };
  }
  const statement = plan ? statementOf(ship, conditionAfter(ship, plan)) : typed.statement;
  // Asked in this way first, a slip in a cell is no failed request.
  const obstacle = obstacleOf({
    statement,
    answer: statement.gaps.length ? undefined : await solved(statement.problem),
  });
  return { problem: statement.problem, obstacle, lacksPlan: plan?.steps.length > 0 };
}

function refuse({ text, source }) {
  dialog.close();
  notify(`${say("print.refused")} ${text}`);
  if (source) goTo(source);
}

async function write() {
  const mine = (latest = { title: `${screen.ship.name} ${nameOf(store.condition)}` });
  const name = store.condition.name.trim() || say("print.condition");
  const wanted = { ...curvesOf(screen.ship), working: byId("print-working").checked };
  dialog.setAttribute("aria-busy", true);
  byId("print-remark").textContent = "";
  const { problem, obstacle, lacksPlan } = await printable();
  if (obstacle) return refuse(obstacle);
  try {
    mine.report = await getReport(JSON.stringify({ name, ...screen.asked({ problem }, wanted) }));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return refuse({ text: error.message });
  }
  if (latest !== mine) return undefined;
  Object.assign(frame.contentDocument.documentElement, { innerHTML: mine.report, lang: language.code });
  byId("print-remark").textContent = lacksPlan ? say("print.lacks_plan") : "";
  dialog.setAttribute("aria-busy", false);
  return undefined;
}

const isWritten = () => dialog.open && dialog.ariaBusy === "false";

export async function print() {
  if (!dialog.open) {
    notify("");
    dialog.showModal();
    await write();
  }
  if (isWritten()) frame.contentWindow.print();
}

export function startPrinting() {
  for (const id of ["print", "print-again"]) byId(id).addEventListener("click", print);
  byId("print-working").addEventListener("change", write);
  byId("print-close").addEventListener("click", () => dialog.close());
  byId("print-download").addEventListener(
    "click",
    () => isWritten() && saveFile(`${fileStem(latest.title, "condition")}.html`, latest.report, "text/html"),
  );
  store.onChange(() => byId("notice").textContent.startsWith(say("print.refused")) && notify(""));
}
