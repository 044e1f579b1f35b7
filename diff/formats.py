"""Editions stored in different formats: what only one release reads is no change in the book."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from milepost.diff.account import Account
from milepost.diff.edit import Edit
from milepost.diff.passages import Finder, letters, passages_of
from milepost.diff.phrases import counted, edition_name, heading, listed
from milepost.schemas.book import DATASETS, Edition
from milepost.schemas.columns import Printed
from milepost.schemas.text import Rule


def without(edition: Edition, absent: Iterable[str]) -> Edition:
    """The edition with these datasets empty and these columns null. A person's corrections stay."""
    for dataset, _, column in (name.partition(".") for name in sorted(absent)):
        if dataset != "corrections" and column != "correction":
            rows = edition.rows(dataset) if column else ()
            kept = tuple(
                row if getattr(row, column) is None else replace(row, **{column: None}) for row in rows
            )
            edition = replace(edition, **{dataset: kept})  # type: ignore[arg-type]
    return edition


class _Words:
    """All that an edition's rows quote of the book."""

    def __init__(self, edition: Edition) -> None:
        self._edition = edition

    @cached_property
    def in_rules(self) -> str:
        return "".join(letters(f"{heading(rule)} {rule.text}") for rule in self._edition.rules)

    @cached_property
    def in_rows(self) -> str:
        names = (name for name, row_class in DATASETS.items() if issubclass(row_class, Printed))
        quoting = (self._edition.rows(name) for name in names if name not in ("rules", "printed_lines"))
        return "".join(letters(row.source_text) for rows in quoting for row in rows)

    @cached_property
    def _finder(self) -> Finder:
        return Finder(passages_of(self._edition, ("body",), with_lines=True))

    def under(self, row: Printed) -> list[str]:
        """The lines that a row was read from, where they are stored."""
        lines = [part.source_text for passage in self._finder.under(row) for part in passage.parts]
        return [*filter(None, map(letters, lines))]


def read_otherwise(old: Edition, new: Edition, edits: Iterable[Edit], account: Account) -> set[Edit]:
    """The edits that stand on words which both editions print, and so come from the reading."""
    edits = [found for found in edits if not account.correction_of(found)]
    if _one_file(old, new):
        return {*edits}
    words = _Words(old), _Words(new)

    def is_in_both(found: Edit) -> bool:
        if account.variants_under(found):
            return False
        if isinstance(found.row, Rule):
            was, now = (_paragraphs(rule) for rule in (found.old, found.new))
            return _kept(was - now, *words) and _kept(now - was, words[1], words[0])
        return all(
            account.places[found][side]
            or _is_quoted(words[side].under(row), words[1 - side])
            or _is_quoted([letters(row.source_text)], words[1 - side])
            for side in (0, 1)
            for row in found.rows[side]
        )

    return {found for found in edits if not found.cause and is_in_both(found)}


def _one_file(old: Edition, new: Edition) -> bool:
    return bool(old.identity.source_sha256) and old.identity.source_sha256 == new.identity.source_sha256


def _paragraphs(rule: Printed | None) -> set[str]:
    return {*map(letters, (heading(rule), *rule.text.splitlines()))} if isinstance(rule, Rule) else set()


def _kept(paragraphs: set[str], own: _Words, other: _Words) -> bool:
    """Whether the other edition has each in a dataset's row, or as often in its rules."""
    return all(p in other.in_rows or other.in_rules.count(p) >= own.in_rules.count(p) for p in paragraphs)


def _is_quoted(lines: list[str], other: _Words) -> bool:
    return any(lines) and all(line in other.in_rows or line in other.in_rules for line in lines)


def format_warnings(old: Edition, new: Edition, left_out: int) -> Iterator[str]:
    """What an older format kept from being compared. `left_out` counts the differences of reading."""
    older = [
        f"{edition_name(book)} (the {side} side)"
        for side, book in (("old", old), ("new", new))
        if book.absent
    ]
    stored = f"An earlier Milepost stored {listed(older)}" if older else ""
    if left_out:
        yield (
            f"{stored}, and read some lines otherwise. Left out: {counted(left_out, 'difference')} "
            "in rows whose words both editions print. Extract the book again."
        )
    if older and not _one_file(old, new):
        yield (
            f"{stored}. Not compared: operations, schedules, train types, newer columns, and words that are "
            "in no rule, table or row. Extract the book again to compare them."
        )
