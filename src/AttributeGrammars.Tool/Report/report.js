"use strict";

// Pointing at an attribute lights up what it reads and what reads it. A click keeps it lit.
let lit = null;
let pinned = null;

function light(element) {
  lit?.classList.remove("lit");
  lit?.querySelectorAll(".chosen, .input, .reader").forEach(marked => marked.classList.remove("chosen", "input", "reader"));
  lit = element?.closest(".card") ?? null;
  if (!lit) return;

  const mark = (vertex, name) => lit.querySelectorAll(`[data-vertex="${vertex}"]`).forEach(same => same.classList.add(name));
  const vertex = element.dataset.vertex;
  lit.classList.add("lit");
  mark(vertex, "chosen");
  for (const [end, otherEnd, name] of [["to", "from", "input"], ["from", "to", "reader"]]) {
    for (const edge of lit.querySelectorAll(`[data-${end}="${vertex}"]`)) {
      edge.classList.add(name);
      mark(edge.dataset[otherEnd], name);
    }
  }
}

const vertexAt = event => event.target.closest?.("[data-vertex]") ?? null;
const follow = event => light(pinned && pinned.closest(".card") === event.target.closest?.(".card") ? pinned : vertexAt(event) ?? pinned);
document.addEventListener("mouseover", follow);
document.addEventListener("focusin", event => light(vertexAt(event) ?? pinned));
document.addEventListener("click", event => {
  if (event.target.closest("summary")) return;
  pinned = vertexAt(event) === pinned || event.target.closest("a") ? null : vertexAt(event);
  light(vertexAt(event));
});

// A search keeps the cards that have every word.
const search = document.getElementById("search");
const links = new Map([...document.querySelectorAll("nav a")].map(link => [link.getAttribute("href").slice(1), link]));
const cards = [...document.querySelectorAll(".card:not(.overview)")];
const texts = new Map();

function textOf(element) {
  if (!texts.has(element)) {
    const pieces = [];
    for (const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT); walker.nextNode();) pieces.push(walker.currentNode.data);
    texts.set(element, pieces.join(" ").toLowerCase());
  }
  return texts.get(element);
}

function filter() {
  const words = search.value.toLowerCase().split(/\s+/).filter(word => word);
  document.querySelectorAll(".found").forEach(element => element.classList.remove("found"));
  document.querySelectorAll("section.overview").forEach(section => section.hidden = words.length > 0);
  for (const card of cards) {
    card.hidden = !words.every(word => textOf(card).includes(word));
    links.get(card.id)?.classList.toggle("unmatched", card.hidden);
    if (words.length === 0 || card.hidden) continue;
    for (const part of card.querySelectorAll(".rule > code, .attributes th, g[data-vertex] > text")) {
      if (words.some(word => part.textContent.toLowerCase().includes(word))) part.parentNode.classList.add("found");
    }
  }
  const shown = cards.filter(card => !card.hidden).length;
  document.getElementById("matches").textContent = words.length === 0 ? "" : shown === 1 ? "1 match" : `${shown} matches`;
}

search.addEventListener("input", () => {
  filter();
  scrollTo(0, 0);
});

// A link must not lead to a card that the search hides.
document.addEventListener("click", event => {
  if (event.target.closest("main a") && search.value) {
    search.value = "";
    filter();
  }
});

document.addEventListener("keydown", event => {
  if (event.key === "/" && event.target !== search) {
    event.preventDefault();
    search.select();
  } else if (event.key === "Escape") {
    light(pinned = null);
  }
});
