// The report, in a frame where no script runs and nothing loads.

import { byId } from "./dom.js";

const frame = byId("report");

const loaded = new Promise((resolve) => {
  const page = frame.contentDocument;
  if (page?.URL === frame.src && page.readyState === "complete") resolve();
  else frame.addEventListener("load", resolve, { once: true });
});

function fit() {
  const page = frame.contentDocument?.documentElement;
  if (page && frame.offsetWidth) frame.style.height = `${Math.ceil(page.getBoundingClientRect().height) + 1}px`;
}

let width = 0;
new ResizeObserver(() => {
  if (frame.offsetWidth !== width) requestAnimationFrame(fit);
  width = frame.offsetWidth;
}).observe(frame);

export const frameIsReady = () => loaded;

export function showReport(report, language) {
  frame.hidden = !report;
  if (!report) return;
  const page = frame.contentDocument.documentElement;
  page.innerHTML = report;
  page.lang = language;
  fit();
}
