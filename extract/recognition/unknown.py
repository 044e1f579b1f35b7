"""Findings for the tables and columns that are not understood."""

from milepost.extract.document import Source, source_of
from milepost.extract.log import Log
from milepost.extract.recognition.speed_claim import NOT_UNDERSTOOD
from milepost.extract.records.record import Run, text_of
from milepost.extract.records.shapes import mileposts_in, runs_one_way
from milepost.normalize.mileposts import find_mileposts

_TEACH = "Teach the words with --vocabulary."


def report_unknown_table(run: Run, log: Log) -> None:
    """A table that no dataset took is reported if it lists mileposts under headings that are not known."""
    posts = [column for column in run.columns if column.key != "ignored" and mileposts_in(run, column)]
    if f"but {NOT_UNDERSTOOD}" in run.evidence and "other" not in run.scope.topics and len(run.evidence) > 2:
        report_headings(run, log)
        return
    if not posts or "other" in run.scope.topics:
        return
    limits = any(mention.labelled for record in run.records for mention in find_mileposts(record.printed))
    in_order = [c for c in posts if len(set(values := mileposts_in(run, c))) > 2 and runs_one_way(values)]
    strange = any(column.key != "milepost" for column in in_order) and not limits
    unnamed = any(column.tiers and not column.key for column in run.columns)
    if strange or (unnamed and (run.scope.topics or len(run.columns) > 2)):
        report_headings(run, log)


def report_headings(run: Run, log: Log) -> None:
    headings, source = _headings(run)
    where = f"page {source['page']}" if source["page"] else f"line {source['line']}"
    message = f"The table on {where} looks like timetable data, but was not understood: {headings}. {_TEACH}"
    message += " If no dataset is for it, add its caption to `other` in [topics]."
    log.report("unknown-table", message, None, source, headings)


def report_unknown_columns(run: Run, log: Log) -> None:
    """Once for each heading. A column that is mostly figures may be one that its dataset now lacks."""
    for column in (column for column in run.columns if column.tiers and not column.key):
        known = any(
            f.code in ("unknown-column", "dropped-column") and f.subject == column.heading
            for f in log.findings
        )
        if len(run.values(column)) > 1 and not known:
            scanned = any(cell.confidence < 1 for cell in run.values(column))
            message = f'The column "{column.heading}" is in no dataset but `tables`. {_TEACH}'
            code = (
                "dropped-column"
                if scanned or (run.dataset == "clearances" and not run.has("clearance"))
                else "unknown-column"
            )
            log.report(code, message, run.dataset, _headings(run)[1], column.heading)


def _headings(run: Run) -> tuple[str, Source]:
    assert run.table
    depth = max(1, min((record.index for record in run.records), default=1))
    cells = [cell for cell in run.table.cells if cell.text and cell.row < depth] or run.table.cells[:1]
    headings = " | ".join(map(text_of, cells))
    return headings, source_of(run.table.cells, headings, run.subdivision)
