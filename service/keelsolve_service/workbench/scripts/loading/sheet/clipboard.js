// Cells that were copied from a spreadsheet, as rows of weights. What could be misread is refused, and not guessed.

import { say } from "../../language.js";
import { Unreadable } from "../model/reading.js";
import { numberReader, withUnit } from "./numerals.js";

const MOST_CHARACTERS = 200_000;
// Titles may stand above the headers.
const LAST_HEADER_ROW = 5;
const HEADERS = {
  fsm: /^(fsm|free surface( moment)?|momen permukaan bebas)\b/,
  aft_end: /^(aft end|ujung belakang)\b/,
  fwd_end: /^((fwd|forward|fore) end|ujung depan)\b/,
  lcg: /^(lcg|x)\b/,
  tcg: /^(tcg|y)\b/,
  vcg: /^(vcg|kg|z)\b/,
  length: /^(length|panjang)\b/,
  mass: /^(mass|weight|wt|massa|berat|bobot|w)\b|^(?=(tonnes?|t|mt)$)/,
  name: /^(name|items?|description|cargo|nama|muatan|uraian|keterangan)\b/,
};
const MASS_UNITS = {
  t: "",
  mt: "",
  te: "",
  ton: "",
  tonne: "",
  tonnes: "",
  kg: "kg",
  lt: "LT",
  lb: "lb",
  lbs: "lb",
  kips: "kips",
};
const LENGTH_UNITS = { m: "", metres: "", meters: "", meter: "", cm: "cm", mm: "mm", ft: "ft", feet: "ft" };
const UNITS = { mass: MASS_UNITS, fsm: { t: "", m: "", tm: "", mt: "" } };
const PLAIN_WORDS = ["from", "of", "to", "dari", "ke", "di", "positive", "positif"];
const AXIS_WORDS = {
  midship: ["midship", "midships", "amidships", "ms", "tengah", "kapal"],
  ap: ["ap"],
  fp: ["fp"],
  forward: ["fwd", "forward", "depan"],
  aft: ["aft", "belakang"],
  port: ["port", "p", "kiri", "cl"],
  starboard: ["stbd", "starboard", "s", "kanan", "cl"],
  up: ["above", "abv", "base", "baseline", "bl", "keel", "atas", "lunas"],
};

