// The service speaks of the request: its unknowns, pointers and keys. An officer sees only the sheet.

import { canSay, say } from "../../language.js";
import { isSpace } from "../model/condition.js";
import { cellName, rowName } from "../wording.js";

const POINTER = /\/(?:state|changes|targets|constraints|criteria)(?:\/[^\s,;)]*[^\s,;).])+/g;
const LAST_SENTENCE = /(?<=\. )[^.]*\.$/;
// Where the screen has what a last sentence advises.
const PLACES = [
  [/`during`|`routes`|`strength`.*`criteria`/, "find.options"],
  [/`criteria`|free_surface .* is_code/, "limits.title"],
];

function withoutUnknowns(text, { ship, condition, unknowns = [] }) {
  const rows = [...ship.spaces.tank.values(), ...ship.spaces.hold.values(), ...condition.weights];
  const ownWords = new Set(rows.flatMap(({ name }) => String(name).split(/\W/)));
  const told = unknowns.filter(({ name }) => !ownWords.has(name));
  // A weight's unknown comes with the weight's name.
  return text.replace(/\b([wxyz]\d+)\b( \((?:[^()]|\([^()]*\))*\))?/g, (whole, word, aside = "") => {
    const { cell } = told.find(({ name }) => name === word) ?? {};
    if (!cell) return whole;
    const name = rowName(ship, condition, cell);
    return say(`sought.${cell.column}`, { name }) + (aside === ` (${name})` ? "" : aside);
  });
}

function placeOf(pointer, statement) {
  const source = statement.sourceOf(pointer);
  if (!source) return pointer;
  if (source.field) return say({ ballast: "find.options", goals: "find.title" }[source.field[0]] ?? "limits.title");
  return (isSpace(source) ? rowName : cellName)(statement.ship, statement.condition, source);
}

function withoutKeys(text) {
  return text
    .replace(/ \(`[^`]*`\)/g, "")
    .replace(LAST_SENTENCE, (advice) => {
      const [, place] = PLACES.find(([keys]) => keys.test(advice)) ?? [];
      return place ? say("result.see", { place: say(place) }) : advice;
    })
    .replace(/`(\w+)`/g, (_, key) => (canSay(`key_in_words.${key}`) ? say(`key_in_words.${key}`) : `“${key}”`));
}

/** A sentence of the service's about this statement, in the words of the screen. */
export function plainly(text, statement) {
  const plain = withoutUnknowns(withoutKeys(text), statement).replace(POINTER, (one) => placeOf(one, statement));
  return /^[wxyz]\d/.test(text) ? plain[0].toUpperCase() + plain.slice(1) : plain;
}
