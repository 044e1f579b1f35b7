"""The `speeds` dataset: a row for each printed figure and track. The nearest word on it wins."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from milepost.extract.gazetteer import Gazetteer, limit_columns
from milepost.extract.log import Log
from milepost.extract.records.legend import SIGN, Legend
from milepost.extract.records.lines_named import on_their_lines
from milepost.extract.records.record import Record, Scope, text_of
from milepost.extract.records.speed_columns import Figure, figures_of
from milepost.extract.records.speed_lists import Entry
from milepost.extract.records.tags import Tags, heading_tags, remark_tags
from milepost.extract.records.where import Where, find_where, governing
from milepost.normalize.blankets import with_exceptions
from milepost.normalize.stretches import each_stretch
from milepost.normalize.text import ENUMERATOR
from milepost.normalize.tracks import excepts_track, parse_tracks
from milepost.schemas.railroad import Speed

_MARK = re.compile(
    rf"{SIGN}|(?<=[(\[])\w{{1,3}}(?=[)\]])|(?<=Note )\d+|\b[A-Z]{{1,4}}\b|\b[a-z]$|(?i:\b(?:in|out)bound\b)"
)


def read_speeds(entries: Sequence[Entry], gazetteer: Gazetteer, legend: Legend, log: Log) -> Iterator[Speed]:
    """The rows of one list. An unplaced name is on the main track among others that are."""
    placed = [
        (entry, label, scope, find_where(label, entry.record, scope, gazetteer))
        for entry, scopes in zip(entries, on_their_lines(entries, gazetteer), strict=True)
        for scope in scopes
        for label in each_stretch(
            ENUMERATOR.sub("", entry.record.text("limits") or ""), gazetteer.places(scope.subdivision).series
        )
    ]
    among_main = any(where.main and where.limits and where.limits.placed for *_, where in placed)
    printed = []
    for entry, label, scope, where in placed:
        if where.main is None:
            where = replace(where, main=among_main, limits=where.limits if among_main else None, remark="")
        rows = list(_rows(entry.record, label, where, scope, legend, log))
        words = " ".join([label, *(cell.text for cell in entry.record.under("words")[:1])])
        printed.append((rows, entry.excepted or remark_tags(words, scope.vocabulary).opens_exceptions))
        log.lines.update(entry.record.lines if rows else ())
    return with_exceptions(printed)


def _rows(
    record: Record, label: str, where: Where, scope: Scope, legend: Legend, log: Log
) -> Iterator[Speed]:
    vocabulary = scope.vocabulary
    labels = ((text, heading_tags(text, vocabulary)) for text in scope.labels if len(text) < 200)
    groups = [
        text
        for text, tags in labels
        if (tags.rest or any(tags.movement))
        and not vocabulary.says("topics.speeds", text)
        and text != scope.over_labels
    ]
    source = record.source(
        scope.subdivision,
        " ".join(groups[::-1])
        if not record.under("limits")
        or not where.main
        or any(heading_tags(g, vocabulary).movement[:5] for g in groups)
        else "",
    )
    above = [heading_tags(text, vocabulary) for text in governing(scope)]
    words = [where.remark if where.limits else label, *map(text_of, record.under("words"))]
    in_column = Tags(tracks=parse_tracks(track)) if (track := record.text("track")) else Tags()
    figures = figures_of(record, scope, legend)
    if excepts_track(record.printed) and where.main:
        log.report(
            "unread-speed",
            f'"{record.printed}" excepts a track, but is stored for all.',
            "speeds",
            source,
            label,
        )
    for figure in figures:
        marks = figure.speed.marks if figure.speed else ""
        notes = list(
            _explained([marks, figure.cell.raised, record.notes or "", label[:2], *words], scope, legend)
        )
        near = [
            heading_tags(marks.strip("()") if not marks.strip("()").isdecimal() else "", vocabulary),
            figure.column,
            in_column,
            Tags(tracks=remark_tags(label, vocabulary).tracks),
            *(remark_tags(text, vocabulary) for text in (*words, *notes)),
        ]
        tags = [*near, *above]
        tracks = next(
            (
                t.tracks
                for t in tags
                if t.tracks and (t.tracks != ("main",) and (t.tracks != ("all",) or t is not figure.column))
            ),
            None,
        ) or next((t.tracks for t in near if t.tracks), ("all",))
        of_notes = near[len(near) - len(notes) :]
        for note, said in zip(notes, of_notes, strict=True):
            understood = any(said.movement) or said.head_end or said.conditional or said.other_track
            if (
                where.main
                and re.search(r"\b(?:only|not apply)\b", note)
                and (not understood or re.search(r"not apply \w+ (?:Main|Track|No)", note))
            ):
                log.report(
                    "unread-speed",
                    f'"{record.printed}" has a note that was not understood: "{note}".',
                    "speeds",
                    source,
                    label,
                )
        main = (
            where.main
            and "siding" not in tracks
            and not any(t.other_track or t.conditional for t in (near[0], figure.column, *of_notes))
            and not vocabulary.says("speeds.other_track", track or "")
        )
        direction = next((t.direction for t in tags if t.direction), None)
        train_class = next((t.train_class for t in tags if t.train_class), None)
        if not train_class and remark_tags(words[0], vocabulary).rest in ("other", "others"):
            train_class = "freight"
        for each in tracks if main else _other_tracks(record, figure, scope, in_column):
            yield Speed(
                kind="main" if main else "other",
                train_class=train_class or "all",
                train_type=next((t.train_type for t in tags if t.train_type), None),
                regime=next((t.regime for t in tags if t.regime), None),
                track=each,
                mph=_mph(figure, tags, record, scope, log),
                is_restriction=_is_restriction(figure, near, above, where, record, scope, legend),
                head_end_only=any(t.head_end for t in (*near, *above[:1])),
                direction=None if direction == "both" else direction,
                condition=_condition(
                    [*([] if where.limits else groups), *words[not where.limits :], *notes, marks],
                    figure,
                    scope,
                ),
                label=label or None,
                notes=record.notes,
                **limit_columns(where.limits),
                **source,
            )


def _explained(texts: list[str], scope: Scope, legend: Legend) -> Iterator[str]:
    """What the legend says of each mark. A long note counts only if it says whom the speed is for."""
    marks = [
        mark
        for text in texts
        for mark in (
            text.replace(",", " ").split() if re.fullmatch(r"[\d, ]+", text) else _MARK.findall(text)
        )
    ]
    # `*†` is two marks, unless the book explains it as one.
    marks = [
        one
        for mark in marks
        for one in (mark if re.fullmatch(SIGN, mark) and not legend.meaning(mark, scope) else [mark])
    ]
    for mark in dict.fromkeys(marks):
        meaning = legend.meaning(mark.lower() if len(mark) > 4 else mark, scope)
        known = mark.isalpha() and not heading_tags(mark, scope.vocabulary).rest and len(mark) > 1
        if (
            meaning
            and not known
            and (
                len(meaning.split()) <= 5
                or re.search(r"only|appl|denot|indicat|restrict|mean|mark", meaning, re.I)
            )
        ):
            yield meaning


def _other_tracks(record: Record, figure: Figure, scope: Scope, in_column: Tags) -> tuple[str, ...]:
    """Under `Turnouts and Sidings`, a row says for itself which it is."""
    captions = [text for text in governing(scope) if "turnout" not in text.lower()]
    siding = any(
        re.search(r"\bsidings?\b", text, re.IGNORECASE)
        for text in (record.printed, *figure.headings, *captions)
    )
    numbered = tuple(track for track in figure.column.tracks if track != "main")
    return in_column.tracks or numbered or (("siding",) if siding else ("all",))


def _mph(figure: Figure, tags: list[Tags], record: Record, scope: Scope, log: Log) -> int | None:
    """The speed in miles per hour; None, with a finding, if it is anything else."""
    text, source = text_of(figure.cell), record.source(scope.subdivision)
    if figure.speed and not any(t.metric for t in tags):
        return figure.speed.mph
    if figure.speed:
        log.unread("miles per hour", f"{figure.speed.mph} km/h", "speeds", source)
    else:
        log.unread("a speed", text, "speeds", source)
    return None


def _is_restriction(
    figure: Figure,
    near: list[Tags],
    above: list[Tags],
    where: Where,
    record: Record,
    scope: Scope,
    legend: Legend,
) -> bool | None:
    """The nearest word decides. `Maximum Speed` heads restrictions too, so only `Zone` counts in a row."""
    if any(tags.restriction for tags in near):
        return True
    if (bold_restricts := legend.bold_restricts(scope)) is not None:
        return None if figure.cell.bold is None else figure.cell.bold == bold_restricts
    if scope.vocabulary.says("speeds.zone", record.printed) or figure.column.restriction is False:
        return False
    if scope.vocabulary.says("speeds.imposes", record.text("words") or "") and where.limits:
        return not (where.whole_line or any(tags.restriction is False for tags in near))
    return next((tags.restriction for tags in above if tags.restriction is not None), False)


def _condition(texts: list[str], figure: Figure, scope: Scope) -> str | None:
    """The words that no other column holds."""
    vocabulary = scope.vocabulary
    kept = [
        text.rstrip(":") for text in texts if remark_tags(text, vocabulary).rest or re.fullmatch(SIGN, text)
    ]
    kept += (text for text in (*texts, *figure.headings) if vocabulary.says("speeds.freight_kind", text))
    return "; ".join(dict.fromkeys(kept)) or None
