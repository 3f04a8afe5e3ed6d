// How the condition stands, in a word and a sentence.

import { say } from "../../language.js";
import { cellName, refusalInWords, rowName } from "../wording.js";
import { limitGroups } from "./limits.js";

const SEVERITIES = ["danger", "caution", "note"];
export const SIGNS = { danger: "‼", unmet: "✕", caution: "▲", met: "✓", none: "?" };

/** Its advice names a key of the request. The screen has a button for that. */
const withoutKeys = (alarm) =>
  alarm.code === "between_steps"
    ? { ...alarm, message: alarm.message.replace(/(?<=\.) [^.`]*`during`[^.]*\.$/, "") }
    : alarm;

/** Without repeats, the worst first. */
function alarmsOf(...lists) {
  const distinct = new Map(
    lists
      .flatMap((list) => list ?? [])
      .map(withoutKeys)
      .map((alarm) => [alarm.message, alarm]),
  );
  return [...distinct.values()].sort(
    (one, other) => SEVERITIES.indexOf(one.severity) - SEVERITIES.indexOf(other.severity),
  );
}

/** Why there are no figures, as `{text, source}`, if there are none. */
export function obstacleOf({ statement, answer }) {
  const { ship, condition, gaps } = statement;
  if (answer?.refusal) {
    const { pointer, body } = answer.refusal;
    const source = statement.sourceOf(pointer);
    const where = source?.column ? `${cellName(ship, condition, source)}: ` : "";
    return { text: where + refusalInWords(answer.refusal), source, canRetry: !body.code || body.status >= 500 };
  }
  if (!gaps.length) return undefined;
  const [first] = gaps;
  const columns = gaps
    .filter(({ kind, id }) => kind === first.kind && id === first.id)
    .map(({ column }) => say(`column.${column}`));
  return {
    text: say("result.lacks", { name: rowName(ship, condition, first), columns: columns.join(", ") }),
    source: first,
  };
}

export const noVerdict = (obstacle) => ({
  level: "none",
  word: say("result.no_answer"),
  groups: [],
  alarms: [],
  ...obstacle,
});

/** `{level, word, text, groups, alarms}`. It is `met` only where something was checked and nothing is amiss. */
export function verdictOf(solution, condition, planWarnings) {
  const [groups, alarms] = [limitGroups(solution, condition), alarmsOf(solution.warnings, planWarnings)];
  const failed = groups.flatMap(({ title, short, rows }) =>
    rows.filter(({ met }) => !met).map((row) => `${title ? `${short}: ` : ""}${row.title} (${row.value})`),
  );
  const as = (level, word, text) => ({ level, word: say(word), text, groups, alarms });
  const [{ status, summary }, worst] = [solution, alarms[0]?.severity];
  if (status === "no_equilibrium") return as("danger", "result.lost", summary);
  if (status !== "solved" && status !== "unmet") return as("unmet", "result.unknown", summary);
  if (worst === "danger") return as("danger", "severity.danger", alarms[0].message);
  if (status === "unmet") return as("unmet", "result.unmet", failed.join("; ") || summary);
  if (worst === "caution") return as("caution", "severity.caution", alarms[0].message);
  return groups.length
    ? as("met", "result.within", say("result.all_met"))
    : as("none", "result.unchecked", say("result.choose_limits"));
}
