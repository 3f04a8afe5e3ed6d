// All that the screen knows of a vessel: her layout, her own requirements, and what her data can answer.

import { callForJson, getFiled, vesselPath } from "../../api.js";

const SEA_WATER = 1.025;
// The rule sets that are her own data, and so are checked wherever she has them.
const OWN_LIMITS = ["load_line", "strength", "kg_limit"];

export class Ship {
  static async load(name) {
    const [layout, check] = ["layout", "check"].map((part) => callForJson(`${vesselPath(name)}/${part}`));
    return new Ship(name, ...(await Promise.all([layout, check, getFiled(name)])));
  }

  #answerable;

  constructor(name, layout, check, { text, version }) {
    const { requirements, damage_cases = {} } = JSON.parse(text);
    Object.assign(this, { name, version, layout, title: layout.name ?? name });
    this.axes = {
      x_origin: "midship",
      x_positive: "forward",
      y_positive: "port",
      trim_positive: "stern",
      ...layout.axes,
    };
    this.required = { targets: requirements?.targets ?? {}, criteria: requirements?.criteria ?? {} };
    this.hasDamageCases = Object.keys(damage_cases).length > 0;
    this.spaces = { tank: new Map(Object.entries(layout.tanks)), hold: new Map(Object.entries(layout.holds)) };
    this.#answerable = new Set((check.questions ?? []).filter((one) => one.answerable).map((one) => one.name));
  }

  async isReplaced() {
    return (await getFiled(this.name, "HEAD")).version !== this.version;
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
