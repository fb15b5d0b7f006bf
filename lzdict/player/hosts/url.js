// Reading and changing the parameters of the browser's address.

/** @import { Place, Query } from "./mount.js" */

/** @returns {Query} */
export function addressQuery() {
  return Object.fromEntries(new URLSearchParams(location.search));
}

/**
 * Returns a query with some parameters set, and those that are null removed.
 * @param {string} query
 * @param {Place} place
 */
export function withPlace(query, place) {
  const parameters = new URLSearchParams(query);
  for (const [name, value] of Object.entries(place)) {
    if (value === null) parameters.delete(name);
    else parameters.set(name, value);
  }
  return parameters.toString();
}

/** @param {Place} place */
export function urlAt(place) {
  return Object.assign(new URL(location.href), { search: withPlace(location.search, place) }).href;
}

/**
 * @param {string} href
 * @param {boolean} isNew Whether Back should return to the present address.
 */
export function writeAddress(href, isNew) {
  try {
    if (href !== location.href) history[isNew ? "pushState" : "replaceState"](history.state, "", href);
  } catch (error) {
    console.warn(error); // Safari refuses after 100 changes in quick succession. The next one makes up for it.
  }
}
