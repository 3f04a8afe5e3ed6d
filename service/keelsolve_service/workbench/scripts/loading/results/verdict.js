// How the condition stands, in a word and a sentence.

import { say } from "../../language.js";
import { canBeFound } from "../model/condition.js";
import { cellName, refusalInWords, rowName } from "../wording.js";
import { limitGroups } from "./limits.js";
import { plainly } from "./plainly.js";

const SEVERITIES = ["danger", "caution", "note"];
export const SIGNS = { danger: "‼", unmet: "✕", caution: "▲", met: "✓", none: "?" };

// These are of her files, and are the same whatever is loaded.
const OF_HER_DATA = /^(table_(?!limit)|kn_|bonjean_|mesh_|offsets_|tank_(centre|inertia|percent)|test_condition)/;
const rank = ({ severity, code }) => 2 * SEVERITIES.indexOf(severity) + OF_HER_DATA.test(code);

/** Without repeats, the worst first. */
function alarmsOf(statement, warnings) {
  const worded = warnings.map((alarm) => ({ ...alarm, message: plainly(alarm.message, statement) }));
  return [...new Map(worded.map((alarm) => [alarm.message, alarm])).values()].sort(
    (one, other) => rank(one) - rank(other),
  );
}

function complaintOf(refusal, statement, source) {
  if (refusal.body.code !== "undeclared_name") return plainly(refusalInWords(refusal), statement);
  // A limit that is written out may have names, and only the service can say which.
  if (source?.field?.[0] === "constraints") return refusal.message;
  return refusalInWords(refusal) + (source && canBeFound(source) ? ` ${say("result.or_find")}` : "");
}

/** Why there are no figures, as `{text, source}`, if there are none. */
export function obstacleOf({ statement, answer }) {
  const { ship, condition, gaps } = statement;
  if (answer?.refusal) {
    const { pointer, body } = answer.refusal;
    const source = statement.sourceOf(pointer);
    const where = source?.column ? `${cellName(ship, condition, source)}: ` : "";
    return {
      text: where + complaintOf(answer.refusal, statement, source),
      source,
      canRetry: !body.code || body.status >= 500,
    };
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
export function verdictOf(solution, statement, planWarnings = []) {
  const groups = limitGroups(solution, statement.condition);
  const alarms = alarmsOf(statement, [...solution.warnings, ...planWarnings]);
  const failed = groups.flatMap(({ title, short, rows }) =>
    rows.filter(({ met }) => !met).map((row) => (title ? `${short}: ` : "") + say("result.fails", row)),
  );
  const as = (level, word, text) => ({ level, word: say(word), text, groups, alarms });
  const [{ status }, summary, worst] = [solution, plainly(solution.summary, statement), alarms[0]?.severity];
  if (status === "no_equilibrium") return as("danger", "result.lost", summary);
  if (status !== "solved" && status !== "unmet") return as("unmet", "result.unknown", summary);
  if (worst === "danger") return as("danger", "severity.danger", alarms[0].message);
  if (status === "unmet") return as("unmet", "result.unmet", failed.join("; ") || summary);
  if (worst === "caution") return as("caution", "severity.caution", alarms[0].message);
  return groups.length
    ? as("met", "result.within", say("result.all_met"))
    : as("none", "result.unchecked", say("result.choose_limits"));
}
