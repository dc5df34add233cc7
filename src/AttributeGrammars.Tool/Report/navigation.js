
// A card is laid out only when it comes near the window, so a position in pixels means nothing later. The page goes by its parts.
history.scrollRestoration = "manual";
const SETTLING_FRAMES = 8;
let nextFrame = 0;
let beforeSearch = null;

function elementAt(hash) {
  try {
    return document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return null;
  }
}

// Puts an element so far below the top of the window, and again while the cards around it find their height.
function hold(element, top, frames = SETTLING_FRAMES) {
  cancelAnimationFrame(nextFrame);
  scrollBy(0, element.getBoundingClientRect().top - top);
  if (frames > 0) nextFrame = requestAnimationFrame(() => hold(element, top, frames - 1));
}

for (const input of ["wheel", "touchstart", "keydown", "mousedown"]) {
  addEventListener(input, () => cancelAnimationFrame(nextFrame), { capture: true, passive: true });
}

function showAddressed() {
  const target = elementAt(location.hash);
  if (!target) return hold(document.documentElement, 0, 0);

  const part = parts.find(each => each.contains(target));
  if (part?.hidden) {
    beforeSearch = null;
    clearSearch(part);
  }

  letGo();
  target.closest("details")?.setAttribute("open", "");
  target.scrollIntoView();
  hold(target, target.matches(".rule") ? innerHeight / 3 : 0);
  if (target.matches(".rule")) {
    target.focus({ preventScroll: true });
    toggle(target);
  }
}

document.addEventListener("click", event => {
  const link = event.target.closest("a[href^='#']");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;

  // Back then leads to the card that held the link, whatever the address named before.
  const [from, to] = [parts.find(part => part.contains(link)), elementAt(link.getAttribute("href"))];
  if (from && !from.contains(to)) history.replaceState(null, "", `#${from.id}`);

  // A link to where the address already leads causes no event.
  if (to === elementAt(location.hash)) setTimeout(showAddressed);
});

addEventListener("hashchange", showAddressed);
addEventListener("pageshow", showAddressed);

// The part that the address names if it is in the window, else the first that is.
function placeInView() {
  const inView = parts.filter(part => !part.hidden).map(part => ({ part, ...part.getBoundingClientRect().toJSON() }))
    .filter(({ top, bottom }) => bottom > 40 && top < innerHeight);
  return inView.find(({ part }) => part.contains(elementAt(location.hash))) ?? inView[0];
}

function endSearch() {
  const place = placeInView() ?? beforeSearch;
  clearSearch(place?.part);
  beforeSearch = null;
  if (place) hold(place.part, place.top);
}

search.addEventListener("input", () => {
  if (!search.value) return endSearch();

  beforeSearch ??= placeInView();
  filter();
  scrollTo(0, 0);
});

document.addEventListener("keydown", event => {
  if (event.key === "Escape" && search.value) {
    event.preventDefault();
    endSearch();
  }
});
