// A question that is answered on the drawing. It collects picks and shows verdicts; the verdicts are Python's.

import { button, html } from "../engine/dom.js";
/** @import { Host } from "../hosts/mount.js" */
/** @import { Player } from "../engine/player.js" */
/** @import { SceneData } from "../engine/types.js" */

/** @typedef {{shape: number, label: string, states: {name: string, look: string, text: string}[]}} Target */
/** @typedef {import("../hosts/messages.js").Picked} Reply Typed words, or picks on the drawing. */
/** @typedef {{topic: string, number?: number}} Request What identifies a question to Python. */

/**
 * Homework has no verdicts and no answers, and keeps each reply. `change` tells whether a reply is the saved one.
 * @typedef {object} Keeper
 * @property {(topic: string, reply: Reply) => boolean} change
 * @property {(topic: string, reply: Reply) => Promise<Verdict>} save
 */

/**
 * @typedef {object} Verdict
 * @property {"right" | "wrong" | "unreadable" | "saved"} status Homework is only saved, and not judged.
 * @property {string} text
 * @property {QuestionData} [question]
 * @property {string} [reply] What is saved.
 */

/**
 * lessons/exercises/questions.py makes it, and boards/model.py beside that says what the fields mean.
 * @typedef {object} QuestionData
 * @property {SceneData} scene
 * @property {"one" | "each" | "sequence"} form
 * @property {string} instruction
 * @property {Target[]} targets
 * @property {number[]} slots
 * @property {Record<string, Verdict>} verdicts By the picks, joined with commas.
 * @property {string} [link]
 * @property {string} [note]
 * @property {string} [id] In practice, the same for a question whenever it is asked.
 * @property {{label: string, words: string[], example: string}} [typing] For a question that takes any words.
 */

const LEADS = {
  asking: "",
  right: "✓ Right.",
  wrong: "✗ Not quite.",
  unreadable: "",
  shown: "Revealed.",
  saved: "Saved.",
};
const ARROWS = ["ArrowLeft", "ArrowRight"];

export class Question {
  /** @type {QuestionData | null} */
  data = null;
  /**
   * Told each verdict's status, and "shown" for an answer given away, even if another question is shown by then.
   * For a question that takes any words, `about` has the words that were judged.
   * @type {(status: string, request: Request, about: QuestionData) => void}
   */
  onVerdict = () => {};
  /** For the buttons of whoever asks. */
  tools = html("span", { class: "tools" });
  /** @type {number[]} */
  #picks = [];
  /** @type {Request} */
  #request = { topic: "" };
  #asked = 0;
  #verdict = html("p", { class: "verdict", role: "status" });
  #field = html("input", { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: false });
  #check = button("Check", () => this.check(), "primary");
  #undo = button("Undo", () => this.#change(this.#picks.slice(0, -1)));
  #reveal = button("Show the answer", () => this.reveal());
  #link = html("a", { target: "_blank", rel: "noopener" }, "See that step");

