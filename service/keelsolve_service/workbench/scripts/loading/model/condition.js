// A loading condition as it is typed and stored: plain data, with the text of each cell.
//
// A cell is `{kind, id, column}`: a tank or a hold by its id, a weight by its place, or the lightship.
// A value is the text that was typed, or a number where it was found or read from a file.

export const POSITIONS = ["lcg", "tcg", "vcg"];
export const WEIGHT_COLUMNS = ["name", "mass", ...POSITIONS, "length", "aft_end", "fwd_end", "fsm"];
/** The ways to say how much is in a tank or a hold. A row keeps the last that was typed, as `by` and `amount`. */
export const AMOUNTS = ["mass", "percent", "sounding", "ullage"];
export const MOST_WEIGHTS = 500;

export const blankCondition = (vessel, criteria = {}) => ({
  vessel,
  name: "",
  water_density: "",
  lightship: {},
  spaces: [],
  weights: [],
  criteria,
  targets: {},
  constraints: "",
  methods: {},
  goals: { trim: "0", list: "0" },
  ballast: { source: "both" },
});

export const isBlank = (value) => String(value ?? "").trim() === "";
export const isSpace = ({ kind }) => kind === "tank" || kind === "hold";
export const isAmount = (cell) => isSpace(cell) && AMOUNTS.includes(cell.column);
export const keyOf = ({ kind, id, column = "" }) => `${kind} ${column} ${id}`;
export const canBeFound = (cell) =>
  isAmount(cell) || (cell.kind === "weight" && ["mass", ...POSITIONS].includes(cell.column));
export const isEmptyWeight = (row) => !row.find && WEIGHT_COLUMNS.every((column) => isBlank(row[column]));

export function rowOf(condition, { kind, id }) {
  if (kind === "lightship") return condition.lightship;
  return kind === "weight" ? condition.weights[id] : condition.spaces.find((row) => row.kind === kind && row.id === id);
}

/** One mark stands for all the amounts of a tank or a hold. */
export function isMarked(condition, cell) {
  const find = cell?.kind && rowOf(condition, cell)?.find;
  return Boolean(find && (isAmount(cell) || find[cell.column]));
}

export function madeRow(condition, { kind, id }) {
  if (kind === "weight") while (condition.weights.length <= id) condition.weights.push({});
  else if (!rowOf(condition, { kind, id })) condition.spaces.push({ kind, id });
  return rowOf(condition, { kind, id });
}

/** Undefined for an amount that follows from another. */
export function valueIn(row, cell) {
  if (!isAmount(cell)) return row?.[cell.column] ?? "";
  return row?.by === cell.column ? row.amount : undefined;
}

export function put(condition, cell, value) {
  const row = madeRow(condition, cell);
  unmark(condition, cell);
  if (isAmount(cell)) Object.assign(row, { by: cell.column, amount: value });
  else row[cell.column] = value;
}

/** The cell keeps its value, for when the mark is taken off. */
export function mark(condition, cell, aim) {
  const row = madeRow(condition, cell);
  row.find = { ...(!isAmount(cell) && row.find), [cell.column]: aim };
}

export function unmark(condition, cell) {
  const row = rowOf(condition, cell);
  if (!row?.find) return;
  delete row.find[cell.column];
  if (isAmount(cell) || !Object.keys(row.find).length) delete row.find;
}

/** The cells that are to be found, each with its aim. */
export function marksOf(condition) {
  const rows = [...condition.spaces, ...condition.weights.map((row, id) => ({ kind: "weight", id, find: row.find }))];
  return rows.flatMap(({ kind, id, find = {} }) =>
    Object.entries(find).map(([column, aim]) => ({ cell: { kind, id, column }, aim })),
  );
}

/** The object's member at this path, such as `["targets", "gm", "min"]`. Undefined takes it out. */
export function setAt(holder, [key, ...rest], value) {
  if (rest.length) setAt((holder[key] ??= {}), rest, value);
  else if (value === undefined) delete holder[key];
  else holder[key] = value;
}

export const getAt = (holder, path) => path.reduce((part, key) => part?.[key], holder);
