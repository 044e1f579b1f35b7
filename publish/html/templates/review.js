
const pictures = JSON.parse(byId("pictures").textContent);
const [viewer, sheet, outline] = ["viewer", "sheet", "outline"].map(byId);
const ROWS = "tr[data-source]";
let chosen = null;

function choose(item) {
  chosen?.classList.remove("chosen");
  chosen = item;
  item.classList.add("chosen");
  const { page, line, box, source } = item.dataset;
  const picture = pictures[page];
  byId("where").textContent = page ? `Page ${page}` : line ? `Line ${line}` : "No one place in the book";
  byId("printed").textContent = source;
  viewer.classList.add("open");
  sheet.hidden = byId("zoom").hidden = !picture;
  outline.hidden = !box;
  if (!picture) return;
  Object.assign(sheet.firstElementChild, { src: picture.src, alt: `Page ${page} of the book` });
  sheet.style.aspectRatio = picture.width / picture.height;
  if (box) {
    const [left, top, right, bottom] = box.split(" ").map(Number);
    const across = (points) => `${(100 * points) / picture.width}%`;
    const down = (points) => `${(100 * points) / picture.height}%`;
    outline.style.inset = `${down(top)} ${across(picture.width - right)} ${down(picture.height - bottom)} ${across(left)}`;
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
  item?.querySelector("button")?.focus({ preventScroll: true });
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
  row.querySelector("button").focus();
});

byId("close").addEventListener("click", closeViewer);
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
  if (byId("charts")) byId("charts").hidden = wanted.length > 0;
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
