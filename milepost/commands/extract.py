"""`milepost extract`."""

from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from milepost.archive import OCR_CACHE, Archive, Outcome, of_edition, read_covers
from milepost.commands.common import settings_of, tally
from milepost.normalize.text import slug
from milepost.publish.datapackage import Summary
from milepost.publish.files import WORK, require_writable
from milepost.publish.store import folder_of
from milepost.schemas.errors import InputError
from milepost.sources import find_books
from milepost.terminal import columns, complain, progress_bar, say
from milepost.workers import cluster_workers, local_workers


def run(args: Namespace) -> int:
    if args.name is not None and not slug(args.name):
        raise InputError(f"--name {args.name}: a name needs a letter from A to Z or a digit")
    settings = settings_of(args, args.out.absolute() / WORK / OCR_CACHE, args.name and slug(args.name))
    require_writable(args.out)
    # A cluster's workers have working folders of their own.
    paths = [path.absolute() if args.cluster else path for path in args.paths]
    books = list(dict.fromkeys(book for path in paths for book in find_books(path)))
    outcomes: list[Outcome] = []
    with (
        cluster_workers(args.cluster, paths) if args.cluster else local_workers() as workers,
        progress_bar() as show,
    ):
        archive = Archive(args.out, settings, workers, lambda path: partial(show, path.name))
        # A file that is named is always read, which is also the way to force it.
        unchanged = archive.unchanged([book for book in books if book not in paths])
        if args.edition is not None:
            keys, outcomes = read_covers([b for b in books if b not in unchanged], settings, workers)
            keys |= {path: (summary.document, summary.edition) for path, summary in unchanged.items()}
            books = of_edition(keys, args.edition, paths, outcomes)
        total = len(books) + len(outcomes)
        show("Books", len(outcomes), total)
        for outcome in archive.extract(books, unchanged):
            outcomes.append(outcome)
            show("Books", len(outcomes), total)
    _report(sorted(outcomes, key=lambda outcome: outcome.path), args.out)
    return max(map(_status, outcomes))


def _status(outcome: Outcome) -> int:
    return 2 if not outcome.summary else 1 if outcome.summary.findings.get("error") else 0


def _report(outcomes: Sequence[Outcome], out: Path) -> None:
    summaries = {folder_of(out, o.summary): o.summary for o in outcomes if o.summary}
    if summaries:
        _say_whether_complete(list(summaries.values()))
        totals = {dataset: 0 for summary in summaries.values() for dataset in summary.rows}
        findings: Counter[str] = Counter()
        for summary in summaries.values():
            findings.update(summary.findings)
            totals |= {dataset: totals[dataset] + count for dataset, count in summary.rows.items()}
        say(*columns([("dataset", "rows"), *totals.items()]), "")
    if len(outcomes) > 1:
        say(*columns([("book", "status", "findings", "folder"), *(_line(o, out) for o in outcomes)]), "")
        statuses = Counter(outcome.status for outcome in outcomes)
        say(f"{statuses['read']} read, {statuses['skipped']} skipped, {statuses['failed']} failed")
    elif outcomes[0].status == "skipped":
        say(f"{outcomes[0].path}: skipped, as nothing has changed")
    if summaries:
        place = next(iter(summaries)) if len(summaries) == 1 else out
        say(
            tally(findings) + (f": see `milepost check {place}`" if findings else ""), f"Files are in {place}"
        )
    for outcome in outcomes:
        if outcome.error:
            complain(outcome.error)


def _say_whether_complete(summaries: Sequence[Summary]) -> None:
    rows = [
        (
            *([f"{summary.document} {summary.edition}"] if len(summaries) > 1 else []),
            name or "the whole line",
            "complete" if complete else "INCOMPLETE: see the errors",
        )
        for summary in summaries
        for name, complete in summary.speeds_complete.items()
    ]
    if rows:
        say(*columns([(*["book"] * (len(summaries) > 1), "subdivision", "speeds"), *rows]), "")


def _line(outcome: Outcome, out: Path) -> tuple[object, ...]:
    if not (summary := outcome.summary):
        return outcome.path, outcome.status, None, None
    return outcome.path, outcome.status, sum(summary.findings.values()), folder_of(out, summary)
