// Reading a table's file, showing how it was read, and putting it into the problem.

import { Refusal, readTable } from "./api.js";
import { button, byId, element, options, warning } from "./dom.js";
import { draft } from "./draft.js";
import { focusAt } from "./form/places.js";
import { language, say } from "./language.js";
import { usesOf } from "./table-uses.js";
import { showTab } from "./tabs.js";
import { showProblem } from "./views.js";

const MOST_ROWS_SHOWN = 200;
const KINDS_BY_NAME = {
  hydrostatics: /hydro|hidro/i,
  cross_curves: /cross|(?<![a-z])kn(?![a-z])/i,
  bonjean: /bonjean/i,
  weights: /weight|distribution|lightship/i,
  strength: /strength|shear|bending/i,
  kg_limit: /(?<![a-z])(kg|gm)(?![a-z])/i,
  frames: /frame|gading/i,
  hold: /hold|palka/i,
  tank: /tank|tangki|sounding|calibration/i,
  angles: /angle|flooding/i,
  offsets: /offset/i,
};

const shown = byId("table-reading");
const useHolder = element("div", { class: "use" });
let file, reading, stop;
// The pointer of the table that the form asked for, if it did.
let wanted = null;

const word = (key, values) => say(`form_table.${key}`, values);

function table(caption, columns, rows) {
  const cell = (value) => element("td", { class: typeof value === "number" && "number" }, String(value));
  const heading = (name, at) =>
    element("th", { scope: "col", class: typeof rows[0]?.[at] === "number" && "number" }, name);
  const head = element("thead", {}, element("tr", {}, columns.map(heading)));
  const body = element("tbody", {}, rows.slice(0, MOST_ROWS_SHOWN).map((row) => element("tr", {}, row.map(cell))));
  const title = rows.length > MOST_ROWS_SHOWN ? word("first", { caption, count: MOST_ROWS_SHOWN }) : caption;
  const scroller = { class: "scroll", tabindex: 0, role: "group", "aria-label": title };
  return [element("h3", {}, title), element("div", scroller, element("table", {}, head, body))];
}

function offerUses() {
  if (!reading) return;
  const uses = usesOf(reading.kind, file.name);
  if (!uses.length) return useHolder.replaceChildren(element("p", { class: "warning" }, word(`no_use_${reading.kind}`)));
  const preferred = uses.findIndex(({ slot }) => slot.pointer === wanted);
  const choice = element("select", {}, options(uses.map(({ label }, at) => [at, label]), preferred));
  function apply() {
    const { slot, apply } = uses[choice.value];
    draft.edit(() => apply(structuredClone({ columns: reading.columns, rows: reading.rows })));
    wanted = null;
    showTab("form-tab");
    focusAt(slot.pointer);
  }
  useHolder.replaceChildren(
    element("label", { class: "field" }, word("use_as"), choice),
    button(word("use"), apply, { class: "primary", disabled: Boolean(draft.fault) }),
  );
}

function describe({ separator, decimal_mark, matched, ignored, skipped, warnings, columns, rows }) {
  const form = [
    word(rows.length === 1 ? "one_row" : "rows", { count: rows.length }),
    separator && word("separated", { separator: word(`by_${separator}`) }),
    word(decimal_mark === "," ? "decimal_comma" : "decimal_point"),
  ];
  const columnsFound = [
    ...matched.map(({ number, header, name, unit }) => [number, header, name, unit]),
    ...ignored.map(({ number, header }) => [number, header, word("ignored"), ""]),
  ].sort(([one], [other]) => one - other);
  const rowsSkipped = skipped.map(({ row, sheet, reason, text }) => [
    sheet ? word("on_sheet", { row, sheet }) : row,
    word(`why_${reason}`),
    text,
  ]);
  // Converting units leaves long tails of digits. The problem gets them all.
  const round = (cell) => (typeof cell === "number" ? Number(cell.toPrecision(8)) : cell);
  const rounded = rows.map((row) => row.map(round));
  return [
    element("p", {}, `${form.filter(Boolean).join(", ")}.`),
    ...warnings.map(warning),
    useHolder,
    element("p", { class: "note" }, word("axes")),
    ...table(word("columns"), ["number", "header", "read_as", "unit"].map(word), columnsFound),
    ...(skipped.length ? table(word("skipped"), ["row", "why", "begins"].map(word), rowsSkipped) : []),
    ...table(word("as_read"), columns, rounded),
  ];
}

function query() {
  const items = (id, separator) => byId(id).value.split(separator).map((item) => item.trim()).filter(Boolean);
  // No spreadsheet allows a colon in a sheet's name.
  const sheets = items("table-sheet", ":");
  return [
    ...sheets.map((name) => [sheets.length > 1 ? "sheets" : "sheet", name]),
    ...items("table-map", ";").map((pair) => ["map", pair.replace(/\s*:\s*/, ":")]),
    ...items("table-skip", /[\s,;]/).map((row) => ["skip_rows", row]),
    ["language", language.code],
  ];
}

export async function readFile() {
  if (!file) return;
  stop?.abort();
  const { signal } = (stop = new AbortController());
  const tell = (...parts) => shown.replaceChildren(element("h2", {}, file.name), ...parts);
  reading = null;
  tell(element("p", {}, word("reading")));
  try {
    reading = await readTable(byId("table-kind").value, query(), file, signal);
    offerUses();
    tell(...describe(reading));
  } catch (error) {
    if (signal.aborted) return;
    if (!(error instanceof Refusal)) throw error;
    const detail = element("p", { class: "detail", lang: "en" }, error.message);
    const told = error.body.code ? [element("p", {}, word("refused")), detail] : error.message;
    tell(element("div", { class: "error" }, told));
  }
}

function take(chosen) {
  if (!chosen) return;
  // These described the file before. Left alone they would drop this one's rows unasked.
  if (file && file.name !== chosen.name) {
    for (const input of byId("table-options").querySelectorAll("input")) input.value = "";
  }
  file = chosen;
  const guess = Object.keys(KINDS_BY_NAME).find((kind) => KINDS_BY_NAME[kind].test(file.name));
  if (guess && !wanted) byId("table-kind").value = guess;
  showProblem();
  showTab("table-tab");
  readFile();
}

export function askForTable(kind, pointer) {
  wanted = pointer;
  byId("table-kind").value = kind;
  byId("table-file").click();
}

export function startTableReader() {
  const picker = byId("table-file");
  byId("table-pick").addEventListener("click", () => picker.click());
  picker.addEventListener("cancel", () => (wanted = null));
  picker.addEventListener("change", () => {
    take(picker.files[0]);
    picker.value = "";
  });
  byId("table-options").addEventListener("change", readFile);
  draft.onChange(offerUses);
  language.onChange(readFile);
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.dataset.dropping = word("dropping");
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take(event.dataTransfer.files[0]);
    });
  }
}
