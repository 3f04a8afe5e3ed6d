// Asks for an API key whenever the service refuses for want of one.

import { access } from "./api.js";
import { byId, element } from "./dom.js";
import { said, say } from "./language.js";

/** Call it before the first request that needs a key. `retry` tries the new key, and gives false if it is refused. */
export function startKeyForm(retry) {
  const reason = element("p", { id: "key-reason" });
  const input = element("input", {
    id: "key",
    type: "password",
    autocomplete: "off",
    required: true,
    pattern: String.raw`\s*[!-~]+\s*`,
    title: say("key.letters"),
    "data-say-title": "key.letters",
    "aria-describedby": reason.id,
  });
  const label = element("label", {}, said(element("span"), "key.label"), input);
  const use = said(element("button"), "key.use");
  const form = element("form", { id: "key-form", class: "notice key", hidden: true }, reason, label, use);
  byId("notice").after(form);

  access.addEventListener("refused", () => {
    said(reason, access.key ? "key.unknown" : "key.needed");
    form.hidden = false;
    input.focus();
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    access.useKey(input.value.trim());
    if ((await retry()) !== false) form.hidden = true;
  });
}
