// Where the visitor left the tour, and with which words. A browser may refuse storage, and the tour then forgets.
// Both are kept as a link's query, so they stay valid for as long as links do.

/** @import { Place, Query } from "../hosts/mount.js" */

const PLACE_KEY = "lzdict-tour-place";
const WORDS_KEY = "lzdict-tour-words";

/** @returns {{place: Query, words: Query | null} | null} */
export function recall() {
  const place = read(PLACE_KEY);
  return place && { place, words: read(WORDS_KEY) };
}

/**
 * @param {Place | null} place
 * @param {Query | null} words
 */
export function remember(place, words) {
  write(PLACE_KEY, place);
  write(WORDS_KEY, place && words);
}

/** @param {string} key */
function read(key) {
  try {
    const query = localStorage.getItem(key);
    return query ? Object.fromEntries(new URLSearchParams(query)) : null;
  } catch {
    return null;
  }
}

/** @type {(key: string, query: Place | null) => void} */
function write(key, query) {
  const set = Object.entries(query ?? {}).flatMap(([name, value]) => (value === null ? [] : [[name, value]]));
  try {
    if (query) localStorage.setItem(key, String(new URLSearchParams(set)));
    else localStorage.removeItem(key);
  } catch {
    // Nothing else depends on it.
  }
}
