// The form on which a lecturer sets homework. All that it makes is a link.

import { button, html } from "../engine/dom.js";
import { Store } from "./store.js";
import { Workbook } from "./workbook.js";
/** @import { Host } from "../hosts/mount.js" */
/** @import { Player } from "../engine/player.js" */
/** @import { Item } from "./workbook.js" */

/** @typedef {Record<string, string>} Titles By name. */

const ABOUT =
  "Tick what your students should do, and send them the link. Each gets a variant of their own, without solutions, " +
  "and hands in one file. The key can be computed from the link, so this is homework and no exam.";
const IN_THE_APP = "Students can do these only on the static site, so set homework with coding tasks there.";
const ID_BYTES = 4;

/** @extends {Workbook<Item>} */
export class HomeworkForm extends Workbook {
  #title = html("input", { type: "text", maxlength: 60, placeholder: "Sheet 3" });
  #result = html("section", { class: "result", "aria-live": "polite" });

  /**
   * @param {Player} player
   * @param {{workbook: string, questions: Titles, open: Titles, tasks: Titles}} data
   * @param {Host} host
   */
  constructor(player, data, host) {
    super(player, data, host);
    const groups = [
      choices("Questions", "Answered on a drawing. Each student gets other words.", "questions", data.questions),
      choices("Open questions", "Find words with some property. The task is the same for all.", "questions", data.open),
      choices(
        "Coding tasks",
        host.coding ? "One short Python function each." : IN_THE_APP,
        "tasks",
        data.tasks,
        !host.coding,
      ),
    ];
    this.form = html(
      "div",
      { class: "setting" },
      ...this.#startedHere(),
      html("h2", {}, "Set homework"),
      html("p", {}, ABOUT),
      html("div", { class: "groups" }, ...groups),
      html("label", {}, "A title, if you like", this.#title),
      this.#result,
    );
    this.form.addEventListener("input", () => this.#showLink());
    this.checklist.hidden = this.pane.hidden = true;
    this.root.append(this.form);
    this.#showLink();
  }

  /** A student who comes by the menu is looking for their own homework. */
  #startedHere() {
    const links = Object.values(new Store("homework").entries("sets")).map(({ parameters }) =>
      html("a", { href: this.#linkTo(parameters), target: "_self" }, parameters?.title || "Homework without a title"),
    );
    return links.length ? [html("p", { class: "started" }, "Go on with homework that was opened here:", ...links)] : [];
  }

  /** @param {Record<string, string>} parameters */
  #linkTo(parameters = {}) {
    const url = new URL(this.host.hrefOf?.("homework") ?? location.href);
    const search = String(new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)));
    return Object.assign(url, { search: search.replaceAll("%2C", ","), hash: "" }).href;
  }

  /** @param {string} name */
  #ticked(name) {
    const boxes = /** @type {HTMLInputElement[]} */ ([...this.form.querySelectorAll(`[name=${name}]:checked`)]);
    return boxes.map(({ value }) => value).join(",");
  }

  #showLink() {
    const [questions, tasks] = [this.#ticked("questions"), this.#ticked("tasks")];
    if (!questions && !tasks)
      return this.#result.replaceChildren(html("p", {}, "Tick at least one, and the link appears here."));
    const link = this.#linkTo({ title: this.#title.value.trim(), questions, tasks, set: newSet() });
    const field = html("input", { type: "text", readonly: "", value: link });
    const copy = button("Copy the link", () => copyFrom(field, copy), "primary");
    const trial = html("a", { href: link, target: "_blank", rel: "noopener" }, "Try it as a student");
    this.#result.replaceChildren(
      html("div", { class: "buttons" }, html("label", {}, "The link for your students", field), copy, trial),
      html(
        "p",
        {},
        "Keep the link that you send, because grading needs it, and any change above makes a new one. Put the files " +
          "that you get into a folder or a zip, and with lzdict installed, type:",
      ),
      html("pre", { tabindex: 0 }, `lzdict grade FOLDER --link "${link}"`),
      this.host.coding
        ? html("a", { href: this.host.hrefOf?.("benchmark") ?? "", target: "_blank" }, "How to get lzdict")
        : "",
    );
  }
}

/** Each link gets its own, or two sheets would share their students' answers. */
function newSet() {
  const bytes = crypto.getRandomValues(new Uint8Array(ID_BYTES));
  return [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @type {(legend: string, about: string, name: string, titles: Titles, isDisabled?: boolean) => HTMLElement} */
function choices(legend, about, name, titles, isDisabled = false) {
  const boxes = Object.entries(titles).map(([value, title]) =>
    html("label", {}, html("input", { type: "checkbox", name, value }), title),
  );
  const group = html("fieldset", {}, html("legend", {}, legend), html("p", { class: "aside" }, about), ...boxes);
  group.disabled = isDisabled;
  return group;
}

/** @type {(field: HTMLInputElement, pressed: HTMLElement) => Promise<void>} */
async function copyFrom(field, pressed) {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    pressed.textContent = "Copied";
  } catch {
    pressed.textContent = "Now press Ctrl+C"; // Plain HTTP has no clipboard.
  }
}
