"use strict";
// The page reads well without this. It only adds the filters.
const byId = (id) => document.getElementById(id);
const [search, verdict, strategy, memory] = ["search", "verdict", "strategy", "memory-filter"].map(byId);
const programs = [...document.querySelectorAll(".program")].map((element) => ({
  element,
  text: element.textContent.toLowerCase(),
}));

function filter() {
  const wanted = search.value.trim().toLowerCase();
  for (const { element, text } of programs) {
    element.hidden = !(
      ["", element.dataset.verdict].includes(verdict.value) &&
      ["", ...element.dataset.strategies.split("\n")].includes(strategy.value) &&
      ["", element.dataset.memory].includes(memory.value) &&
      text.includes(wanted)
    );
  }
  const shown = programs.filter(({ element }) => !element.hidden).length;
  byId("shown").textContent = `${shown} of ${programs.length}`;
}

function choose(choices) {
  search.value = "";
  verdict.value = choices.verdict ?? "";
  strategy.value = choices.strategy ?? "";
  memory.value = choices.memory ?? "";
  filter();
}

function reveal(hash) {
  const target = byId(hash.slice(1));
  if (target?.matches(".program, .group")) {
    if (target.hidden) choose({});
    target.open = true;
  }
}

document.addEventListener("click", ({ target }) => {
  const link = target.closest("a");
  if (link?.hasAttribute("data-filter")) choose(link.dataset);
  else if (link) reveal(link.hash);
});
byId("filters").addEventListener("input", filter);
byId("filters").hidden = false;
filter();
reveal(location.hash);
