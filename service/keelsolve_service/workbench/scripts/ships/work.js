// A ship that is being added: her files, the service's draft of her, and what a person has typed over it.

import { fleet } from "../fleet.js";
import { isObject } from "../json.js";
import { language, say } from "../language.js";
import { getDraft } from "./calls.js";
import { joined, nameOf } from "./files.js";

const NAME = /^[\p{L}\p{N}_]([\p{L}\p{N}_ .()-]{0,58}[\p{L}\p{N}_)-])?$/u;
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d) *(\..*)?$/i;
// The keys whose values are no numbers.
const OF_WORDS = /^(name$|axes\.|hull\.hydrostatics\.map\.)/;
const PLAIN_NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)$/;
const GROUPED = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Something typed that cannot be used. `key` is that of its field. */
export class Mistyped extends Error {
  constructor(key, message) {
    super(message);
    this.key = key;
  }
}

export const valueAt = (vessel, key) =>
  key.split(".").reduce((part, name) => (isObject(part) && Object.hasOwn(part, name) ? part[name] : undefined), vessel);

/** A number with either decimal mark; or text, such as `23 ft 7 in`, for the service to read. */
export function numberFrom(key, text) {
  const plain = text.trim().replace("−", "-");
  if (plain && !/\d/.test(plain)) throw new Mistyped(key, say("ships.not_a_number", { typed: plain }));
  if (!PLAIN_NUMBER.test(plain)) return plain;
  // 1,850 t may be either, but no density or length is in the thousands.
  const mayMarkThousands = GROUPED.test(plain) && (language.code === "id" || plain.includes(","));
  if (mayMarkThousands && /(mass|capacity|area|inertia)$/.test(key)) {
    throw new Mistyped(
      key,
      say("ships.thousands", { typed: plain, whole: plain.replace(/[.,]/, ""), part: `${plain}0` }),
    );
  }
  return Number(plain.replace(",", "."));
}

export class Work {
  members = [];
  /** What was dropped first, to name her by. */
  origin = "";
  source;
  draft;
  /** By key of her JSON: the text of each field that differs from what her files gave, and what they gave. */
  typed = new Map();
  given = new Map();
  /** By id, {use, density}. They are put in here, since an id may have a stop or a star that a setting would misread. */
  tanks = new Map();
  /** What is wanted of single tanks and holds. It is kept once answered, so that the answers can be changed. */
  wantedOfSpaces = new Map();
  lines = "";
  typedName;
  /** The vessel that the person has agreed to replace: {name, version}. */
  replacing;
  isFiled = false;
  /** What the draft was made with. */
  #sent = { keys: new Set(), lines: "", all: undefined };

  /** Gives the paths of those that are replaced. */
  add(members) {
    const { members: all, replaced } = joined(this.members, members);
    this.members = all;
    this.#sent.all = undefined;
    return replaced;
  }

  /** Asks the service, unless nothing has changed. Gives whether she is now read in a way that was not yet shown. */
  async redraft() {
    const settings = this.#settings();
    const all = JSON.stringify([settings, this.source, language.code]);
    const before = new Set(this.draft && readings(this.draft));
    if (all !== this.#sent.all) this.draft = await getDraft(this.members, settings, this.source);
    this.#sent = { keys: new Set(this.typed.keys()), lines: this.lines, all };
    const { draft } = this;
    for (const wanted of draft.to_state.filter(({ key, ids }) => ids.length && !/\.(use|density)$/.test(key))) {
      const ids = new Set([...(this.wantedOfSpaces.get(wanted.key)?.ids ?? []), ...wanted.ids]);
      this.wantedOfSpaces.set(wanted.key, { ...wanted, ids: [...ids] });
    }
    return readings(draft).some((reading) => !before.has(reading));
  }

  get hasNewLines() {
    return this.lines !== this.#sent.lines;
  }

  #settings() {
    const isHers = (key) => !/^(tanks|holds)\./.test(key) || valueAt(this.draft.vessel, key.replace(/\.\w+$/, ""));
    const typed = [...this.typed]
      .filter(([key]) => isHers(key))
      .map(([key, text]) => {
        const value = OF_WORDS.test(key) ? text.trim() : numberFrom(key, text);
        return `${key}=${JSON.stringify(value === "" ? null : value)}`;
      });
    return [...this.lines.split("\n").filter((line) => line.trim()), ...typed];
  }

  /** Of a field. */
  text(key) {
    if (!this.typed.has(key)) this.given.set(key, String(valueAt(this.draft.vessel, key) ?? ""));
    return this.typed.get(key) ?? this.given.get(key);
  }

  type(key, text) {
    if (text.trim() === this.given.get(key) && !this.#sent.keys.has(key)) this.typed.delete(key);
    else this.typed.set(key, text);
  }

  /** Her JSON as it is to be filed. */
  vessel() {
    const vessel = structuredClone(this.draft.vessel);
    for (const [id, tank] of Object.entries(vessel.tanks ?? {})) {
      const [key, stated] = [`tanks.${id}.density`, this.tanks.get(id) ?? {}];
      if ("use" in stated) tank.use = stated.use || undefined;
      if ("density" in stated) tank.density = stated.density.trim() ? numberFrom(key, stated.density) : undefined;
    }
    return vessel;
  }

  get name() {
    if (this.typedName !== undefined) return this.typedName.trim().normalize("NFC");
    const { source, vessel } = this.draft ?? {};
    const file = nameOf(source ?? "").replace(/\.json$/i, "");
    const names = [/^(vessel|ship)$/i.test(file) ? "" : file, this.origin, vessel?.name ?? "", say("ships.new_ship")];
    return names.map(asName).find(isName);
  }

  /** The vessel or the broken file that has her name. Some disks take no heed of case. */
  get rival() {
    const broken = fleet.broken.map(({ file }) => ({ name: file.replace(/\.json$/i, ""), isBroken: true }));
    const all = [...fleet.vessels, ...broken];
    const folded = this.name.toLowerCase();
    return all.find(({ name }) => name === this.name) ?? all.find(({ name }) => name.toLowerCase() === folded);
  }
}

export const isName = (name) => NAME.test(name) && !DEVICE.test(name);

const asName = (text) =>
  [
    ...text
      .normalize("NFC")
      .replace(/[^\p{L}\p{N}_ .()-]+/gu, " ")
      .replace(/ +/g, " ")
      .replace(/^[ .()-]+/, ""),
  ]
    .slice(0, 60)
    .join("")
    .replace(/[ .(]+$/, "");

/** What was inferred of her, and each doubt of her axes. */
const readings = ({ settled, to_state }) => [
  ...settled.map(({ key, value }) => `${key}=${value}`),
  ...to_state.filter(({ key }) => key.startsWith("axes.")).map(({ key, why }) => `${key}?${why}`),
];
