// Conditions out to the problem files that `keelsolve solve` and `keelsolve batch` run, and back in.

import { isObject, layOut } from "../../json.js";
import { say } from "../../language.js";
import { fileStem, saveFile } from "../../saving.js";
import { curvesOf, statementOf } from "../model/problem.js";
import { Unreadable, conditionFrom } from "../model/reading.js";
import { obstacleOf } from "../results/verdict.js";

const MOST_BYTES = 2_000_000;
const MOST_CONDITIONS = 200;

export const nameOf = (condition) => condition.name.trim() || say("saved.unnamed");

/** One with an empty cell is refused: its file would leave that weight out. */
function problemOf(ship, condition) {
  const statement = statementOf(ship, condition);
  if (statement.gaps.length) throw new Unreadable(`${nameOf(condition)}: ${obstacleOf({ statement }).text}`);
  return { name: nameOf(condition), ...statement.problem, report: curvesOf(ship) };
}

export function exportConditions(ship, conditions) {
  const problems = conditions.map((condition) => problemOf(ship, condition));
  const [title, file] =
    problems.length > 1 ? [ship.name, { problems }] : [`${ship.name} ${problems[0].name}`, problems[0]];
  saveFile(`${fileStem(title, "condition")}.json`, `${layOut(file)}\n`, "application/json");
}

/** As Notepad and PowerShell save it too. */
async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const isLittle = bytes[0] === 0xff || bytes[1] === 0;
  const encoding = isLittle ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Those of a problem file, a list of problems, or NDJSON. Throws `Unreadable` for any other. */
export async function problemsIn(file) {
  if (file.size > MOST_BYTES) throw new Unreadable(say("saved.too_large", { most: MOST_BYTES / 1e6 }));
  const text = (await textOf(file)).replace(/\x1a$/, "");
  const pieces = /\.(ndjson|jsonl)$/i.test(file.name) ? text.split(/[\r\n]+/).filter((line) => line.trim()) : [text];
  let parts;
  try {
    parts = pieces.map((piece) => JSON.parse(piece));
  } catch (error) {
    throw new Unreadable(say("saved.not_json", { fault: error.message }));
  }
  const problems = parts.flatMap((part) => (Array.isArray(part?.problems) ? part.problems : [part]));
  if (!problems.length || !problems.every((one) => isObject(one) && "state" in one))
    throw new Unreadable(say("saved.no_problem"));
  if (problems.length > MOST_CONDITIONS) throw new Unreadable(say("saved.too_many", { most: MOST_CONDITIONS }));
  return problems;
}

/** `shipNamed` is as for `conditionFrom`. */
export async function conditionsIn(file, shipNamed) {
  const conditions = await Promise.all((await problemsIn(file)).map((problem) => conditionFrom(problem, shipNamed)));
  return conditions.map((condition) => ({
    ...condition,
    name: condition.name.trim() || file.name.replace(/\.\w+$/, ""),
  }));
}
