// A box with one word on each line, for a page that follows the typing.
// It hands each change to its lesson at once, and knows whether the page's picture is still for other words.

import { html } from "../engine/dom.js";
import { packWords } from "./packed_words.js";
/** @import { Query } from "../hosts/mount.js" */

/**
 * `field_data` in lessons/word_field.py makes it.
 * @typedef {object} FieldData
 * @property {string[]} words
 * @property {string[]} lines Each word as a box can hold it.
 * @property {Query} link The words, their order and their unit, as a link's parameters.
 * @property {number} mostWords
 * @property {number} mostLetters
 */

const LONE_SURROGATE = /\p{Surrogate}/gu;

/** @type {(one: string[], other: string[]) => boolean} */
const same = (one, other) => one.length === other.length && one.every((word, index) => word === other[index]);

/** @type {(count: number, limit: number, what: string) => string} */
function tooMany(count, limit, what) {
  const [found, allowed] = [count, limit].map((number) => number.toLocaleString("en"));
  return count > limit ? `That is ${found} ${what}, and these pages can draw up to ${allowed}. Remove some.` : "";
}

export class WordField {
  element = html("textarea", { wrap: "off", spellcheck: false, autocapitalize: "off", autocomplete: "off" });
  /** Why the box's text cannot be used, or "". */
  problem = "";
  /** The last words that could be used. @type {string[]} */
  #words = [];
  /** The word that each line of Python's stands for. @type {Map<string, string>} */
  #known = new Map();

  /**
   * @param {string} label
   * @param {FieldData} data
   * @param {(hasNewWords: boolean) => void} onInput
   */
  constructor(label, data, onInput) {
    /** What the picture is of. The lesson sets it anew with each picture. */
    this.data = data;
    this.element.setAttribute("aria-label", label);
    this.element.addEventListener("input", () => onInput(this.#read()));
    this.settle();
  }

  /** Whether the picture is of the words in the box. */
  get isCurrent() {
    return !this.problem && same(this.#words, this.data.words);
  }

  /** The last words that could be used, as a link's parameters. @returns {Query} */
  get link() {
    if (same(this.#words, this.data.words)) return this.data.link;
    const settings = Object.entries(this.data.link).filter(([name]) => name !== "example");
    return { ...Object.fromEntries(settings), words: packWords(this.#words) };
  }

  /** For each line, the index of its word in the picture, or -1. */
  get lineIndexes() {
    return this.element.value.split("\n").map((line) => (line ? this.data.words.indexOf(this.#wordOf(line)) : -1));
  }

  /** All that was typed has arrived. If the words differ still, they were changed elsewhere, and the box follows. */
  settle() {
    const { words, lines } = this.data;
    if (same(this.#words, words)) return;
    this.#words = words;
    this.#known = new Map(lines.map((line, index) => [line, words[index]]));
    this.element.value = lines.join("\n");
    this.problem = "";
  }

  /** @param {string} line */
  #wordOf(line) {
    return this.#known.get(line) ?? line.replace(LONE_SURROGATE, "\ufffd");
  }

  /** Returns whether the box has other words than before, which can be used. */
  #read() {
    const lines = this.element.value.split("\n").filter(Boolean);
    const words = [...new Set(lines.map((line) => this.#wordOf(line)))];
    this.problem = this.#problemWith(words);
    if (this.problem || same(words, this.#words)) return false;
    this.#words = words;
    return true;
  }

  /** @param {string[]} words */
  #problemWith(words) {
    if (!words.length) return "Type some words, one on each line.";
    const { link, mostWords, mostLetters } = this.data;
    const text = words.join("");
    const letters = link.unit === "bytes" ? new TextEncoder().encode(text).length : [...text].length;
    return tooMany(words.length, mostWords, "words") || tooMany(letters, mostLetters, "letters");
  }
}
