// Pointing at a shape, by mouse, touch or keys, lights the shapes that share its tag and shows its note.

class Pointing {
  constructor(shapes, panels, showNote) {
    Object.assign(this, { shapes, panels, showNote, picked: null, shown: null, lit: [], tagged: new Map() });
    for (const shape of shapes) {
      for (const tag of [shape.tag, ...(shape.echoes ?? [])].filter(Boolean)) {
        if (!this.tagged.has(tag)) this.tagged.set(tag, []);
        this.tagged.get(tag).push(shape);
      }
    }
    for (const panel of panels) {
      panel.frame.addEventListener("pointermove", (event) => this.show(this.shapeOf(event) ?? this.picked));
      panel.frame.addEventListener("pointerleave", () => this.show(this.picked));
      panel.frame.addEventListener("click", (event) => {
        const shape = this.shapeOf(event);
        if (!panel.dragged) this.pick(shape === this.picked ? null : shape);
      });
    }
  }

  shapeOf(event) {
    const shape = this.shapes[event.target.closest("[data-shape]")?.dataset.shape];
    return shape?.pointable ? shape : null;
  }

  // A picked shape stays lit, and the other panels scroll to what it lights.
  pick(shape) {
    this.picked = shape;
    this.show(shape);
    this.panels.forEach((panel, index) => {
      const twin = this.lit.find((other) => other.panel === index && other.tag === shape.tag);
      if (twin && index !== shape.panel) panel.follow(twin);
    });
  }

  pickNext(panel, direction) {
    const choices = panel.shapes.filter((shape) => shape.pointable);
    if (choices.length === 0) return;
    const at = choices.indexOf(this.picked);
    this.pick(choices.at(at < 0 ? Math.min(direction, 0) : (at + direction) % choices.length));
    panel.follow(this.picked);
  }

  show(shape) {
    if (shape === this.shown) return;
    this.shown = shape;
    for (const other of this.lit) other.mark("pointed", false);
    const covered = shape?.covers ? this.shapes.slice(...shape.covers) : [];
    this.lit = shape ? [shape, ...(this.tagged.get(shape.tag) ?? []), ...covered] : [];
    for (const other of this.lit) other.mark("pointed", true);
    this.showNote(shape?.note ?? "");
  }
}
