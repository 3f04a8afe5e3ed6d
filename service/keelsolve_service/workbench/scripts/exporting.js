// Taking the work elsewhere: the request as curl, and the report as a file.

import { access } from "./api.js";
import { byId } from "./dom.js";
import { draft } from "./draft.js";
import { layOut } from "./json.js";
import { said } from "./language.js";
import { fileStem, saveFile } from "./saving.js";
import { showTab } from "./tabs.js";

const copy = byId("copy");

/** A POSIX shell expands nothing in a quoted here-document, and no line of JSON can be the word that ends it. */
function curl() {
  return [
    `curl '${location.origin}/v1/solve' \\`,
    ...(access.key || access.needsKey ? ['  -H "X-API-Key: $KEELSOLVE_API_KEY" \\'] : []),
    "  -H 'Content-Type: application/json' \\",
    "  --data-binary @- <<'JSON'",
    layOut(JSON.parse(draft.request)),
    "JSON\n",
  ].join("\n");
}

function showCurl() {
  byId("curl").value = draft.fault ? "" : curl();
  copy.disabled = Boolean(draft.fault);
  said(copy, "form_answer.copy");
}

async function copyCurl() {
  try {
    await navigator.clipboard.writeText(byId("curl").value);
    said(copy, "form_answer.copied");
  } catch {
    // Over plain HTTP, only a page from this same machine has the clipboard.
    showTab("curl-tab");
    byId("curl").select();
    said(copy, document.execCommand("copy") ? "form_answer.copied" : "form_answer.copy_yourself");
  }
  setTimeout(() => said(copy, "form_answer.copy"), 2500);
}

export function download(report) {
  saveFile(`${fileStem(String(draft.problem.name ?? ""), "report")}.html`, report, "text/html");
}

export function startExporting() {
  draft.onChange(showCurl);
  access.addEventListener("refused", showCurl);
  copy.addEventListener("click", copyCurl);
}
