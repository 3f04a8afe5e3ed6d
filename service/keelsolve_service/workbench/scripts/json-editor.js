// The problem as text.

import { byId } from "./dom.js";
import { draft } from "./draft.js";
import { lineAt, lineage, spans } from "./json.js";
import { say } from "./language.js";

const editor = byId("json");

function complain(message) {
  byId("json-error").textContent = message;
  editor.setAttribute("aria-invalid", Boolean(message));
}

/** Returns what takes the cursor to the fault. */
export function markInJson({ pointer, message }) {
  const found = spans(editor.value);
  const [start, end] = found.get(lineage(pointer).find((each) => found.has(each)));
  const line = lineAt(editor.value, start);
  complain(say("form_json.line", { line, fault: `${pointer}: ${message}` }));
  return () => {
    editor.focus();
    editor.setSelectionRange(start, end);
    editor.scrollTop = (line - 1) * parseFloat(getComputedStyle(editor).lineHeight) - editor.clientHeight / 2;
  };
}

export const clearJsonMark = () => complain(draft.fault);

export function startJsonEditor() {
  editor.addEventListener("input", () => draft.type(editor.value));
  draft.onChange((by) => {
    if (editor.value !== draft.text && by !== "json") editor.value = draft.text;
    clearJsonMark();
  });
}
