"use strict";
// The page reads well without this. It adds the filters, and keeps a large class quick: a program's
// code is built only when it is opened, and the list is laid out a few hundred rows at a time.
const ROWS = 200;
const ENTITIES = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&#34;": '"', "&#39;": "'" };
const byId = (id) => document.getElementById(id);
const [search, verdict, standing, strategy, memory, more] =
  ["search", "verdict", "standing", "strategy", "memory-filter", "more"].map(byId);
const programs = [...document.querySelectorAll(".program")];
const texts = new Map();
let limit = ROWS;

function textOf(program) {
  if (!texts.has(program)) {
    const markup = program.querySelector("noscript")?.textContent;
    const rest = markup?.replace(/<svg.*?<\/svg>|<[^>]*>/gs, "").replace(/&#?\w+;/g, (e) => ENTITIES[e]);
    const text = markup ? program.firstElementChild.textContent + rest : program.textContent;
    texts.set(program, text.normalize().toLowerCase());
  }
  return texts.get(program);
}

function filter() {
  const wanted = search.value.trim().normalize().toLowerCase();
  const has = (list, { value }) => !value || list.split("\n").includes(value);
  let found = 0;
  for (const program of programs) {
    const { dataset } = program;
    const fits =
      has(dataset.verdict, verdict) &&
      has(dataset.standings, standing) &&
      has(dataset.strategies, strategy) &&
      has(dataset.memory, memory) &&
      (!wanted || textOf(program).includes(wanted));
    if (fits) found += 1;
    program.toggleAttribute("hidden", !fits || found > limit);
  }
  byId("shown").textContent = `${found} of ${programs.length}`;
  more.hidden = found <= limit;
  more.textContent = `Show the other ${found - limit}`;
}

function show(rows) {
  limit = rows;
  filter();
}

function choose(choices) {
  search.value = "";
  verdict.value = choices.verdict ?? "";
  standing.value = choices.standing ?? "";
  strategy.value = choices.strategy ?? "";
  memory.value = choices.memory ?? "";
  show(ROWS);
}

// The markup is the page's own, in which every user's text is already escaped.
function build(details) {
  const held = details.querySelector("noscript");
  if (held) {
    textOf(details);
    held.outerHTML = held.textContent;
  }
}

function reveal(hash) {
  const target = byId(hash.slice(1));
  if (target?.matches(".program, .group")) {
    if (target.hidden) choose({});
    build(target);
    target.hidden = false;
    target.open = true;
  }
}

document.addEventListener("click", ({ target }) => {
  const link = target.closest("a");
  if (link?.hasAttribute("data-filter")) choose(link.dataset);
  else if (link) reveal(link.hash);
});
document.addEventListener("toggle", ({ target }) => build(target), true);
more.addEventListener("click", () => show(Infinity));
addEventListener("beforeprint", () => show(Infinity));
byId("filters").addEventListener("input", () => show(ROWS));
byId("filters").hidden = false;
filter();
byId("programs").classList.remove("loading");
reveal(location.hash);
