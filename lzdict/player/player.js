// The player moves a cursor over a scene's steps. It knows no algorithm, and nothing of Streamlit.

const STEP_MS = 1400;
const PRESENTING_MAGNIFY = 1.8;

class Player {
  // Options: onStep(step) after each move; onEdge(direction) on a move past either end; linkTo(step) gives a URL.
  constructor(parent, options = {}) {
    Object.assign(this, { options, panels: [], timer: null, presenting: false, lifetime: new AbortController() });
    this.controls = new Controls(this);
    this.controls.link.hidden = !options.linkTo;
    this.heading = html("div", { class: "heading" });
    this.sentence = html("p", { class: "sentence", role: "status", "aria-live": "polite", "aria-atomic": "true" });
    this.note = html("p", { class: "note", "aria-live": "polite" });
    this.drawings = html("div", { class: "drawings" });
    this.code = html("ol", { class: "pseudocode", "aria-label": "Pseudocode" });
    this.facts = html("dl", { class: "facts" });
    const sideLabels = { class: "side", tabindex: 0, role: "group", "aria-label": "Pseudocode and figures" };
    this.side = html("div", sideLabels, this.code, this.facts);
    const stage = html("div", { class: "stage" }, this.drawings, this.side, this.note);
    const parts = [this.heading, html("div", { class: "deck" }, this.controls.element, this.sentence), stage];
    this.root = html("section", { class: "lz-player", tabindex: -1 }, ...parts);
    parent.append(this.root);
    this.root.addEventListener("fullscreenchange", () => this.setPresenting(Boolean(document.fullscreenElement)));
    listenForKeys(this, this.lifetime.signal);
  }

  load(scene, step = 0) {
    this.pause();
    Object.assign(this, { scene, step: -1, lit: [], undo: [] });
    this.shapes = scene.shapes.map((shape, index) => new ShapeView(shape, index, scene.hues));
    this.loadPanels();
    this.pointing = new Pointing(this.shapes, this.panels, (note) => (this.note.textContent = note));
    this.note.textContent = "";
    this.heading.textContent = scene.title;
    this.root.setAttribute("aria-label", scene.title);
    this.code.replaceChildren(...scene.code.map(codeLine));
    this.controls.load(scene);
    this.toggleCode(scene.code.length > 0 && !this.codeClosed);
    this.show(step);
  }

  loadPanels() {
    for (const panel of this.panels) panel.resizes.disconnect();
    const shapesOf = (index) => this.shapes.filter((shape) => shape.panel === index);
    this.panels = this.scene.panels.map((panel, index) => new PanelView(panel, shapesOf(index)));
    const columns = this.scene.columns.map((share) => html("div", { class: "column", style: `--share:${share}` }));
    for (const panel of this.panels) {
      panel.magnify = this.presenting ? PRESENTING_MAGNIFY : 1;
      columns[panel.column].append(panel.element);
    }
    this.drawings.replaceChildren(...columns);
  }

  get lastStep() {
    return this.scene.steps.length - 1;
  }

  // Replays or undoes the changes up to a step.
  applyUpTo(target) {
    const states = new Map();
    const stateOf = (index) => states.get(index) ?? ["look", "hue", "text"].map((name) => this.shapes[index][name]);
    while (this.step < target) {
      const { changes } = this.scene.steps[++this.step];
      this.undo[this.step] ??= changes.map(([index]) => [index, ...stateOf(index)]);
      for (const [index, ...state] of changes) states.set(index, state);
    }
    while (this.step > target) for (const [index, ...state] of this.undo[this.step--]) states.set(index, state);
    for (const [index, [look, hue, text]] of states) Object.assign(this.shapes[index], { look, hue, text }).redraw();
  }

  show(wanted) {
    this.applyUpTo(clamp(wanted, 0, this.lastStep));
    const { sentence, line, lit, facts } = this.scene.steps[this.step];
    for (const shape of this.lit) shape.mark("lit", false);
    this.lit = lit.map((index) => this.shapes[index]);
    for (const shape of this.lit) shape.mark("lit", true);
    this.pointing.pick(null);
    this.sentence.textContent = sentence;
    this.showLine(line);
    this.showFacts(this.scene.facts[facts]);
    this.controls.showStep(this.step, this.scene.steps.length);
    this.root.dataset.step = this.step;
    this.panels.forEach((panel, index) => panel.follow(this.lit.findLast((shape) => shape.panel === index)));
    this.options.onStep?.(this.step);
  }

  showLine(line) {
    [...this.code.children].forEach((item, index) => item.setAttribute("aria-current", index === line && "step"));
  }

  showFacts(facts) {
    const row = ([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value));
    this.facts.replaceChildren(...facts.map(row));
  }

  seek(step) {
    this.pause();
    this.show(step);
  }

  move(direction) {
    if (this.scene.steps[this.step + direction]) this.seek(this.step + direction);
    else this.options.onEdge?.(direction);
  }

  jump(direction) {
    let step = this.step + direction;
    while (this.scene.steps[step]?.level < Number(this.controls.level.value)) step += direction;
    this.seek(step);
  }

  togglePlay() {
    if (this.timer !== null) return this.seek(this.step);
    this.setPlaying(true);
    const tick = () => {
      if (this.step + 1 >= this.lastStep) return this.seek(this.lastStep);
      wait();
      this.show(this.step + 1);
    };
    const wait = () => (this.timer = setTimeout(tick, STEP_MS / this.controls.speed.value));
    if (this.step < this.lastStep) return tick();
    wait();
    this.show(0);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    this.setPlaying(false);
  }

  // While playing, sentences come faster than a screen reader can speak them.
  setPlaying(playing) {
    this.controls.showPlaying(playing);
    this.sentence.setAttribute("aria-live", playing ? "off" : "polite");
  }

  toggleCode(open) {
    if (open === undefined) this.codeClosed = !this.side.hidden;
    this.side.hidden = !(open ?? !this.codeClosed);
    this.controls.code.setAttribute("aria-pressed", !this.side.hidden);
  }

  // Where the browser refuses full screen, the player still fills the window.
  togglePresenting() {
    this.setPresenting(!this.presenting);
    if (this.presenting) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }

  setPresenting(presenting) {
    this.presenting = presenting;
    this.root.classList.toggle("presenting", presenting);
    this.controls.present.setAttribute("aria-pressed", presenting);
    for (const panel of this.panels) {
      panel.magnify = presenting ? PRESENTING_MAGNIFY : 1;
      panel.fit();
    }
    this.root.focus({ preventScroll: true });
  }

  async copyLink() {
    const link = this.options.linkTo(this.step);
    try {
      await navigator.clipboard.writeText(link);
      this.note.textContent = "Link copied. It opens this page with these words, at this step.";
    } catch {
      this.note.textContent = "Copy the address from the browser's address bar: it opens these words at this step.";
    }
  }

  destroy() {
    this.pause();
    this.lifetime.abort();
    for (const panel of this.panels) panel.resizes.disconnect();
    this.root.remove();
  }
}

function codeLine(line) {
  const text = line.trimStart();
  return html("li", { style: `--indent:${line.length - text.length}ch` }, text);
}
