
// A person's mending: kept in the browser, and written out as the vocabulary and corrections files.

const book = JSON.parse(byId("mending-data").textContent);
const STORE = `milepost-mending-${book.book}`;
const work = { entries: [], words: [], out: [], form: null };

// What the book was read with is no longer a draft.
function loadWork() {
  try {
    Object.assign(work, JSON.parse(localStorage.getItem(STORE)));
  } catch {
    byId("unkept").hidden = false;
  }
  const isGiven = (text) => book.entries.some((given) => `${given.text}\n`.includes(`${text}\n`));
  work.entries = work.entries.filter((entry) => !isGiven(entryText(entry)));
  work.out = work.out.filter((text) => book.entries.some((given) => given.text === text));
  work.words = work.words.filter(({ table, key, phrase }) => !book.words[table]?.[key]?.includes(phrase));
}

function keepWork() {
  try {
    localStorage.setItem(STORE, JSON.stringify(work));
  } catch {
    byId("unkept").hidden = false;
  }
}

// JSON's strings are TOML's, but for DEL.
function toml(value) {
  if (Array.isArray(value)) return `[${value.map(toml).join(", ")}]`;
  if (typeof value !== "object") return JSON.stringify(value).replaceAll("\x7f", "\\u007f");
  return `{ ${Object.entries(value).map(([key, each]) => `${key} = ${toml(each)}`).join(", ")} }`;
}

function entryText(entry) {
  const lines = Object.entries(entry).map(([key, value]) => {
    if (key === "add") return `add = [\n${value.map((row) => `  ${toml(row)},\n`).join("")}]`;
    return `${key} = ${key === "effective" || key === "until" ? value : toml(value)}`;
  });
  return ["[[correction]]", ...lines].join("\n");
}

function correctionsText() {
  const kept = book.entries.map((given) => given.text).filter((text) => !work.out.includes(text));
  return `${[...kept, ...work.entries.map(entryText)].join("\n\n") || "# No corrections."}\n`;
}

function vocabularyText() {
  const tables = structuredClone(book.words);
  for (const { table, key, phrase } of work.words) ((tables[table] ??= {})[key] ??= []).push(phrase);
  const name = (key) => (/^[\w-]+$/.test(key) ? key : toml(key));
  const lines = (keys) => Object.entries(keys).map(([key, phrases]) => `${name(key)} = ${toml(phrases)}\n`);
  return Object.entries(tables).map(([table, keys]) => `[${table}]\n${lines(keys).join("")}`).join("\n");
}

function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/toml" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

// Whether two entries are about one row, or one printed line, on the same days.
function sameSubject(one, other) {
  const subject = ({ where, dataset, settles, effective, until }) =>
    JSON.stringify([where && dataset, where, settles && { ...settles, code: 0 }, effective, until]);
  return Boolean(one.where || one.settles) && subject(one) === subject(other);
}

// A later word on a subject replaces the earlier one; but a printed line may hold several rows.
function putEntry(entry) {
  const at = work.entries.findIndex((other) => sameSubject(entry, other) && !(entry.add && other.add && entry.dataset !== other.dataset));
  if (at < 0) return work.entries.push(entry);
  const rows = entry.add && work.entries[at].add;
  if (rows) entry.add = [...rows.filter((row) => toml(row) !== toml(entry.add[0])), ...entry.add];
  work.entries[at] = entry;
}

// A short heading counts only as a whole text, or it would be found in others.
const phraseOf = (heading) => (heading.length < 4 ? `=${heading}` : heading);

function putWord(heading, meaning) {
  const [table, key] = meaning.split(".");
  work.words = work.words.filter((word) => word.phrase !== phraseOf(heading));
  if (meaning) work.words.push({ table, key, phrase: phraseOf(heading) });
}