const wordsOf = (text) =>
  text
    .toLowerCase()
    .replaceAll(".", "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
const hasNumber = (row) => row.some((cell) => /^[-+−(]?[\d.,]*\d/.test(cell));
export const isTotal = (row) =>
  row.some((cell) =>
    /^(sub|grand) ?totals?\b|^(totals?|sum|jumlah)( (weights?|cargo|deadweight|muatan|hold|palka|deck)\b.*)?$/.test(
      wordsOf(cell),
    ),
  );

function columnNamed(header) {
  const words = wordsOf(header);
  const column = Object.keys(HEADERS).find((key) => HEADERS[key].test(words));
  return column !== "fsm" && /\b(mom|mmt)/.test(words) ? undefined : column;
}

const isHeader = (row) =>
  !hasNumber(row) && row.some((cell) => columnNamed(cell) === "mass") && row.filter(columnNamed).length > 1;

/** Tabs part the cells that a spreadsheet copies. A text file may have semicolons, or commas under a header. */
function separatorIn(text) {
  const lines = text.split("\n").filter(Boolean);
  if (text.includes("\t")) return "\t";
  const headed = [";", ","].find((mark) => lines.slice(0, LAST_HEADER_ROW).some((line) => isHeader(line.split(mark))));
  return headed ?? (lines.every((line) => line.includes(";")) ? ";" : "\t");
}

export function gridOf(copied) {
  if (copied.length > MOST_CHARACTERS) throw new Unreadable(say("paste.too_long", { most: MOST_CHARACTERS }));
  const text = copied
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/\n+$/, "");
  const separator = separatorIn(text);
  // Spreadsheets leave ditto marks and inches unquoted. Two of them must not make one cell of the rows between.
  const cell = new RegExp(`(?:"((?:[^"\\t]|"")*)"|([^${separator}\\n]*))(${separator}|\\n|$)`, "gy");
  const rows = [[]];
  for (const [, quoted, bare, end] of text.matchAll(cell)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? bare).replace(/\s+/g, " ").trim());
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

/** The unit to write after each value under this header. Any other word in it must agree with her axes. */
function unitUnder(header, column, axes) {
  const units = UNITS[column] ?? LENGTH_UNITS;
  const along = [axes.x_origin, axes.x_positive];
  const ways = { lcg: along, aft_end: along, fwd_end: along, tcg: [axes.y_positive], vcg: ["up"] }[column] ?? [];
  const agreeing = [...PLAIN_WORDS, ...ways.flatMap((way) => AXIS_WORDS[way])];
  // "in" before a word is no inch.
  const rest = wordsOf(header).replace(HEADERS[column], "").replace(/\bin /, "");
  const words = rest.split(" ").filter((word) => word && !agreeing.includes(word));
  const way = ["forward", "aft", "port", "starboard"].flatMap((one) => AXIS_WORDS[one]).join("|");
  const isNegated = new RegExp(
    `(?<!\\w)[-−–][\\s=:()]*(to |ke )?(${way})\\b|\\b(${way})[\\s=:(]*[-−–](?!\\w)`,
    "i",
  ).test(header);
  if (isNegated || !words.every((word) => Object.hasOwn(units, word))) {
    throw new Unreadable(say("paste.unclear_header", { header: header.trim() }));
  }
  return words.map((word) => units[word]).find(Boolean) ?? "";
}

/** `{column, at}` for each header that names one. Text under no known header, in the first column, is the name. */
function columnsUnder(headers, below) {
  const columns = headers.map(columnNamed);
  const repeated = headers.find((_, at) => columns[at] && columns[at] !== "name" && columns.indexOf(columns[at]) < at);
  if (repeated) throw new Unreadable(say("paste.repeated_header", { header: repeated }));
  if (!columns.includes("name") && !columns[0] && !hasNumber(below.map(([first]) => first))) columns[0] = "name";
  return columns.flatMap((column, at) => (column && columns.indexOf(column) === at ? [{ column, at }] : []));
}

/** `{weights, unused}` where the cells have a row of headers, and else undefined. `unused` names what was left out. */
export function weightsUnderHeaders(grid, axes) {
  const place = grid.slice(0, LAST_HEADER_ROW).findIndex(isHeader);
  if (place < 0) return undefined;
  const [headers, ...below] = grid.slice(place);
  const hasUnitRow =
    below[0] && !hasNumber(below[0]) && below[0][headers.findIndex((one) => columnNamed(one) === "mass")];
  const unitRow = hasUnitRow ? below.shift() : [];
  const used = columnsUnder(headers, below);
  const numbers = used.filter(({ column }) => column !== "name");
  for (const one of numbers) one.unit = unitUnder(`${headers[one.at]} ${unitRow[one.at] ?? ""}`, one.column, axes);
  const isWeight = (row) => numbers.some(({ at }) => row[at]) && !isTotal(row) && !isHeader(row);
  const rows = below.filter(isWeight);
  // In a file of commas, a comma within a number moves all that follows into the wrong column.
  const overlong = rows.find((row) => row.slice(headers.length).some(Boolean));
  if (overlong) throw new Unreadable(say("paste.past_headers", { row: overlong.find(Boolean) }));
  const plain = numberReader(rows.flatMap((row) => numbers.map(({ at }) => row[at] ?? "")));
  const written = (text, { column, unit }) => (column === "name" ? text : withUnit(plain(text, column), column, unit));
  const weights = rows.map((row) =>
    Object.fromEntries(used.map((one) => [one.column, written(row[one.at] ?? "", one)])),
  );
  const skipped = [...grid.slice(0, place), ...below.filter((row) => !isWeight(row))].map((row) => row.find(Boolean));
  return {
    weights,
    unused: [...headers.filter((_, at) => !used.some((one) => one.at === at)), ...skipped].filter(Boolean),
  };
}
