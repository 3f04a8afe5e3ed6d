// The language of the pages. Their words are in words/en and words/id, by `section.key`.

import { getWords } from "./api.js";
import { FIRST_WORDS } from "./first-words.js";
import { keep, recall } from "./storage.js";

const LANGUAGES = ["en", "id"];
// What each of these attributes names is put in the element's text, or in another attribute.
const SAID = { "data-say": null, "data-say-label": "aria-label", "data-say-title": "title", "data-say-placeholder": "placeholder" };

const catalogues = structuredClone(FIRST_WORDS);
const wanted = [recall("localStorage", "language"), ...navigator.languages.map((tag) => tag.split("-")[0])];

export const language = Object.assign(new EventTarget(), {
  /** The one last chosen, or else the browser's. */
  code: wanted.find((code) => LANGUAGES.includes(code)) ?? "en",

  async start() {
    await Promise.all(LANGUAGES.map(async (code) => Object.assign(catalogues[code], await getWords(code))));
    translate();
  },

  choose(code) {
    this.code = code;
    keep("localStorage", "language", code);
    translate();
    this.dispatchEvent(new Event("change"));
  },

  onChange(listener) {
    this.addEventListener("change", listener);
  },
});

export const canSay = (key) => Object.hasOwn(catalogues[language.code], key);

/** The sentence, with each `{name}` in it replaced from `values`. */
export function say(key, values = {}) {
  if (!canSay(key)) throw new Error(`No words for ${key}`);
  return catalogues[language.code][key].replace(/\{(\w+)\}/g, (whole, name) => values[name] ?? whole);
}

/** Gives the element this text, which then follows the language. */
export function said(part, key) {
  part.dataset.say = key;
  part.textContent = say(key);
  return part;
}

function translate() {
  document.documentElement.lang = language.code;
  for (const [marker, attribute] of Object.entries(SAID)) {
    for (const part of document.querySelectorAll(`[${marker}]`)) {
      const text = say(part.getAttribute(marker));
      if (attribute) part.setAttribute(attribute, text);
      else part.textContent = text;
    }
  }
}
