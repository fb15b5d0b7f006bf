// The home page's box: beside each line that is typed, the phrases that Python cuts it into, and its ID.

import { html } from "../engine/dom.js";
/** @import { Host, Place } from "../hosts/mount.js" */
/** @import { Player } from "../engine/player.js" */

/**
 * @typedef {{id: number, phrases: {text: string, hue: number | null}[]}} Row
 * @typedef {{rows: (Row | null)[], sentence: string, words: Record<string, string> | null}} Cut
 * @typedef {{kind: "cutter", text: string, cut: Cut}} CutterData
 */

const FEWEST_LINES = 8;

/** @param {Row | null} row */
function rowElement(row) {
  if (!row) return html("li", { "aria-hidden": true });
  const phrases = row.phrases.map(({ text, hue }) => html("bdi", { class: `hue-${hue ?? "none"}` }, text));
  return html("li", {}, html("span", {}, ...phrases), html("b", {}, String(row.id)));
}

export class Cutter {
  /** @type {Place} */
  place = {};
  asking = false;
  field = html("textarea", { wrap: "off", spellcheck: false, autocapitalize: "off", "aria-label": "Words to cut" });
  rows = html("ol", { "aria-label": "Their phrases and IDs" });
  sentence = html("span", { role: "status" });

  /**
   * @param {Player} player It has no steps to show, so the box takes its place.
   * @param {CutterData} data
   * @param {Host} host
   */
  constructor(player, { text, cut }, host) {
    this.player = player;
    this.host = host;
    const headings = ["Type here", "Cut into phrases", "ID"].map((heading) => html("span", {}, heading));
    this.root = html(
      "div",
      { class: "lz-lesson lz-cutter" },
      html("div", { class: "headings" }, ...headings),
      html("div", { class: "lines" }, this.field, this.rows),
      html("p", {}, this.sentence),
    );
    player.root.before(this.root);
    player.destroy();
    this.field.value = text;
    this.field.addEventListener("input", () => this.follow());
    this.fitField();
    this.show(cut);
  }

  fitField() {
    this.field.rows = Math.max(this.field.value.split("\n").length, FEWEST_LINES);
  }

  /** One request is under way at a time, and the next has all that was typed meanwhile. */
  async follow() {
    this.fitField();
    if (this.asking || !this.host.ask) return;
    this.asking = true;
    try {
      for (let asked = null; asked !== this.field.value; ) {
        asked = this.field.value;
        /** @type {Cut} */
        const cut = await this.host.ask(asked);
        this.show(cut);
        if (cut.words) this.host.onWords?.(cut.words);
      }
    } finally {
      this.asking = false;
    }
  }

  /** @param {Cut} cut */
  show({ rows, sentence }) {
    this.rows.replaceChildren(...rows.map(rowElement));
    this.sentence.textContent = sentence;
  }

  go() {}

  destroy() {
    this.root.remove();
  }
}
