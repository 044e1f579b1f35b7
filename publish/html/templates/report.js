
// A change is found by its sentence, section, consequences and printed lines, wherever it is listed.
const wordsOf = new Map();

function textOf(item) {
  if (!wordsOf.has(item)) {
    const link = item.querySelector("a[href^='#change-']");
    const row = link ? byId(link.hash.slice(1)) : item;
    const parts = [item, row, row.closest("tbody")?.querySelector(".section")];
    wordsOf.set(item, parts.map((part) => part?.textContent ?? "").join(" ").toLowerCase());
  }
  return wordsOf.get(item);
}

onFilter(({ words, unannounced, dataset, subdivision, series, low, high }) => {
  const wanted = words.toLowerCase().split(/\s+/).filter(Boolean);
  const ranged = low !== "" || high !== "";
  const ends = [low === "" ? -Infinity : +low, high === "" ? Infinity : +high];
  const inRange = (item) =>
    item.series === series &&
    +(item.low ?? item.high) <= Math.max(...ends) &&
    +(item.high ?? item.low) >= Math.min(...ends);
  showOnly("[data-dataset]", (item) =>
    (!dataset || item.dataset.dataset === dataset) &&
    (!subdivision || item.dataset.subdivision === subdivision) &&
    (!unannounced || item.dataset.unannounced) &&
    (!ranged || inRange(item.dataset)) &&
    wanted.every((word) => item.matches("tr") && textOf(item).includes(word)));

  const range = ranged && [low && `from MP ${low}`, high && `to MP ${high}`, series].filter(Boolean).join(" ");
  const terms = [wanted.length && `“${words.trim()}”`, unannounced && "not announced", dataset, subdivision, range]
    .filter(Boolean).join(", ");
  const changes = all("#changes [data-dataset]");
  const shown = changes.filter((row) => !row.hidden).length;
  const unplaced = ranged ? " Changes without such a milepost are hidden." : "";
  return terms && `Showing ${shown} of ${changes.length} changes: ${terms}.${unplaced}`;
});

for (const button of all(".unfold")) {
  button.addEventListener("click", () => {
    button.nextElementSibling.hidden = false;
    button.remove();
  });
}

// A link to a change opens it, and takes the keyboard there.
for (const link of all("a[href^='#change-']")) {
  link.addEventListener("click", () => {
    const row = byId(link.hash.slice(1));
    row.hidden = row.parentElement.hidden = byId("changes").hidden = false;
    for (const details of all("details", row)) details.open = true;
    setTimeout(() => row.querySelector("summary")?.focus({ preventScroll: true }));
  });
}

const openAll = byId("open-all");
if (openAll) {
  openAll.hidden = false;
  openAll.addEventListener("click", () => {
    const open = openAll.ariaPressed !== "true";
    openAll.ariaPressed = open;
    for (const details of all(".proof")) details.open = open;
  });
}

// Paper cannot be opened, so it lists every consequence.
addEventListener("beforeprint", () => {
  for (const details of all(".follows")) details.open = true;
});
