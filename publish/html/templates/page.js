"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);

// Hides the items that `wanted` refuses, and each group that is left with none.
function showOnly(selector, wanted) {
  for (const item of all(selector)) item.hidden = !wanted(item);
  for (const group of all("[data-group]")) {
    const items = all(selector, group);
    group.hidden = items.length > 0 && items.every((item) => item.hidden);
  }
}

// Runs `apply` whenever the filter changes. It returns what to tell the reader, on paper too.
function onFilter(apply) {
  const form = byId("filter");
  if (!form) return;
  const update = () => {
    const notice = apply(Object.fromEntries(new FormData(form)));
    byId("filtered").textContent = notice;
    byId("filtered").hidden = !notice;
  };
  form.hidden = false;
  form.addEventListener("input", update);
  form.addEventListener("reset", () => setTimeout(update));
  form.addEventListener("submit", (event) => event.preventDefault());
  // A browser may fill the form in again after a reload.
  addEventListener("pageshow", update);
}
