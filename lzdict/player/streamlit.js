// Mounts the player as a Streamlit component. Stepping never waits for the server.

const ADDRESS_DELAY_MS = 150; // Browsers limit how often a page may rewrite its address.

function linkTo(step) {
  const url = new URL(location.href);
  if (step > 0) url.searchParams.set("step", step + 1);
  else url.searchParams.delete("step");
  return url.href;
}

class Mount {
  constructor(component) {
    this.component = component;
    this.player = new Player(component.parentElement, {
      onStep: () => this.writeAddress(),
      onEdge: (direction) => this.component.data.edges && this.component.setTriggerValue("edge", direction),
      linkTo: component.data.linked ? linkTo : null,
    });
    this.player.root.style.setProperty("--covered", "3.75rem"); // Streamlit's header
    const { signal } = this.player.lifetime;
    for (const type of ["pointermove", "pointerdown", "focusin"]) {
      document.addEventListener(type, (event) => this.report(event), { signal, capture: true });
    }
    this.resizes = new ResizeObserver(() => requestAnimationFrame(() => this.fillWindow()));
    this.resizes.observe(document.querySelector("[data-testid=stMainBlockContainer]") ?? document.body);
  }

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
  report(event) {
    const { step, timer } = this.player;
    if (step === this.reported || timer !== null) return;
    if (event.composedPath().includes(this.player.root) || event.target.closest?.("a, header")) return;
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

const mounts = new WeakMap();

export default function (component) {
  const parent = component.parentElement;
  if (!mounts.has(parent)) mounts.set(parent, new Mount(component));
  mounts.get(parent).update(component);
  return () => {
    mounts.get(parent)?.destroy();
    mounts.delete(parent);
  };
}
