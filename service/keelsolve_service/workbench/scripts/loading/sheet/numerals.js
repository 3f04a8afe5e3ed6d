// Numbers as a spreadsheet shows them, rewritten as the service reads them.

// A dash may also say "not known". As a nought, it would put a weight on her keel, or fill a tank by its ullage.
const DASH_IS_NOUGHT = ["mass", "percent", "tcg", "fsm"];

/** The decimal mark that a number shows. In "1,200" it shows none. */
function markIn(cell) {
  const [number = ""] = /[\d.,]*\d/.exec(cell) ?? [];
  const marks = number.replace(/\d/g, "");
  if (!marks || /^[1-9]\d{0,2}[.,]\d{3}$/.test(number)) return undefined;
  const isGroupedOnly = marks.length > 1 && new Set(marks).size === 1;
  return isGroupedOnly ? { ".": ",", ",": "." }[marks[0]] : marks.at(-1);
}

/** A function that rewrites a number of these cells. "1,200" is settled only if the others agree on the decimal mark. */
export function numberReader(cells) {
  const marks = new Set(cells.map(markIn).filter(Boolean));
  const [decimal, thousands] = marks.size !== 1 ? [] : marks.has(".") ? ".," : ",.";
  const number = new RegExp(`^([-+]?)([1-9]\\d{0,2}(?:[${thousands}]\\d{3})+|\\d+)(?:[${decimal}](\\d+))?(?![\\d.,])`);
  // A mass like 6.125 would be doubted again, and 6.1250 is not.
  const plain = (_, sign, whole, part) =>
    sign + whole.replace(/\D/g, "") + (part ? `.${part}${decimal === "," && part.length === 3 ? "0" : ""}` : "");
  return (cell, column) => {
    const signed = cell.replace(/^[−–—]/, "-").replace(/^\(([\d., ]+)\)$/, "-$1");
    const text = signed.replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, "");
    if (text === "-") return DASH_IS_NOUGHT.includes(column) ? "0" : "";
    return decimal ? text.replace(number, plain) : text;
  };
}

/** The unit goes between the number and any direction. P and S are her sides. */
export function withUnit(text, column, unit = "") {
  const [, number, rest] = /^([-+]?[\d.,]*\d) ?(.*)$/.exec(text) ?? [];
  const side = column === "tcg" && /^[ps]$/i.test(rest) && (rest.toLowerCase() === "p" ? "port" : "stbd");
  if (!number || !(unit || side)) return text;
  const hasOwnUnit = /^(t|kg|lt|kips|lb|m|cm|mm|ft|in)\b|^['"]/i.test(rest);
  return [number, !hasOwnUnit && unit, side || rest].filter(Boolean).join(" ");
}