  /**
   * @param {Player} player
   * @param {Host} host
   * @param {Keeper} [keeper] Only for homework.
   */
  constructor(player, host, keeper) {
    const isHomework = Boolean(keeper);
    this.isHomework = isHomework;
    this.keeper = keeper;
    this.player = player;
    this.host = host;
    const present = button("Present", () => player.togglePresenting(), "quiet");
    present.hidden = isHomework;
    if (isHomework) this.#check.textContent = "Save this answer";
    const actions = [this.#field, this.#undo, this.#check, this.#reveal, this.#link, this.tools, present];
    this.element = html("div", { class: "asking" }, this.#verdict, html("div", { class: "actions" }, ...actions));
    this.#field.addEventListener("keydown", ({ key }) => key === "Enter" && this.check());
    this.#field.addEventListener("input", () => this.#noteChange());
    player.on("pick", ({ value }) => this.open && this.#press(Number(value)));
    player.on("step", (step) => this.data && this.#onStep(step));
    player.on("key", (event) => this.open && this.#onKey(event));
    player.on("present", (presenting) => (present.textContent = presenting ? "Leave" : "Present"));
  }

  /** Whether it takes picks. */
  get open() {
    return this.data !== null && this.player.step === 0;
  }

  /**
   * @param {QuestionData} data
   * @param {Request} request
   */
  show(data, request) {
    const hadFocus = this.player.root.matches(":focus-within") && !this.#field.matches(":focus");
    this.data = data;
    this.#request = request;
    this.player.root.classList.add("questioning");
    if (!this.element.isConnected) this.player.deck.append(this.element);
    this.#field.value = "";
    this.#field.placeholder = this.#field.ariaLabel = data.typing?.label ?? "";
    this.#link.href = (data.link && this.host.hrefOf?.(data.link)) ?? "";
    this.#verdict.dataset.status = "asking";
    this.player.load(data.scene, 0);
    if (hadFocus) this.player.root.focus({ preventScroll: true });
  }

  /**
   * Show a homework's answer as it was left.
   * @param {number[]} [saved] The picks of the saved answer. Saved words are in the question already.
   * @param {Reply} [draft] A later change that is not saved.
   */
  restore(saved, draft) {
    if (!this.data) return;
    const { form, targets, typing, instruction } = this.data;
    const picks = draft ? draft.picks : typing ? undefined : saved;
    if (picks && (form !== "each" || picks.length === targets.length)) this.#setPicks(picks);
    this.#field.value = draft?.text ?? "";
    if (draft) this.#say("asking", `Not saved yet. ${instruction}`);
    else if (saved) this.#say("saved", instruction);
  }

  close() {
    this.data = null;
    this.#asked++;
    this.player.root.classList.remove("questioning");
    this.element.remove();
  }

  /** Puts the focus on the first thing to press. */
  enter() {
    const panel = this.player.drawings?.panels.find(({ shapes }) => shapes.some((shape) => shape.pressable));
    panel?.frame.focus();
    if (panel) this.player.pointing?.chooseNext(panel, 1);
  }

  /** @param {number} step The first asks, and the second answers. */
  #onStep(step) {
    const { form, targets = [], instruction = "", scene } = this.data ?? {};
    const right = this.#verdict.dataset.status === "right";
    this.#asked++;
    this.#setPicks(form === "each" ? targets.map(() => 0) : []);
    if (step === 0) return this.#say("asking", instruction);
    this.#say(right ? "right" : "shown", `The question was: ${scene?.steps[0].sentence}`);
    if (!right && this.data) this.onVerdict("shown", this.#request, this.data);
  }

  /** @type {(status: keyof LEADS, text: string) => void} */
  #say(status, text) {
    const { form, typing } = this.data ?? {};
    const { open } = this;
    const hadFocus = this.element.matches(":focus-within");
    this.#verdict.replaceChildren(html("span", {}, html("strong", {}, LEADS[status]), ` ${text}`));
    this.#verdict.dataset.status = status;
    this.#field.hidden = !typing;
    this.#check.hidden = !open || form === "one";
    this.#undo.hidden = !open || form !== "sequence";
    this.#reveal.hidden = !open || this.isHomework;
    this.#link.hidden = !this.#link.getAttribute("href") || (open && !typing);
    if (hadFocus && !open) this.player.root.focus({ preventScroll: true });
  }

  /** @param {number[]} picks */
  #setPicks(picks) {
    if (!this.data) return;
    const { form, targets, slots, scene } = this.data;
    this.#picks = picks;
    targets.forEach(({ shape, states }, index) => {
      const state = form === "each" ? picks[index] : Number(form === "one" && picks[0] === index);
      const { look, text } = states[state] ?? {};
      const isJudged = form !== "one" || !this.isHomework; // A single pick that stays is a miss, and looks like one.
      this.player.restyle(shape, state && look ? { look: isJudged ? look : "token", text } : null);
    });
    slots.forEach((slot, index) => {
      const { text, hue } = scene.shapes[targets[picks[index]]?.shape] ?? {};
      this.player.restyle(slot, index < picks.length ? { look: "plain", text, hue: hue ?? null } : null);
    });
  }

  /** @param {number[]} picks */
  #change(picks) {
    this.#setPicks(picks);
    this.#field.value = "";
    this.#noteChange();
  }

  #noteChange() {
    if (!this.keeper || !this.data) return;
    this.#asked++; // A "Saved" that is still on its way is about the answer before this change.
    if (this.keeper.change(this.#request.topic, this.#reply())) this.#say("saved", this.data.instruction);
    else this.#say("asking", `Not saved yet. ${this.data.instruction}`);
  }

  /**
   * @param {number} index
   * @param {number} [state] By default the next.
   */
  #press(index, state) {
    if (!this.data) return;
    const { form, targets, slots } = this.data;
    const { label, states } = targets[index];
    if (form === "each") {
      this.#change(this.#picks.with(index, state ?? (this.#picks[index] + 1) % states.length));
      this.player.note.textContent = `${label}: ${states[this.#picks[index]].name}`;
    } else this.#change(form === "one" ? [index] : [...this.#picks, index].slice(0, slots.length));
    if (form === "one") this.check();
  }

  /** @param {KeyboardEvent} event On a drawing, the first arrow finds something to press. */
  #onKey(event) {
    const { drawings, pointing } = this.player;
    const panel = drawings?.panels.find(({ frame }) => frame === event.composedPath()[0]);
    if (event.key === "Backspace" && !this.#undo.hidden) this.#undo.click();
    else if (!panel || event.shiftKey) return false;
    else if (!pointing?.chosen?.pressable && ARROWS.includes(event.key)) this.enter();
    else if (this.#type(event.key === "Delete" ? "" : event.key)) pointing?.chooseNext(panel, 1);
    else return false;
    return true;
  }

  /** @param {string} typed Goes into the chosen cell, if that can hold it. */
  #type(typed) {
    const index = Number(this.player.pointing?.chosen?.data.pick);
    const state = this.data?.targets[index]?.states.findIndex(({ text }) => text === typed) ?? -1;
    if (state < 0 || this.data?.form !== "each") return false;
    this.#press(index, state);
    return true;
  }

  /** @returns {Reply} */
  #reply() {
    const text = this.#field.value.trim();
    return text ? { text } : { picks: this.#picks, words: this.data?.typing?.words };
  }

  check() {
    return this.#judge(this.#reply());
  }

  reveal() {
    if (this.data?.typing) this.#judge({ text: this.data.typing.example }, true);
    else this.player.seek(1);
  }

  /** @type {(reply: Reply, revealing?: boolean) => Promise<void>} */
  async #judge(reply, revealing = false) {
    const [turn, data, request] = [++this.#asked, this.data, this.#request];
    if (!data) return;
    const verdict = data.verdicts[String(reply.picks)] ?? (await this.#ask(reply));
    const status = revealing && verdict.status === "right" ? "shown" : verdict.status;
    if (turn === this.#asked) {
      if (verdict.question) this.show(verdict.question, request);
      this.#say(status, verdict.text);
      if (status === "right" && !verdict.question) this.player.seek(1);
    }
    this.onVerdict(status, request, verdict.question ?? data);
  }

  /** @type {(reply: Reply) => Promise<Verdict>} */
  async #ask(reply) {
    this.#say("asking", this.keeper ? "Saving…" : "Checking…");
    try {
      if (this.keeper) return await this.keeper.save(this.#request.topic, reply);
      const { topic, number = 0 } = this.#request;
      return await this.host.ask?.({ kind: "practice-reply", topic, number, ...reply });
    } catch (error) {
      return { status: "unreadable", text: `That could not be checked, so try again. ${error}` };
    }
  }
}
