// The files that a person drops or picks, with their folders, as members for a ZIP.

import { say } from "../language.js";
import { membersOf, stored } from "./zip.js";

// The service's own limits, unless its operator has changed them, with room left for her JSON.
const MOST_FILES = 999;
const MOST_MEGABYTES = 32;
// Hidden files, the lock of an open workbook, and what archivers leave behind.
const NOT_HERS = /(^|\/)(\.(?!\.\/)|~\$|__)/;

/** A fault in the files themselves, already in the page's language. */
export class Unusable extends Error {}

export const limits = () => ({ files: MOST_FILES, megabytes: MOST_MEGABYTES });
export const nameOf = (path) => path.slice(path.lastIndexOf("/") + 1);

/** What to call her by: her folder, her one file, or the words that all her files begin with. */
export function originOf(files) {
  const [first, ...others] = files.map(({ path }) => path.split("/")[0]);
  if (others.every((name) => name === first))
    return files[0].path.includes("/") ? first : first.replace(/(\.\w+)?(\.gz)?$/, "");
  const starts = [...first.matchAll(/[ ._-]/g)].map(({ index }) => first.slice(0, index + 1));
  return starts.findLast((start) => others.every((name) => name.startsWith(start)))?.replace(/[ ._-]+$/, "") ?? "";
}

/** As {path, file}. */
export const picked = (input) =>
  Array.from(input.files, (file) => ({ path: file.webkitRelativePath || file.name, file }));

/** As {path, file}. Call it in the handler of the drop itself, since the browser then empties the transfer. */
export async function dropped(transfer) {
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const tops = items.map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found = tops.filter(({ entry }) => !entry?.isDirectory).map(({ file }) => ({ path: file.name, file }));
  const folders = tops.map(({ entry }) => entry).filter((entry) => entry?.isDirectory);
  for (const folder of folders) {
    const reader = folder.createReader();
    const next = () => reading(folder.name, new Promise((...ends) => reader.readEntries(...ends)));
    for (let entries = await next(); entries.length; entries = await next()) {
      for (const entry of entries.filter(({ name }) => !NOT_HERS.test(name))) {
        const path = entry.fullPath.slice(1);
        if (entry.isDirectory) folders.push(entry);
        else found.push({ path, file: await reading(path, new Promise((...ends) => entry.file(...ends))) });
        requireFew(Math.max(found.length, folders.length));
      }
    }
  }
  return found;
}

/** Read now, so that a file which is mended on the disk does not spoil those that were taken with it. */
export async function membersFrom(files) {
  const hers = files.filter(({ path }) => !NOT_HERS.test(path.slice(path.indexOf("/") + 1)));
  requireFew(hers.length);
  requireSmall(hers.map(({ file }) => file));
  const members = [];
  for (const { path, file } of hers) {
    const bytes = new Uint8Array(await reading(path, file.arrayBuffer()));
    // A folder may be called anything, but the service passes over all that is in a hidden one.
    if (!isZip(path)) members.push(stored(path.replace(/^[._~$]+(?=.*\/)/, "folder "), bytes));
    else members.push(...unzipped(path, bytes));
    requireFew(members.length);
  }
  if (!members.length) throw new Unusable(say("ships.no_files"));
  const paths = new Set();
  for (const member of members) {
    member.path = member.path.normalize("NFC");
    if (paths.has(member.path)) throw new Unusable(say("ships.twice", { file: member.path }));
    paths.add(member.path);
  }
  return members;
}

/** One inside a folder is left as it is. */
export const isZip = (path) => /^[^/]*\.zip$/i.test(path);

function unzipped(path, bytes) {
  const members = [];
  try {
    for (const member of membersOf(bytes)) {
      if (!NOT_HERS.test(member.path)) members.push(member);
      requireFew(members.length);
      // The members of a ZIP can be made to overlap.
      if (members.length % 8 === 0) requireSmall(members.map(({ data }) => data));
    }
  } catch (error) {
    throw error instanceof RangeError ? new Unusable(say("ships.bad_zip", { file: path })) : error;
  }
  return members;
}

/** A newer file takes the place of one with its path. A loose one takes that of the only one with its name. */
export function joined(older, newer) {
  const members = new Map(older.map((member) => [member.path, member]));
  const replaced = [];
  for (const member of newer) {
    const alike = members.has(member.path) ? [member] : older.filter(({ path }) => nameOf(path) === member.path);
    if (alike.length > 1) throw new Unusable(say("ships.twice", { file: member.path }));
    const { path } = alike[0] ?? member;
    if (alike.length) replaced.push(path);
    members.set(path, { ...member, path });
  }
  requireFew(members.size);
  requireSmall([...members.values()].map(({ data }) => data));
  return { members: [...members.values()], replaced };
}

function requireFew(count) {
  if (count > MOST_FILES) throw new Unusable(say("ships.too_many", limits()));
}

function requireSmall(blobs) {
  const megabytes = blobs.reduce((sum, { size }) => sum + size, 0) / 1e6;
  if (megabytes > MOST_MEGABYTES)
    throw new Unusable(say("ships.too_large", { ...limits(), size: Math.ceil(megabytes) }));
}

const reading = (path, promise) =>
  promise.catch(() => {
    throw new Unusable(say("ships.unreadable", { file: path }));
  });
