// Where a page's view comes from: a prebuilt file if one fits, and otherwise Python.

import { root } from "./address.js";
import { fetchPacked, manifest } from "./manifest.js";

/**
 * @import { Prebuilt, Query } from "./manifest.js"
 * @import { Python } from "./python.js"
 * @typedef {object} View What `show` in browser/answers.py returns.
 * @property {string} html
 * @property {string[]} mounts The JSON of each lesson.
 * @property {string} board
 * @property {boolean} hasWorkbook
 * @property {Record<string, string[]>} resets For some options, the parameters to drop when it changes.
 * @property {Query} query The words and the options, as the address is to have them.
 * @property {string[]} tied The options that new words reset.
 * @property {boolean} damaged Whether a part of the link could not be used.
 */

/** @type {Map<Prebuilt, View>} */
const fetched = new Map();

/**
 * @param {string} page
 * @param {Query} query
 * @param {boolean} fromLink
 * @param {Python} python
 * @returns {Promise<View>}
 */
export async function viewOf(page, query, fromLink, python) {
  const prebuilt = prebuiltFor(page, query);
  if (!prebuilt) return python.call("show", { page, query, from_link: fromLink });
  const view = fetched.get(prebuilt) ?? (await new Response(await fetchPacked(root, prebuilt.file)).json());
  fetched.set(prebuilt, view);
  return view;
}

/**
 * Return the names of the options that a page's prebuilt views read.
 * @param {string} page
 */
export function optionsOf(page) {
  return new Set(manifest.views.flatMap((view) => (view.page === page ? Object.keys(view.query) : [])));
}

/**
 * A view fits if the query asks for what it was built with, and agrees with every option that it read.
 * An option that only the page's other views read can be dropped, if its value is theirs. One that was typed cannot.
 * @param {string} page
 * @param {Query} query
 */
function prebuiltFor(page, query) {
  const views = manifest.views.filter((view) => view.page === page);
  /** @param {string} name */
  const isPrebuilt = (name) => views.some((view) => ({ ...view.given, ...view.query })[name] === query[name]);
  return views.find(
    ({ given, query: read }) =>
      Object.keys(given).every((name) => name in query) &&
      Object.keys(query).every((name) => (name in read ? read[name] === query[name] : isPrebuilt(name))),
  );
}
