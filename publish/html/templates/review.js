
const pictures = JSON.parse(byId("pictures").textContent);
const [viewer, sheet, outline] = ["viewer", "sheet", "outline"].map(byId);
const ROWS = "tr[data-source]";
let chosen = null;
let shownPage = NaN;

function choose(item) {
  chosen?.classList.remove("chosen");
  chosen = item;
  item.classList.add("chosen");
  byId("printed").textContent = item.dataset.source;
  viewer.classList.add("open");
  viewer.dispatchEvent(new CustomEvent("choose", { detail: item }));
  turnTo(+item.dataset.page);
  // On a phone the viewer opens over the lower half of the screen.
  const button = item.querySelector("button");
  button?.focus({ preventScroll: true });
  if (button && byId("close").offsetParent) button.scrollIntoView({ block: "nearest" });
}

// Shows a page, with the chosen row outlined if it is printed there.
function turnTo(page) {
  const { line, box } = chosen.dataset;
  const picture = pictures[page];
  shownPage = page;
  byId("where").textContent = page ? `Page ${page}` : line ? `Line ${line}` : "No one place in the book";
  sheet.hidden = byId("tools").hidden = !picture;
  if (!picture) return;
  byId("back").disabled = !pictures[page - 1];
  byId("forward").disabled = !pictures[page + 1];
  Object.assign(sheet.firstElementChild, { src: picture.src, alt: `Page ${page} of the book` });
  sheet.style.aspectRatio = picture.width / picture.height;
  outline.hidden = !box || page !== +chosen.dataset.page;
  if (box) {
    const [left, top, right, bottom] = box.split(" ").map(Number);
    const { width, height } = picture;
    const insets = [top / height, 1 - right / width, 1 - bottom / height, left / width];
    outline.style.inset = insets.map((share) => `${100 * share}%`).join(" ");
  }
  centreOutline();
}

// The middle of a small outline, or the top left of one that is larger than the window.
function centreOutline() {
  const frame = byId("window");
  frame.scrollTo(
    outline.offsetLeft - Math.max((frame.clientWidth - outline.offsetWidth) / 2, 12),
    outline.offsetTop - Math.max((frame.clientHeight - outline.offsetHeight) / 2, 12),
  );
}

function closeViewer() {
  viewer.classList.remove("open");
}

document.addEventListener("click", ({ target }) => {
  const item = target.closest("[data-source]");
  if (item) choose(item);
  const link = target.closest("nav a");
  if (link) byId(link.hash.slice(1)).open = true;
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") closeViewer();
  const step = { ArrowDown: "nextElementSibling", ArrowUp: "previousElementSibling" }[event.key];
  let row = step && event.target.closest(ROWS);
  if (!row) return;
  do row = row[step];
  while (row && (row.hidden || !row.querySelector("button")));
  if (!row) return;
  event.preventDefault();
  choose(row);
  row.querySelector("button").scrollIntoView({ block: "nearest" });
});

byId("close").addEventListener("click", closeViewer);
byId("back").addEventListener("click", () => turnTo(shownPage - 1));
byId("forward").addEventListener("click", () => turnTo(shownPage + 1));
byId("zoom").addEventListener("click", ({ target }) => {
  target.textContent = sheet.classList.toggle("zoomed") ? "Zoom out" : "Zoom in";
  centreOutline();
});
viewer.hidden = false;

const wordsOf = new Map();
const openedBySearch = new Set();

onFilter(({ words }) => {
  const wanted = words.toLowerCase().split(/\s+/).filter(Boolean);
  showOnly(ROWS, (row) => wanted.every((word) => textOf(row).includes(word)));
  for (const charts of all("#charts, #trains")) charts.hidden = wanted.length > 0;
  for (const details of all("details")) {
    if (wanted.length && !details.open) openedBySearch.add(details);
  }
  for (const details of openedBySearch) details.open = wanted.length > 0;
  if (!wanted.length) openedBySearch.clear();
  const rows = all(ROWS);
  const shown = rows.filter((row) => !row.hidden).length;
  return wanted.length ? `Showing ${shown} of ${rows.length} rows: those that hold “${words.trim()}”.` : "";
});

function textOf(row) {
  if (!wordsOf.has(row)) {
    const values = [...row.cells].slice(1).map((cell) => cell.textContent);
    wordsOf.set(row, [...values, row.dataset.source].join(" ").toLowerCase());
  }
  return wordsOf.get(row);
}
