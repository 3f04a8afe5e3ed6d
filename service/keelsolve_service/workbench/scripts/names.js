// The names in a value, `expression [unit] [direction]`. It follows keelsolve/problem/grammar.py, and forgives
// a value that is half typed.

const WORDS = new Set("upright evenkeel midship midships amidships ap fp lcf full empty fixed".split(" "));
const PHRASES = new Set(["tengahkapal", "lunasrata"]);
const DIRECTIONS = new Set("port stbd starboard fwd forward aft up down bystern byhead bybow".split(" "));
const TYPOGRAPHY = { "−": "-", "–": "-", "×": "*", "÷": "/", "·": ".", "\u200b": "", "\ufeff": "" };
const NUMBER = String.raw`(?:[0-9][0-9.,]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?`;
const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
// Once no operator follows an operand, the rest is a unit or a direction.
const OPERAND = new RegExp(String.raw`(?:^|[-+*/])[-+(\s]*(?:${NUMBER}|(${NAME}))[\s)]*`, "guy");

const isReserved = (text) =>
  [WORDS, PHRASES, DIRECTIONS].some((words) => words.has(text.toLowerCase().replace(/\s/g, "")));

export function namesIn(value) {
  const text = [...value].map((character) => TYPOGRAPHY[character] ?? character).join("");
  if (isReserved(text)) return [];
  return [...text.matchAll(OPERAND)].map((match) => match[1]).filter((name) => name && !isReserved(name));
}
