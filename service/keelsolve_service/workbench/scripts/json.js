// JSON values, their text, and pointers into both.

import { say } from "./language.js";

const WIDTH = 76;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[^\s,:{}[\]"]+/g;
const DEEPEST = 64;

export const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

export const childPointer = (pointer, key) => `${pointer}/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`;

/** The pointer itself, then each that holds it, up to the whole document. */
export function lineage(pointer) {
  const parts = pointer.split("/");
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join("/"));
}

/** As a person would lay it out: what fits on a line stays on one. */
export function layOut(value, indent = "", taken = 0) {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const members = Object.entries(value).map(([key, member]) => {
    const label = Array.isArray(value) ? "" : `${JSON.stringify(key)}: `;
    return label + layOut(member, `${indent}  `, label.length);
  });
  const line = open + members.join(", ") + close;
  const isRow = Array.isArray(value) && value.every((member) => typeof member !== "object");
  const fits = indent && !line.includes("\n") && indent.length + taken + line.length <= WIDTH;
  if (isRow || fits || !members.length) return line;
  return `${open}\n${indent}  ${members.join(`,\n${indent}  `)}\n${indent}${close}`;
}

export const lineAt = (text, offset) => text.slice(0, offset).split("\n").length;

/** Where in valid JSON each pointer's key or item starts and ends. Throws at what JSON.parse would silently lose. */
export function spans(text) {
  const found = new Map();
  const tokens = text.matchAll(TOKEN);
  const next = () => tokens.next().value;
  const refuse = (token, key, values) => {
    const fault = say(`form_json.${key}`, values);
    throw new SyntaxError(say("form_json.line", { line: lineAt(text, token.index), fault }));
  };
  function read(pointer, first, token, depth) {
    if (found.has(pointer)) refuse(first, "twice", { key: first[0] });
    if (depth > DEEPEST) refuse(token, "deep", { most: DEEPEST });
    if (Math.abs(Number(token[0])) === Infinity) refuse(token, "large");
    found.set(pointer, [first.index, token.index + token[0].length]);
    if (token[0] === "{") {
      for (let key = next(); key[0] !== "}"; key = next()) {
        read(childPointer(pointer, JSON.parse(key[0])), key, next(), depth + 1);
      }
    } else if (token[0] === "[") {
      for (let item = next(), index = 0; item[0] !== "]"; item = next()) {
        read(childPointer(pointer, index++), item, item, depth + 1);
      }
    }
  }
  const start = next();
  read("", start, start, 0);
  return found;
}

export function parseProblem(text) {
  let problem;
  try {
    problem = JSON.parse(text);
  } catch (error) {
    throw new SyntaxError(say("form_json.unreadable", { reason: error.message }));
  }
  if (!isObject(problem)) throw new SyntaxError(say("form_json.no_object"));
  spans(text);
  return problem;
}
