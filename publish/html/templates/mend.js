
// What is offered for the chosen finding or row, and the list of all that has been mended.

const NEW_SPEED = { kind: "main", train_class: "all", track: "all" };
const checkedAt = ({ dataset: { page, line } }) => (page || line ? `Checked against ${page ? `page ${page}` : `line ${line}`}` : "");
const offer = (words, ...controls) => make("div", { className: "offer" }, make("span", {}, words), ...controls);

function whereOf(dataset, index) {
  const { values, where } = book.rows[dataset][index];
  return where && Object.fromEntries(where.map((name) => [name, values[name] ?? ""]));
}

const draftsOf = (subject) => work.entries.filter((entry) => sameSubject({ ...subject, effective: entry.effective, until: entry.until }, entry));

function described(row) {
  const limit = (side) => row[`${side}_mp`] ?? row[`${side}_name`];
  const limits = [limit("from"), limit("to")].filter((each) => each !== undefined).join(" to ");
  const track = row.track && row.track !== "all" && `track ${row.track}`;
  const speed = "mph" in row ? `${row.mph} MPH` : row.kind === "main" && "no speed";
  const trains = row.train_class !== "all" && row.train_class;
  const words = [row.name, row.train_id, trains, row.train_type, row.regime, track, row.direction, row.mp?.toString(), limits, speed];
  return words.filter(Boolean).join(", ") || row.source_text || toml(row);
}

function rowOffer(dataset, index) {
  const { values: printed } = book.rows[dataset][index];
  const where = whereOf(dataset, index);
  if (!where) return offer(`${described(printed)}: another row is just like it, so no correction can name it.`);
  const open = () => {
    const draft = work.entries.find((entry) => sameSubject({ dataset, where }, entry));
    const values = { ...printed, ...draft?.set };
    openEditor({ title: described(printed), dataset, where, printed, values, reason: draft?.reason ?? checkedAt(chosen), at: chosen.dataset.mend });
  };
  return offer(described(printed), button("Correct", open));
}

function headingOffer(heading) {
  const groups = book.meanings.map(([label, table, keys]) =>
    make("optgroup", { label }, ...keys.map((key) => new Option(spoken(key), `${table}.${key}`))),
  );
  const select = make("select", { ariaLabel: `What ${heading} means` }, new Option("It means…", ""), ...groups);
  const word = work.words.find(({ phrase }) => phrase === phraseOf(heading));
  select.value = word ? `${word.table}.${word.key}` : "";
  select.onchange = () => {
    putWord(heading, select.value);
    showWork();
  };
  return offer(heading, select);
}

function findingOffers({ code, dataset, subdivision, rows = [], lines = [], typed, headings = [] }) {
  const common = { reason: checkedAt(chosen), at: chosen.dataset.mend };
  const values = { ...NEW_SPEED, subdivision, ...(code === "unread-other-speed" && { kind: "other" }) };
  const nothing = !typed ? "Right as it is" : rows.length ? "Nothing more in it" : `Holds no ${dataset}`;
  const textOf = (line) => line.source_text ?? "This finding";
  const dismiss = (label, some) => {
    const title = `${nothing}: ${some.map(textOf).join("; ")}`;
    return button(label, () => openEditor({ ...common, title, settles: true, dismiss: some.map((line) => ({ ...line, code })) }));
  };
  const type = (label, settles) => button(label, () => openEditor({ ...common, title: settles ? textOf(settles) : label, dataset, values, settles }));
  const titled = (title, offers) => (offers.length ? [make("h3", {}, title), ...offers] : []);
  return [
    ...titled("Unknown headings", headings.map(headingOffer)),
    ...titled("Rows read from it", rows.map((row) => rowOffer(...row))),
    ...titled("As printed", lines.map((line) => offer(textOf(line), typed && type("Type its row", line), dismiss(nothing, [line])))),
    ...(lines.length > 1 ? [offer("All of these lines", dismiss(nothing, lines))] : []),
    ...(code === "missing-speeds" ? [offer("", type("Type a speed"))] : []),
  ];
}

function offersFor(item) {
  const [dataset, index] = item.dataset.mend?.split(" ") ?? [];
  if (dataset === "findings") return findingOffers(book.findings[index]);
  return book.rows[dataset] ? [rowOffer(dataset, index)] : [];
}

