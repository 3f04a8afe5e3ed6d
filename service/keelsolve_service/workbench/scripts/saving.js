// Handing the user a file.

import { element } from "./dom.js";

/** The words of a title, as the name of a file without its suffix. */
export function fileStem(title, otherwise) {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [otherwise];
  return words.join("-").slice(0, 60);
}

export function saveFile(name, content, type) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
