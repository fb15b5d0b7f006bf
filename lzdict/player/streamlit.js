// Mounts the player as a Streamlit component. Stepping never waits for the server.

import { Player } from "./player.js";

/**
 * What Streamlit hands to a component, with the data of ui/player.py.
 * @typedef {object} Component
 * @property {HTMLElement} parentElement
 * @property {{id: string, cue: string, scene: string, step: number, height: number, linked: boolean, edges: boolean}} data
 * @property {(name: string, value: unknown) => void} setStateValue
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

const ADDRESS_DELAY_MS = 150; // Browsers limit how often a page may rewrite its address.

/** @param {number} step */
function linkTo(step) {
  const url = new URL(location.href);
  if (step > 0) url.searchParams.set("step", String(step + 1));
  else url.searchParams.delete("step");
  return url.href;
}

class Mount {
  id = "";
  cue = "";
  reported = 0;
  addressTimer = 0;

  /** @param {Component} component */
  constructor(component) {
    this.component = component;
    this.player = new Player(component.parentElement, { linkTo: component.data.linked ? linkTo : null });
    this.player.on("step", () => this.writeAddress());
    this.player.on("edge", (direction) => this.component.data.edges && this.component.setTriggerValue("edge", direction));
    this.player.root.style.setProperty("--covered", "3.75rem"); // Streamlit's header
    const { signal } = this.player.lifetime;
    for (const type of ["pointermove", "pointerdown", "focusin"]) {
      document.addEventListener(type, (event) => this.report(event), { signal, capture: true });
    }
    this.resizes = new ResizeObserver(() => requestAnimationFrame(() => this.fillWindow()));
    this.resizes.observe(document.querySelector("[data-testid=stMainBlockContainer]") ?? document.body);
  }

  /** @param {Component} component */
  update(component) {
    this.component = component;
    const { id, cue, scene, step } = component.data;
    if (id !== this.id) this.player.load(JSON.parse(scene), step);
    else if (cue !== this.cue) this.player.seek(step);
    if (cue !== this.cue) this.reported = step;
    Object.assign(this, { id, cue });
    this.writeAddress();
    this.fillWindow();
  }

  // Unless it was given a height, the player takes the rest of the first screen.
  fillWindow() {
    const { root } = this.player;
    const { height } = this.component.data;
    if (this.player.presenting) return;
    const scrolled = document.querySelector("[data-testid=stMain]")?.scrollTop ?? 0;
    const top = Math.round(root.getBoundingClientRect().top + scrolled);
    root.style.setProperty("--height", height ? `${height}px` : `min(100vh - ${top + 10}px, max(600px, 50vw))`);
  }

  // Python learns the step only when the visitor turns to something else on the page, such as an export.
  // Links are left out: a rerun that is asked for just as a link is clicked cancels the change of page.
  /** @param {Event} event */
  report(event) {
    const { step, playing } = this.player;
    if (step === this.reported || playing) return;
    const onLink = event.target instanceof Element && event.target.closest("a, header");
    if (onLink || event.composedPath().includes(this.player.root)) return;
    this.reported = step;
    this.component.setStateValue("at", { cue: this.cue, step });
  }

  writeAddress() {
    if (!this.component.data.linked) return;
    clearTimeout(this.addressTimer);
    const page = location.pathname;
    const write = () => page === location.pathname && history.replaceState(history.state, "", linkTo(this.player.step));
    this.addressTimer = setTimeout(write, ADDRESS_DELAY_MS);
  }

  destroy() {
    clearTimeout(this.addressTimer);
    this.resizes.disconnect();
    this.player.destroy();
  }
}

/** @type {WeakMap<HTMLElement, Mount>} */
const mounts = new WeakMap();

/** @param {Component} component */
export default function (component) {
  const parent = component.parentElement;
  if (!mounts.has(parent)) mounts.set(parent, new Mount(component));
  mounts.get(parent)?.update(component);
  return () => {
    mounts.get(parent)?.destroy();
    mounts.delete(parent);
  };
}