function isMended(item) {
  const [dataset, index] = item.dataset.mend.split(" ");
  const changed = (name, at) => draftsOf({ dataset: name, where: whereOf(name, at) }).length > 0;
  if (dataset !== "findings") return dataset in book.rows && changed(dataset, index);
  const { rows = [], lines = [], typed } = book.findings[index];
  const settled = lines.length > 0 && lines.every((settles) => draftsOf({ settles }).length);
  const needing = rows.filter(([name, at]) => name === "speeds" && !("mph" in book.rows[name][at].values));
  const corrected = (needing.length ? needing : typed ? [] : rows).map((row) => changed(...row));
  return settled || (corrected.length > 0 && corrected.every(Boolean));
}

function summary(entry) {
  const printed = (entry.where ?? entry.settles)?.source_text;
  const subject = printed && `“${printed}”`;
  const days = [entry.effective && `from ${entry.effective}`, entry.until && `until ${entry.until}`];
  const set = entry.set && Object.entries(entry.set).map(([name, value]) => `${spoken(name)} = ${value === "" ? "none" : value}`);
  const what = entry.add?.map(described).join("; ") ?? set?.join(", ");
  return [[subject, entry.where?.train_class].filter(Boolean).join(", "), [what, ...days].filter(Boolean).join(" ")].filter(Boolean).join(": ");
}

function showWork(keep = true) {
  const item = (tag, kind, words, reason, label, undo, className = "") => {
    const act = () => {
      undo();
      showWork();
      if (chosen) byId("offers").replaceChildren(...offersFor(chosen));
    };
    const text = make("span", {}, words, reason && make("small", {}, reason));
    return make("li", { className }, make("span", { className: `tag ${kind}` }, tag), text, button(label, act));
  };
  const without = (list, one) => () => (work[list] = work[list].filter((other) => other !== one));
  const given = book.entries.map(({ text, reason, lapsed }) => {
    const out = work.out.includes(text);
    const toggle = out ? without("out", text) : () => work.out.push(text);
    const words = text.split("\n").filter((line) => !/^\s*(#|\[\[|reason\b|dataset\b)/i.test(line)).join(" ");
    return item(lapsed ? "lapsed" : "in the file", lapsed ? "error" : "", words, reason, out ? "Put back" : "Take out", toggle, out ? "out" : "");
  });
  byId("drafts").replaceChildren(
    ...given,
    ...work.words.map((word) => item("taught", "changed", `“${word.phrase}” means ${spoken(word.key)}`, "", "Undo", without("words", word))),
    ...work.entries.map((entry) => {
      const tag = entry.add ? "added" : entry.set ? "changed" : entry.remove ? "removed" : "dismissed";
      return item(tag, tag, summary(entry), entry.reason, "Undo", without("entries", entry));
    }),
  );
  const has = { vocabulary: vocabularyText() !== "", corrections: book.entries.length + work.entries.length > 0 };
  const kinds = Object.keys(has).filter((kind) => has[kind]);
  for (const kind in has) byId(`save-${kind}`).disabled = !has[kind];
  byId("options").textContent = kinds.map((kind) => `--${kind} ${book.files[kind]}`).join(" ");
  byId("next").hidden = !kinds.length;
  for (const row of all("[data-mend]")) row.classList.toggle("mended", work.entries.length > 0 && isMended(row));
  if (keep) keepWork();
}

viewer.addEventListener("choose", ({ detail: item }) => {
  byId("offers").replaceChildren(...offersFor(item));
  closeEditor();
});
byId("save-vocabulary").addEventListener("click", () => download(book.files.vocabulary, vocabularyText()));
byId("save-corrections").addEventListener("click", () => download(book.files.corrections, correctionsText()));
byId("add-row").addEventListener("click", () => {
  viewer.classList.add("open");
  openEditor({ title: "A new row", dataset: "speeds", values: NEW_SPEED });
});

// The same book in another tab shares the work.
addEventListener("storage", ({ key }) => {
  if (key !== STORE) return;
  const { form } = work;
  loadWork();
  work.form = form;
  showWork(false);
});

loadWork();
const unfinished = work.form?.page === THIS_PAGE && work.form;
if (unfinished) {
  const item = all("[data-mend]").find((row) => row.dataset.mend === unfinished.at);
  if (item) choose(item);
  viewer.classList.add("open");
  openEditor(unfinished);
}
showWork();
byId("mending").hidden = false;
