
onFilter(({ dataset, subdivision, series, low, high }) => {
  const ranged = low !== "" || high !== "";
  const ends = [low === "" ? -Infinity : +low, high === "" ? Infinity : +high];
  const inRange = (item) =>
    item.series === series &&
    +(item.low ?? item.high) <= Math.max(...ends) &&
    +(item.high ?? item.low) >= Math.min(...ends);
  showOnly("[data-dataset]", ({ dataset: item }) =>
    (!dataset || item.dataset === dataset) &&
    (!subdivision || item.subdivision === subdivision) &&
    (!ranged || inRange(item)));

  const range = ranged && [low && `from MP ${low}`, high && `to MP ${high}`, series].filter(Boolean).join(" ");
  const terms = [dataset, subdivision, range].filter(Boolean).join(", ");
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
