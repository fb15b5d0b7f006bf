
// Runs the player in an exported page. Stepping past either end of a scene leads into its neighbour.

const main = document.querySelector("main");
const sources = [...document.querySelectorAll('script[type="application/json"]')];
const tabs = sources.map((source) => html("button", { type: "button" }, source.title));
let current;

const player = new Player(main, {
  onEdge: (direction) => sources[current + direction] && openScene(current + direction, direction > 0 ? 0 : Infinity),
});

function openScene(index, step) {
  current = index;
  tabs.forEach((tab, other) => tab.setAttribute("aria-current", other === index));
  player.load(JSON.parse(sources[index].textContent), step);
  player.root.focus({ preventScroll: true });
}

tabs.forEach((tab, index) => tab.addEventListener("click", () => openScene(index, 0)));
document.querySelector("nav").append(...tabs);
openScene(Number(main.dataset.scene), Number(main.dataset.step));
