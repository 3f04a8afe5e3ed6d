// All that the screen knows of a vessel: her layout, her own requirements, and what her data can answer.

import { callForJson, getVessel } from "../../api.js";

const SEA_WATER = 1.025;
// The rule sets that are her own data, and so are checked wherever she has them.
const OWN_LIMITS = ["load_line", "strength", "kg_limit"];

export class Ship {
  static async load(name) {
    const path = `/v1/vessels/${encodeURIComponent(name)}`;
    return new Ship(
      name,
      ...(await Promise.all([callForJson(`${path}/layout`), callForJson(`${path}/check`), getVessel(name)])),
    );
  }

  #answerable;

  constructor(name, layout, check, filed) {
    Object.assign(this, { name, layout, title: layout.name ?? name });
    this.axes = {
      x_origin: "midship",
      x_positive: "forward",
      y_positive: "port",
      trim_positive: "stern",
      ...layout.axes,
    };
    this.required = { targets: filed.requirements?.targets ?? {}, criteria: filed.requirements?.criteria ?? {} };
    this.hasDamageCases = Object.keys(filed.damage_cases ?? {}).length > 0;
    this.spaces = { tank: new Map(Object.entries(layout.tanks)), hold: new Map(Object.entries(layout.holds)) };
    this.#answerable = new Set((check.questions ?? []).filter((one) => one.answerable).map((one) => one.name));
  }

  /** A question or a rule set, by its name in her check. */
  can(question) {
    return this.#answerable.has(question);
  }

  space({ kind, id }) {
    return this.spaces[kind]?.get(id);
  }

  /** Her ballast tanks. One whose use is not stated is taken for one only if it holds sea water. */
  get ballastTanks() {
    const isBallast = ({ use, density }) => (use ? use === "ballast" : density === SEA_WATER);
    return [...this.spaces.tank].filter(([, tank]) => isBallast(tank)).map(([id]) => id);
  }

  /** What a new condition is checked by, beyond what she requires. */
  get firstCriteria() {
    const required = Object.keys(this.required.criteria);
    const hasIntactRule = required.some((name) => /^(imo|uscg)_/.test(name));
    const names = [...(hasIntactRule ? [] : ["imo_general"]), ...OWN_LIMITS];
    return Object.fromEntries(
      names.filter((name) => this.can(name) && !required.includes(name)).map((name) => [name, {}]),
    );
  }
}
