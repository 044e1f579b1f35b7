"""Which rows and findings an entry means."""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from typing import Any

from milepost.corrections.entries import Values
from milepost.corrections.values import as_toml, quoted
from milepost.normalize.names import named_by
from milepost.normalize.text import clean
from milepost.schemas.columns import columns_of
from milepost.schemas.findings import Finding


class LapsedError(Exception):
    """Why an entry does not fit this book."""


def place_of(row: Any) -> tuple[object, ...]:
    """The rows and findings of one printed row have this in common."""
    return row.page, row.bbox, row.line


@lru_cache(maxsize=1 << 14)
def plain(text: str) -> str:
    """Case and spacing do not count. Punctuation does: `40*` is not `40`."""
    return clean(text).casefold()


def lines_of(text: str | None) -> set[str]:
    return set(filter(None, map(plain, (text or "").split("\n"))))


def subdivision_named(asked: str, names: Collection[str | None]) -> str:
    if len(found := named_by(asked, filter(None, names))) != 1:
        known = ", ".join(filter(None, names)) or "no named subdivision"
        raise LapsedError(f"{quoted(asked)} does not name one subdivision; the book has {known}")
    return found[0]


def matches(row: Any, where: Values) -> bool:
    return all(_same(getattr(row, name), wanted) for name, wanted in where.items())


def _same(value: object, wanted: object) -> bool:
    if value == wanted:
        return True
    return isinstance(value, str) and isinstance(wanted, str) and plain(value) == plain(wanted)


def the_row(rows: Sequence[Any], where: Values) -> int:
    """The index of the one row that has these values."""
    found = [at for at, row in enumerate(rows) if matches(row, where)]
    if len(found) == 1:
        return found[0]
    if found:
        row_class: type = type(rows[0])
        apart = _differing([rows[at] for at in found], (column.name for column in columns_of(row_class)))
        raise LapsedError(f"{as_toml(where)} matches {len(found)} rows; tell them apart by {apart}")
    raise LapsedError(f"{as_toml(where)} matches no row{_nearest(rows, where)}")


def _differing(rows: Sequence[Any], names: Iterable[str]) -> str:
    names = [name for name in names if name != "bbox" and len({getattr(row, name) for row in rows}) > 1]
    return " or ".join(f"`{name}`" for name in names) or "nothing: they are alike"


def _nearest(rows: Sequence[Any], where: Values) -> str:
    """What the only row that misses by one value has there."""
    misses = ((row, [n for n, wanted in where.items() if not _same(getattr(row, n), wanted)]) for row in rows)
    near = [(row, names[0]) for row, names in misses if len(names) == 1]
    if len(near) != 1:
        return ""
    row, name = near[0]
    return f"; the nearest has {name} = {quoted(getattr(row, name))}"


def the_findings(findings: Sequence[Finding], settles: Values, sha256: str) -> list[Finding]:
    """The findings that hold the printed lines. Each line must be in one, and be printed in one place.

    A new edition may break a list over two pages, so its lines need not all be in the same finding.
    """
    if not sha256.startswith(settles.get("source_sha256", "").lower()):
        raise LapsedError("it is tied to another file by `source_sha256`")
    where = {name: value for name, value in settles.items() if not name.startswith("source_")}
    fitting = [finding for finding in findings if matches(finding, where)]
    if "source_text" not in settles:
        return _in_one_place(fitting, as_toml(where))
    wanted = lines_of(settles["source_text"])
    texts = [(finding, lines_of(finding.source_text)) for finding in fitting]
    texts = [(finding, lines) for finding, lines in texts if wanted <= lines] or texts
    found: list[Finding] = []
    for line in settles["source_text"].split("\n"):
        found += _in_one_place([f for f, lines in texts if plain(line) in lines], quoted(line))
    return list(dict.fromkeys(found))


def _in_one_place(findings: list[Finding], what: str) -> list[Finding]:
    """One printed row may have findings of several codes; two rows with the same words are two rows."""
    if not findings:
        raise LapsedError(f"no finding has {what}, so the book's text or its reading has changed")
    repeated = len({(f.code, place_of(f)) for f in findings}) > len({f.code for f in findings})
    scattered = len({f.page for f in findings}) > 1 or len({f.subdivision for f in findings} - {None}) > 1
    if repeated or scattered:
        apart = _differing(findings, ("subdivision", "page", "line", "code"))
        raise LapsedError(f"{len(findings)} findings have {what}; tell them apart in `settles` by {apart}")
    return findings
