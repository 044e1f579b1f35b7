
// The form that corrects a row, types one in, or dismisses a finding.

const editor = byId("editor");
const FIRST = ["name", "mp", "from_mp", "to_mp", "mph", "train_class", "track", "direction"];
// A form that was left open is opened again after a reload, but not in a later review of the book.
const THIS_PAGE = byId("mending-data").textContent.length;
const spoken = (name) => name.replaceAll("_", " ");

// Text goes in as text, never as markup.
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(Boolean));
  return element;
}

const button = (label, onclick) => make("button", { type: "button", onclick }, label);
const labelled = (label, control, className = "") => make("label", { className }, label, control);

function control(column, value, required) {
  const { name, type, about: title } = column;
  const named = name === "subdivision" ? [...new Set([...book.subdivisions, value].filter(Boolean))] : [];
  const choices = type === "bool" ? ["true", "false"] : named.length ? named : column.choices;
  const number = { int: { type: "number", min: 1 }, float: { type: "number", min: 0, step: "any" } }[type];
  const element = choices.length
    ? make("select", { name, title, required }, new Option(), ...choices.map((each) => new Option(spoken(each), each)))
    : make("input", { name, title, required, pattern: ".*\\S.*", ...number });
  element.value = value ?? "";
  return labelled(spoken(name), element);
}

// `form` says what is being mended: { title, dataset, values, where, settles, dismiss, reason, typed }.
function openEditor(form) {
  const { dataset, values = {}, where, dismiss } = form;
  const columns = dismiss ? [] : book.columns[dataset];
  const limit = (name) => dataset === "speeds" && /^(from|to)_mp$/.test(name);
  const several = (name) => name === "subdivision" && book.subdivisions.length > 1;
  const required = ({ name, nullable, needed }) => (where ? !nullable : needed || several(name));
  const rank = ({ name }) => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
  const isFirst = (column) => rank(column) < FIRST.length || (required(column) && !(column.name in values));
  const controls = (chosen) => chosen.map((column) => control(column, values[column.name], required(column)));
  const fields = (...children) => make("div", { className: "fields" }, ...children);
  const day = (name, label) => labelled(label, make("input", { name, type: "date", max: "9999-12-31" }));
  const reason = make("input", { name: "reason", required: true, pattern: ".*\\S.*", value: form.reason ?? "" });
  const datasets = Object.keys(book.columns).map((name) => new Option(name, name, false, name === dataset));
  const onchange = ({ target }) => openEditor({ ...form, dataset: target.value, typed: null });
  editor.replaceChildren(
    make("h3", {}, form.title),
    fields(
      ...controls(columns.filter(isFirst).sort((one, other) => rank(one) - rank(other))),
      !where && !dismiss && labelled("a row of", make("select", { onchange }, ...datasets)),
      ...(form.settles ? [] : [day("effective", "first day, if any"), day("until", "last day, if any")]),
      labelled("reason", reason, "whole"),
    ),
    dismiss ? "" : make("details", {}, make("summary", {}, "Other columns"), fields(...controls(columns.filter((c) => !isFirst(c))))),
    make(
      "p",
      { className: "actions" },
      make("button", { className: "main" }, where ? "Keep the change" : dismiss ? "Dismiss" : "Add the row"),
      where && button("Remove the row", () => reason.reportValidity() && commit([{ dataset, where, remove: true }])),
      button(form.settles && !dismiss ? "Done" : "Cancel", closeEditor),
    ),
  );
  for (const [name, value] of Object.entries(form.typed ?? {})) editor.elements[name].value = value;
  work.form = { ...form, page: THIS_PAGE, limits: !where && columns.filter(({ name }) => limit(name)).map(({ name }) => name) };
  keepWork();
  showEditor(true);
  all(".fields :is(input, select)", editor).find((each) => each.required && !each.value)?.focus({ preventScroll: true });
}

function showEditor(shown) {
  editor.hidden = !shown;
  byId("offers").hidden = shown;
  byId("mend").hidden = !shown && !byId("offers").hasChildNodes();
  byId("done").textContent = "";
  centreOutline();
}

function closeEditor() {
  work.form = null;
  keepWork();
  showEditor(false);
}

// The columns that differ from `before`. TOML has no null, so "" stands for it.
function typedValues(dataset, before) {
  const changed = book.columns[dataset].map(({ name, type }) => {
    const text = editor.elements[name].value.trim();
    return [name, text === "" || type === "str" ? text : type === "bool" ? text === "true" : Number(text)];
  });
  const flat = (value) => (typeof value === "string" ? value.replaceAll("\n", "") : value);
  return Object.fromEntries(changed.filter(([name, value]) => value !== flat(before[name] ?? "")));
}

function commit(entries) {
  const { reason, effective, until } = Object.fromEntries(new FormData(editor));
  const days = { ...(effective && { effective }), ...(until && { until }) };
  for (const entry of entries) putEntry({ ...entry, reason: reason.trim(), ...days });
  const more = entries[0].add && entries[0].settles;
  if (!more) closeEditor();
  byId("done").textContent = more ? "Added. If the line holds another row, change the values and add that too." : "Kept.";
  showWork();
}

// What the browser's own checks of single fields cannot see.
function fault() {
  const { elements } = editor;
  if (elements.until?.value && elements.until.value < elements.effective.value) return "The last day is before the first.";
  const lacks = (name) => !elements[name].value && !elements[name.replace("mp", "name")].value.trim();
  const open = work.form.limits && elements.kind?.value === "main" && work.form.limits.some(lacks);
  return open ? "A main-track speed needs both limits. For one spot, give its milepost twice." : "";
}

editor.addEventListener("submit", (event) => {
  event.preventDefault();
  const { dataset, printed, where, settles, dismiss } = work.form;
  if (dismiss) return commit(dismiss.map((line) => ({ settles: line, dismiss: true })));
  const values = typedValues(dataset, printed ?? {});
  const refusal = fault() || (Object.keys(values).length ? "" : "Nothing is changed yet.");
  if (refusal) return (byId("done").textContent = refusal);
  commit([where ? { dataset, where, set: values } : { dataset, ...(settles && { settles }), add: [values] }]);
});

editor.addEventListener("input", () => {
  work.form.typed = Object.fromEntries(new FormData(editor));
  keepWork();
});

// A field that is refused must be seen.
editor.addEventListener("invalid", ({ target }) => target.closest("details")?.setAttribute("open", ""), true);
