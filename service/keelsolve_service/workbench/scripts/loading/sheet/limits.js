// What the condition is held to beside her own requirements: rule sets, and limits for this voyage.

import { element } from "../../dom.js";
import { canSay, say } from "../../language.js";
import { schemaNamed, shapesOf } from "../../schema.js";
import { OWN_TARGETS } from "../model/reading.js";
import { typedUnit } from "../wording.js";
import { choiceField, labelled, showFields, textField, tickField } from "./fields.js";

const OPTION_UNITS = {
  area: "m²",
  lever: "m",
  pressure: "Pa",
  heeling_moment: "t·m",
  crowding_moment: "t·m",
  speed: "kn",
  percent: "%",
};
// What the service takes where nothing is chosen.
const USUAL_CHOICES = ["sea", "summer", "ocean"];

const worded = (word, ...sections) => {
  const key = sections.map((section) => `${section}.${word}`).find(canSay);
  return key ? say(key) : word;
};

/** From the contract, so that a rule set which the service gains is offered at once. */
function optionFields(name, required = {}) {
  const [{ properties = {} }] = shapesOf(schemaNamed("Criteria").properties[name]);
  return Object.entries(properties).flatMap(([key, schema]) => {
    const [path, shapes, title] = [["criteria", name, key], shapesOf(schema), worded(key, "rule_option", "label")];
    if (shapes.some((shape) => shape.type === "array")) return [];
    const words = shapes.find((shape) => shape.enum)?.enum;
    if (!words) return labelled(title, textField(path, { placeholder: required[key] }), OPTION_UNITS[key]);
    const first = required[key] ?? words.find((word) => USUAL_CHOICES.includes(word)) ?? words[0];
    return labelled(
      title,
      choiceField(
        path,
        [...new Set([first, ...words])].map((word) => [word, worded(word, "choice")]),
      ),
    );
  });
}

function ruleSet(ship, name) {
  const required = ship.required.criteria[name];
  const tick = required
    ? element("input", { type: "checkbox", checked: true, disabled: true })
    : tickField(["criteria", name], {});
  const title = worded(name, "rule_set") + (required ? ` (${say("limits.her_own")})` : "");
  const options = element("div", { class: "fields options" }, optionFields(name, required));
  return { name, required, options, node: element("div", {}, labelled(title, tick), options) };
}

export function limitsPanel(ship) {
  const rules = Object.keys(schemaNamed("Criteria").properties).map((name) => ruleSet(ship, name));
  const targets = Object.entries(OWN_TARGETS).flatMap(([key, ends]) =>
    ends.map((end) =>
      labelled(
        say(`limits.${key}_${end}`),
        textField(["targets", key, end]),
        end === "within" ? "°" : typedUnit(key, ship.axes),
      ),
    ),
  );
  const node = element(
    "details",
    { class: "group limits" },
    element("summary", {}, say("limits.title")),
    element("div", { class: "fields" }, targets),
    labelled(say("limits.others"), textField(["constraints"], { rows: 2, placeholder: "draft_fp >= 3.5" }, "textarea")),
    element("h3", {}, say("limits.rule_sets")),
    rules.map((rule) => rule.node),
    element("h3", {}, say("label.liquids")),
    labelled(say("limits.is_code"), tickField(["methods", "free_surface"], "is_code")),
    !ship.layout.outline.schematic && labelled(say("limits.moving"), tickField(["methods", "liquids"], "moving")),
  );
  return {
    node,
    show(condition) {
      showFields(node, condition);
      for (const { name, required, options, node } of rules) {
        const isOn = Boolean(required || condition.criteria[name]);
        node.toggleAttribute("hidden", !isOn && !ship.can(name));
        options.toggleAttribute("hidden", !isOn || !options.firstChild);
      }
    },
  };
}
