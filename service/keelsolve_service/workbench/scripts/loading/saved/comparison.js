// Conditions side by side: how each stands, her figures, her limits, and what is on board.

import { say } from "../../language.js";
import { answerTo } from "../model/inquiry.js";
import { curvesOf, statementOf } from "../model/problem.js";
import { screen } from "../model/screen.js";
import { part } from "../patching.js";
import { light, titleRow } from "../results/limits.js";
import { PARTICULARS } from "../results/readout.js";
import { SIGNS, noVerdict, obstacleOf, verdictOf } from "../results/verdict.js";
import { NOTHING, decimalsOf, fixed, measure, quantity, rowName, unitOf } from "../wording.js";
import { nameOf } from "./files.js";

export const MOST_COMPARED = 6;
const FIGURES = ["displacement", "draft_ap", "draft_fp", "trim", "list", "gm", ...PARTICULARS];

function massesOf(ship, condition, items) {
  const masses = new Map();
  for (const item of items.filter(({ kind }) => ["tank", "hold", "weight"].includes(kind))) {
    const name = item.kind === "weight" ? item.name : rowName(ship, condition, item);
    masses.set(name, (masses.get(name) ?? 0) + item.mass);
  }
  return masses;
}

async function judged(ship, condition) {
  const statement = statementOf(ship, condition);
  const request = JSON.stringify(screen.asked(statement, { items: true, ...curvesOf(ship) }));
  const answer = statement.gaps.length ? {} : await answerTo(request);
  const obstacle = obstacleOf({ statement, answer });
  const verdict = obstacle ? noVerdict(obstacle) : verdictOf(answer.solution, statement);
  const limits = verdict.groups.flatMap(({ title, short, rows }) =>
    rows.map((row) => [title ? `${short}: ${row.title}` : row.title, row]),
  );
  const { after, items } = answer.solution ?? {};
  return { verdict, after, limits: new Map(limits), masses: items && massesOf(ship, condition, items) };
}

function difference([first, second], unit) {
  if (first === undefined || second === undefined) return NOTHING;
  const change = Number(fixed(second - first, decimalsOf(unit)));
  return change ? (change > 0 ? "+" : "") + measure(change, unit) : "";
}

const standing = ({ verdict: { level, word, text } }) =>
  part("div", { class: `standing ${level}` }, part("strong", {}, `${SIGNS[level]} ${word}`), part("small", {}, text));

export async function comparison(ship, conditions) {
  const all = await Promise.all(conditions.map((condition) => judged(ship, condition)));
  const ifPair = (cell) => (all.length === 2 ? [cell] : []);
  const headings = [...conditions.map(nameOf), ...ifPair(say("saved.difference"))];
  const row = (title, cells, change = "") =>
    part(
      "tr",
      {},
      part("th", { scope: "row" }, title),
      [...cells, ...ifPair(change)].map((cell) => part("td", {}, cell)),
    );
  const section = (key, rows) => rows.length > 0 && part("tbody", {}, titleRow(say(key), headings.length + 1), rows);
  const keysOf = (name) => [...new Set(all.flatMap((one) => [...(one[name]?.keys() ?? [])]))];

  const figures = FIGURES.filter((name) => all.some(({ after }) => after?.[name] !== undefined)).map((name) => {
    const cells = all.map(({ after }) => quantity(after, name, ship.axes).join(" ").trim());
    return row(
      say(`label.${name}`),
      cells,
      difference(
        all.map(({ after }) => after?.[name]),
        unitOf(name),
      ),
    );
  });
  const limits = keysOf("limits").map((title) => {
    const results = all.map((one) => one.limits.get(title));
    return row(
      title,
      results.map((result) => (result ? [`${result.value} `, light(result.met)] : NOTHING)),
    );
  });
  const masses = keysOf("masses").map((name) => {
    const tonnes = all.map((one) => one.masses && (one.masses.get(name) ?? 0));
    return row(
      name,
      tonnes.map((mass) => measure(mass, "t")),
      difference(tonnes, "t"),
    );
  });
  return part(
    "table",
    { class: "figures comparison", "aria-label": say("saved.comparison"), tabindex: -1 },
    part(
      "thead",
      {},
      part(
        "tr",
        {},
        part("td"),
        headings.map((text) => part("th", { scope: "col" }, text)),
      ),
    ),
    part("tbody", {}, row(say("saved.verdict"), all.map(standing)), figures),
    section("result.limits", limits),
    section("saved.on_board", masses),
  );
}
