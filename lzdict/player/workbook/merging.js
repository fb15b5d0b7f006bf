// Add work from elsewhere to the stored work: from a loaded file, or what was erased.
// Where both have work on one item, the learner sees the two versions and chooses.

import { button, html } from "../engine/dom.js";
/** @import { Store, Work } from "./store.js" */

/** @typedef {{name: string, title: string, topic?: string, starter?: string}} Item */
/** @typedef {{text: string, at?: number}} Version */
/** @typedef {{section: string, name: string, title: string, here: Version, other: Version}} Conflict */

/**
 * Return whether the work was added. If the learner cancels, nothing changes.
 * @param {Store} store
 * @param {Work} other
 * @param {{items: Item[], origin: string, parent: HTMLElement}} options `origin` labels the other work's versions.
 */
export async function merge(store, other, { items, origin, parent }) {
  /** @type {{section: string, name: string}[]} */
  const taken = [];
  /** @type {Conflict[]} */
  const conflicts = [];
  for (const [section, entries] of Object.entries(other)) {
    for (const [name, entry] of Object.entries(entries)) {
      const item = items.find((each) => (section === "code" ? each.name : each.topic) === name);
      const stored = store.entries(section)[name];
      const [here, there] = [stored, entry].map((each) => ({ text: workIn(section, each, item), at: each?.at }));
      if (here.text === there.text) {
        if (!stored || success(entry) > success(stored)) taken.push({ section, name });
      } else if (!here.text) taken.push({ section, name });
      else if (there.text) conflicts.push({ section, name, title: item?.title ?? name, here, other: there });
    }
  }
  const chosen = conflicts.length ? await choose(conflicts, origin, parent) : [];
  if (!chosen) return false;
  for (const { section, name } of [...taken, ...chosen]) store.put(section, name, other[section][name]);
  return true;
}

/**
 * Return what the learner wrote or answered. A task's first text is no work, even with other spaces in it.
 * @param {string} section
 * @param {any} entry
 * @param {Item | undefined} item
 */
function workIn(section, entry, item) {
  if (section === "answers") return String(entry?.reply ?? "");
  const text = section === "code" ? String(entry?.text ?? "") : "";
  const [written, starter] = [text, item?.starter ?? ""].map((each) => each.replace(/\s+/g, ""));
  return written && written !== starter ? text : "";
}

/** @param {{right?: number, passed?: boolean}} entry Of two entries with the same work, the more successful stays. */
function success({ right, passed }) {
  return Number(right ?? passed ?? 0);
}

/**
 * Return the conflicts in which the other version was chosen, or null after Cancel.
 * @param {Conflict[]} conflicts
 * @param {string} origin
 * @param {HTMLElement} parent
 * @returns {Promise<Conflict[] | null>}
 */
function choose(conflicts, origin, parent) {
  const pairs = conflicts.map(({ title, here, other }, number) => {
    const otherIsLater = Number(other.at) > Number(here.at);
    const versions = [
      versionOf(number, "In this browser now", here, !otherIsLater),
      versionOf(number, origin, other, otherIsLater),
    ];
    return html("fieldset", {}, html("legend", {}, title), ...versions);
  });
  const keep = button("Keep the chosen versions", () => dialog.close("keep"), "primary");
  const cancel = button("Cancel", () => dialog.close());
  const dialog = html(
    "dialog",
    { role: "dialog", "aria-label": "Which version do you want to keep?" },
    html("h2", {}, "Which version do you want to keep?"),
    html("p", {}, "There are two versions of some of your work. The one that you choose replaces the other."),
    html("div", { class: "pairs" }, ...pairs),
    html("div", { class: "buttons" }, keep, cancel),
  );
  parent.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      const chosen = conflicts.filter((_, number) => pairs[number].querySelectorAll("input")[1].checked);
      resolve(dialog.returnValue === "keep" ? chosen : null);
      dialog.remove();
    });
  });
}

/** @type {(pair: number, origin: string, version: Version, isChosen: boolean) => HTMLElement} */
function versionOf(pair, origin, { text, at }, isChosen) {
  const radio = html("input", { type: "radio", name: `version-${pair}` });
  radio.checked = isChosen;
  const time = at ? new Date(at).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }) : "";
  const label = html("label", {}, radio, html("b", {}, origin), html("span", { class: "aside" }, time));
  return html("div", {}, label, html("pre", { tabindex: 0 }, text));
}
