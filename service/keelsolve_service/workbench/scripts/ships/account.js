// What each file was taken for, and what the draft asks that no field can answer.

import { button, element } from "../dom.js";
import { canSay, say } from "../language.js";
import { basisOf, hintOf } from "./fields.js";
import { valueAt } from "./work.js";

/** `hull.cross_curves` as "Cross curves", `tanks.fuel.table` as "Tank fuel". */
export function inWords(key) {
  const [, kind, id] = key.match(/^(tank|hold|compartment)s\.(.+?)(\.table|\.space\.mesh)?(\.file)?$/) ?? [];
  if (kind) return `${say(`label.${kind}`)} ${id}`;
  const part = key.replace(/\.(file|map)$/, "");
  const own = [`ships_part.${part.replaceAll(".", "_")}`, `label.${part.split(".").at(-1)}`].find(canSay);
  return own ? say(own) : key;
}

/** Refusals are in English, in any language of the page. */
export const english = (text) => element("span", { lang: "en" }, text);

const item = (key, ...told) =>
  element("li", {}, element("strong", {}, `${key.split(" | ").map(inWords).join(" / ")}: `), told);

export const faultItem = ({ key, fault }) => item(key, english(fault));

/** Buttons that leave out the rows which a table's refusal offers to, or its whole tank or hold. */
export function waysRound(vessel, key, refusal, state) {
  const offered = refusal.match(/"skip_rows": \[([\d, ]+)\]/)?.[1];
  const rows = () => [...new Set([...(valueAt(vessel, `${key}.skip_rows`) ?? []), ...JSON.parse(`[${offered}]`)])];
  const space = key.match(/^((?:tanks|holds)\.[^.]+)\.table$/)?.[1];
  return [
    offered && button(say("ships.skip", { rows: offered }), () => state(`${key}.skip_rows=${JSON.stringify(rows())}`)),
    space && leaveOut(space, state),
  ].filter(Boolean);
}

const leaveOut = (key, state) => button(say("ships.leave_out", { part: inWords(key) }), () => state(`${key}=null`));

/** `state` is given the setting that a person picks. */
export function wantedItem(wanted, state) {
  const { key, why, choices } = wanted;
  const isNotFound = !choices.length && ["hull.hydrostatics", "hull.cross_curves", "frames"].includes(key);
  const buttons = choices.map((setting) => {
    const [, key, value] = setting.match(/^(.*?)=(.*)$/s);
    const { file, sheet, sheets, section } = key.endsWith(".file") ? { file: value } : JSON.parse(value);
    const parts = [sheet, sheets, section].flat().filter(Boolean).join(", ");
    const source = parts ? `${file} [${parts}]` : file;
    return button(say("ships.take_as", { source, part: inWords(key) }), () => state(setting));
  });
  if (/^(tanks|holds)\.[^.]+$/.test(key)) buttons.push(leaveOut(key, state));
  const told = [why, hintOf(wanted), isNotFound && say("ships.not_found")].filter(Boolean).join(" ");
  return item(key, told, buttons.length > 0 && element("div", { class: "ships-buttons" }, buttons));
}

export function filesTaken({ members, draft }) {
  const { placed = [], unplaced = [], settled = [], source } = draft ?? {};
  const taken = placed.map(({ key, source, ignored, fault }) => [
    source,
    element("div", {}, inWords(key)),
    ignored.length > 0 && element("p", { class: "hint" }, say("ships.ignored", { headers: ignored.join(", ") })),
    element("p", { class: "hint" }, basisOf(settled.find((one) => one.key === `${key}.file`))),
    fault && element("p", { class: "error" }, `${say("ships_severity.fault")}: `, english(fault)),
  ]);
  const left = unplaced.map(({ source, reason }) => [
    source,
    element("strong", {}, `${say("ships.not_used")} `),
    reason,
  ]);
  const rows = [...(source ? [[source, say("ships.her_json")]] : []), ...left, ...taken];
  const summary = rows.length
    ? say("ships.files_taken", { used: rows.length - left.length, left: left.length })
    : say("ships.files_held", { count: members.length });
  return element(
    "details",
    { "data-part": "files", open: !source && left.length > 0 && left.length < 6 },
    element("summary", {}, summary),
    element(
      "dl",
      { class: "ships-files" },
      (rows.length ? rows : members.map(({ path }) => [path])).map(([file, ...told]) =>
        element("div", {}, element("dt", {}, file), element("dd", {}, told)),
      ),
    ),
  );
}
