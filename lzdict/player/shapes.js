// Shapes as SVG. Every text enters the page as a text node, never as markup.

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
const SHAPE_DEFAULTS = { text: "", look: "plain", hue: null, size: 15, anchor: "middle" };

function withAttributes(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function html(tag, attributes = {}, ...children) {
  return withAttributes(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return withAttributes(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);
}

function outline({ kind, x, y, w, h, points }) {
  if (kind === "box") return svg("rect", { x: x - w / 2, y: y - h / 2, width: w, height: h, rx: 4 });
  if (kind === "disc") return svg("circle", { cx: x, cy: y, r: w / 2 });
  const [start, ...rest] = points;
  return svg("path", { d: `M${start}${kind === "curve" ? "C" : "L"}${rest.join(" ")}` });
}

class ShapeView {
  constructor(shape, index, hueCount) {
    Object.assign(this, SHAPE_DEFAULTS, shape, { hueCount, marks: new Set() });
    this.element = svg("g", { "data-shape": index });
    if (this.kind !== "text") this.element.append(outline(this));
    if (this.head) this.element.append(svg("polygon", { points: this.head.join(" ") }));
    if (this.tag) this.element.dataset.tag = this.tag;
    this.redraw();
  }

  get pointable() {
    return Boolean(this.tag || this.note) && this.look !== "hidden";
  }

  // Brings the element up to date with the shape's look, hue and text.
  redraw() {
    if (this.band?.hidden) {
      this.band.stale.add(this);
      return;
    }
    if (this.text && !this.label) {
      this.label = svg("text", { x: this.x, y: this.y, "font-size": this.size, "text-anchor": this.anchor });
      this.element.append(this.label);
    }
    if (this.label && this.label.textContent !== this.text) this.label.textContent = this.text;
    this.restyle();
  }

  mark(name, on) {
    this.marks[on ? "add" : "delete"](name);
    this.restyle();
  }

  restyle() {
    const hue = this.hue === null ? "" : `hue-${this.hue % this.hueCount}`;
    const classes = [this.kind, `look-${this.look}`, hue, this.pointable ? "pointable" : "", ...this.marks];
    this.element.setAttribute("class", classes.filter(Boolean).join(" "));
  }
}
