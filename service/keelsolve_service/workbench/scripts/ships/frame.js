// The dialog itself: a title, a body that scrolls, and a foot that says what is going on.

import { button, element } from "../dom.js";
import { said } from "../language.js";

const title = element("h2", { id: "ships-title", tabindex: -1 });
const body = element("div", { class: "ships-body" });
const status = element("p", { role: "status" });
const alarm = element("div", { class: "error", role: "alert", id: "ships-alarm" });
const actions = element("div", { class: "ships-buttons" });
const form = element("form", { novalidate: true }, body, element("footer", {}, alarm, status, actions));

export const dialog = element("dialog", { class: "ships", "aria-labelledby": title.id });

export function startFrame(onSubmit) {
  dialog.append(
    element(
      "header",
      {},
      title,
      said(
        button("", () => dialog.close()),
        "ships.close",
      ),
    ),
    form,
  );
  document.body.append(dialog);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    onSubmit();
  });
  form.addEventListener("input", ({ target }) => {
    const wasRefused = target.hasAttribute("aria-invalid");
    target.removeAttribute("aria-invalid");
    status.textContent = "";
    if (wasRefused && !body.querySelector("[aria-invalid]")) alarm.replaceChildren();
  });
}

/** The parts that were open stay so, and the body is scrolled as it was, while the `view` is the same. */
export function show(view, heading, parts, buttons = []) {
  const isSame = dialog.open && dialog.dataset.view === view;
  const opened = isSame ? [...body.querySelectorAll("details[data-part][open]")].map((part) => part.dataset.part) : [];
  const scrolled = isSame ? body.scrollTop : 0;
  dialog.dataset.view = view;
  title.textContent = heading;
  body.replaceChildren(...parts.filter(Boolean));
  actions.replaceChildren(...buttons.filter(Boolean));
  for (const part of opened) body.querySelector(`details[data-part=${part}]`)?.setAttribute("open", "");
  tell("");
  body.scrollTop = scrolled;
  title.focus();
}

export function reveal() {
  if (dialog.open) return;
  dialog.showModal();
  title.focus();
}

export function tell(message) {
  status.textContent = message;
  alarm.replaceChildren();
}

/** Nothing can be typed meanwhile, as it would be left out of what is being sent. */
export function wait(isWaiting) {
  if (isWaiting && form.contains(document.activeElement)) title.focus();
  body.inert = actions.inert = isWaiting;
  dialog.setAttribute("aria-busy", isWaiting);
}

export const controlOf = (key) => [...body.querySelectorAll("[data-key]")].find(({ dataset }) => dataset.key === key);

export const unanswered = () => [...body.querySelectorAll("[required]")].filter(({ value }) => !value.trim());

/** Goes to the first of the `controls` that are at fault. */
export function refuse(parts, controls = []) {
  reveal();
  tell("");
  wait(false);
  alarm.replaceChildren(...parts.filter(Boolean).map((part) => element("p", {}, part)));
  for (const control of controls.filter(Boolean).reverse()) {
    control.setAttribute("aria-invalid", "true");
    control.setAttribute("aria-errormessage", alarm.id);
    control.closest("details")?.setAttribute("open", "");
    control.focus();
    control.scrollIntoView({ block: "center" });
  }
}
