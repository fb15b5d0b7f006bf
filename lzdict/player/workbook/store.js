// A learner's work, kept in this browser. docs/format.md has the keys and what is under them.
// If the browser refuses storage, or a later release wrote the entry, the work lasts until the page is closed.

const PREFIX = "lzdict-work:";
const VERSION = 1;

/** @typedef {Record<string, Record<string, any>>} Work Entries by their section and their name. */

/** What could not be stored, by key. @type {Map<string, any>} */
const unstored = new Map();

export class Store {
  /** @param {string} name */
  constructor(name) {
    this.key = PREFIX + name;
    this.update(() => {});
  }

  /** Whether the work will still be there after a reload. */
  get isKept() {
    return !unstored.has(this.key);
  }

  /**
   * Return the entries of one section, such as "code".
   * @param {string} section
   * @returns {Record<string, any>}
   */
  entries(section) {
    return this.#read()[section] ?? {};
  }

  /**
   * @param {string} section
   * @param {string} name
   * @param {object} entry It gets the present time, unless it has one.
   */
  put(section, name, entry) {
    this.update((work) => (work[section] = { ...work[section], [name]: { at: Date.now(), ...entry } }));
  }

  /** @param {(work: Record<string, any>) => unknown} change It gets the latest state, of any tab. */
  update(change) {
    const work = this.#read();
    change(work);
    try {
      if (this.#stored().version > VERSION) throw new Error("A later release wrote this.");
      localStorage.setItem(this.key, JSON.stringify({ ...work, version: VERSION }));
      unstored.delete(this.key);
    } catch {
      unstored.set(this.key, work);
    }
  }

  /**
   * Remove some entries, and return them.
   * @param {(section: string, name: string) => boolean} isToGo
   */
  remove(isToGo) {
    /** @type {Work} */
    const removed = {};
    this.update((work) => {
      for (const section of Object.keys(work).filter((key) => key !== "version")) {
        for (const name of Object.keys(work[section] ?? {}).filter((name) => isToGo(section, name))) {
          (removed[section] ??= {})[name] = work[section][name];
          delete work[section][name];
        }
      }
    });
    return removed;
  }

  #read() {
    const stored = this.#stored();
    return unstored.get(this.key) ?? (stored.version === VERSION ? stored : {});
  }

  #stored() {
    try {
      return JSON.parse(localStorage.getItem(this.key) ?? "{}") ?? {};
    } catch {
      return {};
    }
  }
}
