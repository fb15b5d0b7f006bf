// Runs a lesson in an exported page. A file's URL can change only after the #, so its place is kept there.

import { mount } from "../player/hosts/mount.js";
import { withPlace } from "../player/hosts/url.js";

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const [source] = document.scripts;
const query = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

const lesson = mount(main, JSON.parse(source.text), {
  query: query(),
  onPlace: (place, isNew) => history[isNew ? "pushState" : "replaceState"](null, "", `#${withPlace("", place)}`),
});
addEventListener("popstate", () => lesson.go(query()));
lesson.player.root.focus({ preventScroll: true });
