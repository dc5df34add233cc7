
// Pointing at an attribute or a rule lights up what it reads and what reads it. A click keeps it lit.
const LIGHTABLE = "[data-vertex], [data-defines]";
const numbersIn = list => list ? list.split(" ") : [];
const lightableAt = event => event.target.closest?.(LIGHTABLE) ?? null;
let lit = null;
let pinned = null;

function light(element) {
  lit?.classList.remove("lit");
  lit?.querySelectorAll(".chosen, .input, .reader").forEach(marked => marked.classList.remove("chosen", "input", "reader"));
  lit = element?.closest(".card") ?? null;
  if (!lit) return;

  // Several rules may add to one collection, so a rule goes by its own reads, and not by all arrows to its box.
  const isRule = "defines" in element.dataset;
  const chosen = numbersIn(isRule ? element.dataset.defines : element.dataset.vertex);
  const edges = [...lit.querySelectorAll("[data-from]")];
  const into = edges.filter(edge => chosen.includes(edge.dataset.to));
  const outOf = edges.filter(edge => chosen.includes(edge.dataset.from));
  const inputs = isRule ? numbersIn(element.dataset.reads) : into.map(edge => edge.dataset.from);
  const all = (data, vertices) => vertices.flatMap(vertex => [...lit.querySelectorAll(`[data-${data}~="${vertex}"]`)]);
  const marks = {
    chosen: [element, ...all("vertex", chosen), ...isRule ? [] : all("defines", chosen)],
    input: [...into.filter(edge => inputs.includes(edge.dataset.from)), ...all("vertex", inputs), ...all("defines", inputs)],
    reader: [...outOf, ...all("vertex", outOf.map(edge => edge.dataset.to)), ...all("reads", chosen)],
  };
  lit.classList.add("lit");
  for (const [name, elements] of Object.entries(marks)) elements.forEach(marked => marked.classList.add(name));
  if (!isRule) showDefinitions(element);
}

function pin(element) {
  pinned?.removeAttribute("aria-pressed");
  pinned = element;
  if (pinned?.role === "button") pinned.setAttribute("aria-pressed", "true");
}

// The links to an attribute's rules in other cards stay when the pointer leaves it, so that they can be reached.
const definitions = Object.assign(document.createElement("p"), { id: "definitions", popover: "manual" });

function showDefinitions(element) {
  const box = lit.querySelector(`[data-definitions][data-vertex="${element.dataset.vertex}"]`);
  if (!box) return;

  const name = Object.assign(document.createElement("b"), { textContent: box.ariaLabel });
  definitions.replaceChildren(name, " ", document.getElementById(box.dataset.definitions).content.cloneNode(true));
  const side = element.closest("figure, .text");
  if (side.nextElementSibling !== definitions) side.after(definitions);
  if (!definitions.matches(":popover-open")) definitions.showPopover();
}

function letGo() {
  pin(null);
  light(null);
  definitions.remove();
}

function follow(event) {
  if (definitions.contains(event.target)) return;
  const isBesidePinned = pinned && pinned.closest(".card") === event.target.closest?.(".card");
  light(isBesidePinned ? pinned : lightableAt(event) ?? pinned);
}

function toggle(element) {
  pin(element === pinned ? null : element);
  if (element) light(element);
  else letGo();
}

document.addEventListener("mouseover", follow);
document.addEventListener("focusin", follow);
document.addEventListener("click", event => {
  if (!event.target.closest("summary, a, #definitions")) toggle(lightableAt(event));
});

document.addEventListener("keydown", event => {
  if (event.key === "Escape") {
    letGo();
  } else if ((event.key === "Enter" || event.key === " ") && event.target.matches(LIGHTABLE) && !event.target.matches("a")) {
    event.preventDefault();
    toggle(event.target);
  }
});
