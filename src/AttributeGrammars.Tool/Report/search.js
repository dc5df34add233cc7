
// A search keeps the parts that have every word, and unfolds what holds one.
const search = document.getElementById("search");
const parts = [...document.querySelectorAll("main > section, main > header")];
const links = new Map([...document.querySelectorAll("nav a")].map(link => [link.getAttribute("href").slice(1), link]));
const texts = new Map();
let unfolded = [];

function textOf(element) {
  if (!texts.has(element)) {
    // The map names every nonterminal, so it would match nearly every search.
    const walker = document.createTreeWalker(element.matches(".map") ? element.firstElementChild : element, NodeFilter.SHOW_TEXT);
    const pieces = [];
    while (walker.nextNode()) pieces.push(walker.currentNode.data);
    texts.set(element, pieces.join(" ").toLowerCase());
  }
  return texts.get(element);
}

function markMatches(part, words) {
  const hasWord = element => words.some(word => textOf(element).includes(word));
  const marked = ".rule > code, .step, g[data-vertex] > text, .verdict, .attributes th, .obstacles :is(th, td), .sets :is(th, code), dt";
  [...part.querySelectorAll(marked)].filter(hasWord).forEach(element => (element.closest("g") ?? element).classList.add("found"));
  const folded = [...part.querySelectorAll("details:not([open])")].filter(hasWord);
  folded.forEach(details => details.open = true);
  unfolded.push(...folded);
}

// What was unfolded in the kept part stays so, since the reader is looking at it.
function filter(kept) {
  const words = search.value.toLowerCase().split(/\s+/).filter(word => word);
  letGo();
  document.querySelectorAll(".found").forEach(element => element.classList.remove("found"));
  unfolded.filter(details => !kept?.contains(details)).forEach(details => details.open = false);
  unfolded = [];
  for (const part of parts) {
    part.hidden = !words.every(word => textOf(part).includes(word));
    links.get(part.id)?.classList.toggle("unmatched", part.hidden);
    if (words.length > 0 && !part.hidden) markMatches(part, words);
  }
  const shown = parts.filter(part => !part.hidden).length;
  document.getElementById("matches").textContent = words.length === 0 ? "" : shown === 1 ? "1 match" : `${shown} matches`;
}

function clearSearch(kept) {
  search.value = "";
  filter(kept);
}

document.addEventListener("keydown", event => {
  if (event.key === "/" && event.target !== search && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    search.focus();
    search.select();
  }
});
