// A vessel's check: the verdict, what was found, her test conditions, and what she can answer.

import { element } from "../dom.js";
import { canSay, say } from "../language.js";
import { english } from "./account.js";

const SIGNS = { sound: "✓", faults: "!", unreadable: "✕" };
const TONES = { refusal: "danger", fault: "caution", note: "note" };

export function checkOf({ status, summary, findings, test_conditions, questions }) {
  const can = questions.filter(({ answerable }) => answerable);
  const cannot = questions.filter(({ answerable }) => !answerable);
  return [
    element(
      "div",
      { class: `ships-verdict ${status}` },
      element("h3", {}, element("span", { "aria-hidden": "true" }, `${SIGNS[status]} `), say(`ships_status.${status}`)),
      element("p", {}, summary),
    ),
    section("ships.findings", findings.map(finding)),
    section("ships.conditions", test_conditions.map(condition)),
    status === "unreadable" && questions.length > 0 && element("p", { class: "hint" }, say("ships.once_mended")),
    section(
      "ships.can",
      can.length
        ? [
            element(
              "ul",
              { class: "ships-can" },
              can.map(({ title }) => element("li", {}, title)),
            ),
          ]
        : [],
    ),
    section("ships.cannot", cannot.length ? [element("ul", {}, cannot.map(unanswered))] : []),
  ];
}

const section = (title, parts) => parts.length > 0 && element("section", {}, element("h3", {}, say(title)), parts);

const finding = ({ severity, message, pointer }) =>
  element(
    "p",
    { class: `warning ${TONES[severity]}` },
    element("strong", {}, `${say(`ships_severity.${severity}`)}: `),
    severity === "refusal" ? english(pointer ? `${message} (${pointer})` : message) : message,
  );

const unanswered = ({ title, lacks }) => element("li", {}, element("strong", {}, `${title}: `), lacks);

function condition({ name, met, values }) {
  const headings = ["quantity", "printed", "worked", "tolerance", "verdict"].map((key) => say(`ships.${key}`));
  return element(
    "details",
    { open: !met },
    element(
      "summary",
      {},
      `${name}: `,
      element("strong", { class: met ? "ships-met" : "ships-missed" }, say(met ? "ships.met" : "ships.missed")),
    ),
    element(
      "div",
      { class: "ships-wide", tabindex: 0, role: "group", "aria-label": name },
      element(
        "table",
        { class: "ships-values" },
        element(
          "thead",
          {},
          element(
            "tr",
            {},
            headings.map((text) => element("th", { scope: "col" }, text)),
          ),
        ),
        element("tbody", {}, values.map(printedValue)),
      ),
    ),
  );
}

function printedValue({ quantity, unit, printed, value, tolerance, met, cause }) {
  const label = canSay(`label.${quantity}`) ? say(`label.${quantity}`) : quantity;
  const decimals = Math.min(4, Math.max(1, 1 - Math.floor(Math.log10(tolerance))));
  const cells = [printed, value, tolerance].map((number) =>
    element("td", {}, number?.toFixed(decimals).replace("-", "−") ?? "–"),
  );
  return element(
    "tr",
    {},
    element(
      "th",
      { scope: "row" },
      unit ? `${label} (${unit === "deg" ? "°" : unit})` : label,
      cause && element("p", { class: "hint" }, cause),
    ),
    cells,
    element(
      "td",
      { class: met ? "ships-met" : "ships-missed" },
      say(met ? "ships.met" : value === undefined ? "ships.not_worked" : "ships.missed"),
    ),
  );
}
