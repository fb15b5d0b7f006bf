// One drawing in a frame that zooms and pans. Panning is the frame's own scrolling, so wheel and touch just work.

const SMALLEST_FIT = 0.68;
const SCROLLING_SCALES = [0.78, 1];
const SCROLLBAR = 14;
const LARGEST_FIT = 1.7;
const ZOOM_RANGE = [0.02, 6];
const ZOOM_STEP = 1.3;
const FOLLOW_MARGIN = 28;
const DRAG_THRESHOLD = 4;
const PAN_STEP = 80;
const BAND_HEIGHT = 100;
const BANDS_FROM = 500; // shapes

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

function heightsOf({ y, points }) {
  const heights = points ? points.map((point) => point[1]) : [y];
  return { top: Math.min(...heights), bottom: Math.max(...heights) };
}

// Any change makes the browser paint a whole drawing again. So a large one is cut into bands, of which only those
// near the view are displayed and kept up to date.
function bandsOf(shapes, height) {
  const bands = new Map();
  for (const shape of shapes) {
    const { top, bottom } = heightsOf(shape);
    const key = `${Math.floor(top / height)} ${Math.floor(bottom / height)}`;
    if (!bands.has(key)) bands.set(key, { element: svg("g", { class: "band" }), top, bottom, stale: new Set() });
    const band = bands.get(key);
    Object.assign(band, { top: Math.min(band.top, top), bottom: Math.max(band.bottom, bottom) });
    band.element.append(shape.element);
    shape.band = band;
  }
  return [...bands.values()];
}

class PanelView {
  constructor(panel, shapes) {
    Object.assign(this, panel, { shapes, scale: 1, zoomed: false, magnify: 1, target: shapes[0] });
    const edgesFirst = [shapes.filter((shape) => shape.points), shapes.filter((shape) => !shape.points)];
    this.bands = shapes.length < BANDS_FROM ? [] : edgesFirst.flatMap((layer) => bandsOf(layer, BAND_HEIGHT));
    this.canvas = svg("svg", { viewBox: `0 0 ${this.width} ${this.height}`, role: "img", "aria-label": this.title });
    for (const part of this.bands.length ? this.bands : edgesFirst.flat()) this.canvas.append(part.element);
    const label = `${this.title}. Up and down pick a part, plus and minus zoom, shift and arrows pan.`;
    this.frame = html("div", { class: "frame", tabindex: 0, role: "group", "aria-label": label }, this.canvas);
    const header = html(
      "div",
      { class: "panel-head" },
      html("span", { class: "panel-title", title: this.title }, this.title),
      iconButton("minus", `Zoom out: ${this.title}`, () => this.zoomBy(1 / ZOOM_STEP)),
      iconButton("plus", `Zoom in: ${this.title}`, () => this.zoomBy(ZOOM_STEP)),
      iconButton("fit", `Show all, or go back to reading size: ${this.title}`, () => this.toggleOverview()),
    );
    this.element = html("div", { class: "panel" }, header, this.frame);
    this.element.style.setProperty("--grow", this.grow);
    this.element.style.setProperty("--drawn-height", `${this.height}px`);
    this.listen();
  }

  listen() {
    this.resizes = new ResizeObserver(() => (this.zoomed ? this.showBands() : this.fit()));
    this.resizes.observe(this.element);
    this.frame.addEventListener("scroll", () => this.showBands());
    this.frame.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    this.frame.addEventListener("pointerdown", (event) => {
      this.dragged = false;
      const onCanvas = event.pointerType === "mouse" && event.offsetX < this.frame.clientWidth + this.frame.scrollLeft;
      const { scrollLeft, scrollTop } = this.frame;
      this.grip = onCanvas ? { x: event.clientX, y: event.clientY, scrollLeft, scrollTop } : null;
    });
    this.frame.addEventListener("pointermove", (event) => this.onDrag(event));
  }

  onWheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoomBy(Math.exp(-clamp(event.deltaY, -30, 30) / 150), event.clientX, event.clientY);
  }

  onDrag(event) {
    if (!this.grip || event.buttons !== 1) return;
    const [dx, dy] = [event.clientX - this.grip.x, event.clientY - this.grip.y];
    this.dragged ||= Math.hypot(dx, dy) > DRAG_THRESHOLD;
    if (!this.dragged) return;
    this.frame.setPointerCapture(event.pointerId);
    this.frame.scrollTo(this.grip.scrollLeft - dx, this.grip.scrollTop - dy);
  }

  // Returns whether the key was one of the panel's.
  onKey({ key, shiftKey }) {
    const pan = shiftKey && { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[key];
    if (pan) this.frame.scrollBy(pan[0] * PAN_STEP, pan[1] * PAN_STEP);
    else if (key === "+" || key === "=") this.zoomBy(ZOOM_STEP);
    else if (key === "-") this.zoomBy(1 / ZOOM_STEP);
    else if (key === "0") this.toggleOverview();
    else return false;
    return true;
  }

  get wholeScale() {
    return Math.min((this.frame.offsetWidth - 2) / this.width, (this.frame.offsetHeight - 2) / this.height);
  }

  // All of the drawing if it stays readable, and otherwise a readable part that follows the steps.
  fit() {
    if (!this.frame.offsetWidth) return;
    this.zoomed = false;
    const whole = Math.min(this.wholeScale, LARGEST_FIT * this.magnify);
    const [least, most] = SCROLLING_SCALES;
    const wide = clamp((this.frame.offsetWidth - SCROLLBAR) / this.width, least, most * this.magnify);
    this.setScale(whole >= SMALLEST_FIT ? whole : wide);
    this.follow(this.target);
  }

  toggleOverview() {
    if (this.zoomed) return this.fit();
    this.zoomed = true;
    this.setScale(this.wholeScale);
  }

  setScale(scale) {
    this.scale = scale;
    this.canvas.style.width = `${this.width * scale}px`;
    this.canvas.style.height = `${this.height * scale}px`;
    this.showBands();
  }

  zoomBy(factor, clientX, clientY) {
    const frame = this.frame.getBoundingClientRect();
    const [x, y] = [clientX ?? frame.left + frame.width / 2, clientY ?? frame.top + frame.height / 2];
    const before = this.canvas.getBoundingClientRect();
    const [shareX, shareY] = [(x - before.left) / before.width, (y - before.top) / before.height];
    this.zoomed = true;
    this.setScale(clamp(this.scale * factor, ...ZOOM_RANGE));
    const after = this.canvas.getBoundingClientRect();
    this.frame.scrollBy(after.left + shareX * after.width - x, after.top + shareY * after.height - y);
  }

  showBands() {
    const top = this.frame.scrollTop / this.scale - BAND_HEIGHT;
    const bottom = top + this.frame.clientHeight / this.scale + 2 * BAND_HEIGHT;
    for (const band of this.bands) {
      band.hidden = band.bottom < top || band.top > bottom;
      band.element.style.display = band.hidden ? "none" : "";
      if (band.hidden) continue;
      for (const shape of band.stale) shape.redraw();
      band.stale.clear();
    }
  }

  // Scrolls only when the shape is out of view, so that the drawing stays still for as long as it can.
  follow(shape) {
    if (!shape) return;
    this.target = shape;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.frame;
    const along = (centre, offset, size) => {
      const margin = Math.min(FOLLOW_MARGIN * this.scale, size / 3);
      return centre < offset + margin || centre > offset + size - margin ? centre - size / 2 : offset;
    };
    this.frame.scrollTo(
      along(shape.x * this.scale, scrollLeft, clientWidth),
      along(shape.y * this.scale, scrollTop, clientHeight),
    );
  }
}
