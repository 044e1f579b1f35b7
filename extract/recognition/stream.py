"""The body of a book as a stream of runs, each with the headings that it stands under and its dataset."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import groupby

from milepost.extract.document import Line, Table, Text, enclosing
from milepost.extract.gazetteer import Gazetteer
from milepost.extract.outline.section import Section
from milepost.extract.recognition.claims import ENOUGH, Claim, Context, claim, recognise
from milepost.extract.recognition.list_claims import list_claims, operation_claim, restriction_claim
from milepost.extract.recognition.speed_claim import speed_claim
from milepost.extract.records import sentences
from milepost.extract.records.captions import is_caption, wraps
from milepost.extract.records.header import is_datum
from milepost.extract.records.record import Record, Run, Scope, text_of
from milepost.extract.records.shapes import with_shapes
from milepost.extract.records.table_rows import table_run
from milepost.extract.records.tags import heading_tags
from milepost.extract.records.text_lines import item_line, speed_line
from milepost.extract.titles import subdivision_title
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.figures import UNIT
from milepost.normalize.mileposts import find_mileposts
from milepost.normalize.phrases import find_phrases
from milepost.normalize.places import Places
from milepost.normalize.text import fold, is_sentence, join_lines

_MOST_LABELS = 6
_ITEMS = {"crossings", "detectors"}
_ENDS_ITEM = re.compile(r"(?:\d\W{0,2}|[.:]|\d m\.?p\.?h\W?)$", re.IGNORECASE)
_ENDS_IN_SPEED = re.compile(rf"\d\.\d+ (?:to|and|[-–]) \D{{0,9}}\d+\.\d+ \d+ ?{UNIT}$", re.IGNORECASE)
_MAY_HOLD_SPEED = re.compile(
    r"\d(?:\W{0,6}|\W{1,2}[A-Z]{1,3}\)?)$|\t\d{1,3} [A-Za-z]|[Mm]\.? ?[Pp]\.? ?[Hh]"
    r"|(?i:r hour|n hour|km|kph|mi/h)"
)


def runs_of(
    sections: Iterable[Section], tables: Mapping[int, Run], gazetteer: Gazetteer, vocabulary: Vocabulary
) -> list[Run]:
    """`tables` are the runs that are already cut, by the identity of their cells."""
    stream = _Stream(tables, gazetteer, vocabulary)
    return [run for section in sections if section.role == "body" for run in stream.read(section)]


class _Stream:
    """Labels in a row add up. One that follows a table or a sentence replaces those before."""

    def __init__(self, tables: Mapping[int, Run], gazetteer: Gazetteer, vocabulary: Vocabulary) -> None:
        self._tables, self._gazetteer, self._vocabulary = tables, gazetteer, vocabulary
        self._scope = Scope(Section("body", ()), (), vocabulary)
        self._subdivision: str | None = None
        self._adding = True
        self._follows: str | None = None

    def read(self, section: Section) -> Iterator[Run]:
        if self._continues(section):
            self._move(section.subdivision)
            yield from [self._passage(section.heading, headed=True)] if section.heading else ()
        else:
            self._scope = replace(self._scope, section=section, titles=section.titles, labels=())
            self._move(section.subdivision, anew=bool(section.number))
            self._note_stretch(section.title or "")
            self._adding, self._follows = True, None
            # A bold line that was taken for a heading may be a row.
            if section.heading and (run := self._cut(section.heading)).dataset in ("speeds", "operations"):
                yield run
        for block in section.blocks:
            self._move(block.subdivision)
            if isinstance(block, Table):
                yield from _by_subdivision(run := self._table(block), self._gazetteer)
                remarks = not run.has("speed") if run.dataset == "stations" else _lists_facts(run)
                yield from self._remarks(run) if remarks else ()
            else:
                yield from (self._passage(lines, headed=False) for lines in _passages(block))

    def _move(self, subdivision: str | None, *, anew: bool = False) -> None:
        if anew or subdivision != self._subdivision:
            self._scope = replace(self._scope, subdivision=subdivision, stretch=None)
            self._subdivision = subdivision

    def _note_stretch(self, heading: str) -> None:
        """A heading such as `ADA TO BLY` says which subdivision is meant, of those on one station page."""
        if " to " in heading.lower() and (found := self._gazetteer.territory(heading)):
            self._scope = replace(self._scope, subdivision=found[0], stretch=found[1])

    @property
    def _context(self) -> Context:
        return Context(
            self._gazetteer.places(self._scope.subdivision), self._follows, bool(self._gazetteer.subdivisions)
        )

    def _continues(self, section: Section) -> bool:
        """`WESTWARD`, `MP 0.0 to MP 9.0` or a subdivision's name may be set as a heading within a list."""
        if not self._scope.titles and not self._follows:
            return False
        text = join_lines(line.text for line in section.heading)
        in_list = "speeds" in self._scope.topics or self._follows == "speeds"
        places = self._gazetteer.places(section.subdivision)
        if in_list and any(p.stretch and p.by_post and p.start < 12 for p in find_phrases(text, places)):
            return True
        if section.number:
            return False
        if not text or subdivision_title(text, self._vocabulary):
            pages = (self._tables.get(id(b.cells)) for b in section.blocks if isinstance(b, Table))
            larger = section.size and section.size > (self._scope.section.size or section.size)
            outranks = larger and section.subdivision != self._subdivision
            in_list |= "operations" in self._scope.topics
            return in_list and not outranks and not any(page and page.dataset for page in pages)
        return self._qualifies(text) and (in_list or heading_tags(text, self._vocabulary).narrows)

    def _qualifies(self, text: str) -> bool:
        """Whether a label only narrows what the labels before it say."""
        tags = heading_tags(text, self._vocabulary)
        general = re.search(r"instructions|general|system", text, re.IGNORECASE)
        # A line of column headings may say `MPH`.
        text = re.sub(r"\bMPH\b", "", text)
        return (
            (not tags.rest or bool(tags.train_type))
            and not general
            and not self._vocabulary.which("topics", text)
        )

    def _table(self, table: Table) -> Run:
        known = self._tables.get(id(table.cells)) or with_shapes(table_run(table, self._scope))
        run = replace(known, scope=self._scope.under(known.titles), table=table)
        if not run.dataset:
            context = self._context
            claims = [
                *list_claims(run),
                *speed_claim(run, context),
                *(() if _lists_facts(run) else operation_claim(run, context)),
                *self._item_claims(run, _items_of_table(run, context.places)),
                *restriction_claim(run),
            ]
            run = recognise(claims, run)
        self._adding, self._follows = False, run.dataset
        return run

    def _remarks(self, page: Run) -> Iterator[Run]:
        """A row of a station page, or of a list of facts, may state the line's speed or its yard limits."""
        for row in page.records:
            posts = [text for text in map(text_of, row.under("milepost")) if is_datum(text)]
            if (not posts or _ENDS_IN_SPEED.search(row.printed)) and re.search(r"\d", row.printed):
                line = Line(
                    row.printed, enclosing(c.place for c in row.own), confidence=row.own[0].confidence
                )
                if (run := self._cut((line,))).dataset in ("speeds", "operations"):
                    yield run

    def _passage(self, lines: tuple[Line, ...], *, headed: bool) -> Run:
        run = self._cut(lines)
        text = run.text
        if run.dataset:
            self._adding, self._follows = False, run.dataset if run.records[0].lines else None
        elif is_caption(text) or headed:
            self._note_stretch(text if text.isupper() else "")
            narrows = self._adding or self._qualifies(text) or headed
            labels = self._scope.labels[:_MOST_LABELS] if narrows else ()
            self._scope, self._adding = replace(self._scope, labels=(text, *labels)), True
            self._follows = self._follows if self._follows and (headed or self._qualifies(text)) else None
        elif text.endswith(":"):
            self._scope = replace(self._scope, labels=(text, *self._scope.labels[:_MOST_LABELS]))
        else:
            self._adding, self._follows = False, None if is_sentence(text) else self._follows
        return run

    def _cut(self, lines: tuple[Line, ...]) -> Run:
        """Each way to cut the text makes its claim."""
        scope, text = self._scope, join_lines(line.text for line in lines)
        run = Run(scope, lines=lines, text=text)
        claims: list[Claim] = []
        context = self._context
        places = context.places
        if _MAY_HOLD_SPEED.search(text):
            records = speed_line(text, lines, places) or sentences.speed_sentences(text, lines, places, scope)
            claims += speed_claim(_with(run, records), context) if records else ()
        if places.ends and (
            "operations" in scope.topics
            or self._vocabulary.which("methods", " ".join([text, *scope.labels[:1]]))
        ):
            records = sentences.method_sentences(text, lines, places, scope)
            claims += operation_claim(_with(run, records), context) if records else ()
        if _ITEMS.intersection(scope.topics):
            records = item_line(text, lines, places) or sentences.detector_sentence(text, lines, places)
            claims += self._item_claims(run, records)
        if "switches" in scope.topics and (records := _derail(run)):
            listed = ENOUGH, f"it is a line under `{scope.topic_caption}`", True
            claims.append(claim("switches", _with(run, records), listed))
        return recognise(claims, run) if claims else run

    def _item_claims(self, run: Run, records: list[Record]) -> Iterator[Claim]:
        if records and "speeds" not in run.scope.topics:
            yield from (each for each in list_claims(_with(run, records)) if each.dataset in _ITEMS)


def _lists_facts(run: Run) -> bool:
    """Rows such as `Maximum speed: | 40 MPH` and `Radio: | 025` are each about something else."""
    labels = [text_of(row.own[0]) for row in run.records if len(row.own) == 2]
    worded = all(label.endswith(":") and not re.search(r"\d", label) for label in labels)
    return not run.dataset and worded and len(labels) == len(run.records) > 1


def _with(run: Run, records: list[Record]) -> Run:
    columns = max((record.columns for record in records), key=len)
    return replace(run, columns=columns, records=tuple(records), remarks=())


def _by_subdivision(run: Run, gazetteer: Gazetteer) -> Iterator[Run]:
    """A list for several lines names each in a column, or in a row above its own."""
    name, named = run.subdivision, []
    for record in run.records if run.dataset not in (None, "stations") else ():
        if text := record.text("subdivision"):
            name = next(
                iter(gazetteer.subdivisions_in(f"{text} Subdivision") or gazetteer.subdivisions_in(text)),
                text if run.dataset == "speeds" and not is_datum(text) else name,
            )
        elif record.lone and run.dataset != "speeds" and len(gazetteer.subdivisions) > 1:
            name = next(iter(gazetteer.subdivisions_in(record.printed)), name)
        named.append((name, record))
    if all(name == run.subdivision for name, _ in named):
        yield run
        return
    for name, group in groupby(named, key=lambda pair: pair[0]):
        records = tuple(record for _, record in group)
        remarks = tuple(remark for remark in run.remarks if any(remark.index == r.index for r in records))
        yield replace(
            run, scope=replace(run.scope, subdivision=name, stretch=None), records=records, remarks=remarks
        )


def _items_of_table(run: Run, places: Places) -> list[Record]:
    """A table with no column of mileposts may be a list of lines, or one set several across."""
    records: list[Record] = []
    for row in run.body if _ITEMS.intersection(run.scope.topics) and not run.has("milepost") else ():
        texts = [text_of(cell) for cell in row.own]
        across = all(any(find_mileposts(text, places.series)) for text in texts) and not run.keys
        for text in texts if across else ["\t".join(texts)]:
            records += (replace(record, words=row.printed) for record in item_line(text, row.own, places))
    return records


def _derail(run: Run) -> list[Record]:
    """A line that names a place or a number, under a caption that lists derails and nothing else."""
    caption, text = fold(run.scope.topic_caption), run.text
    listing = "derails" in caption and "switch" not in caption and not is_sentence(caption)
    if not listing or is_sentence(text) or "derail" in text.lower() or not re.search(r"\d", text):
        return []
    posts = [("milepost", str(m.milepost)) for m in find_mileposts(text) if m.labelled]
    return [Record.cut(text, [("name", text), *posts[:1]], run.lines)]


def _passages(block: Text) -> list[tuple[Line, ...]]:
    """A sentence's paragraph, or each line of a list with any lines that it wraps to."""
    # A sentence need not have a verb. Its first line then ends as no item of a list does.
    wrapped = block.text.endswith(".") and not _ENDS_ITEM.search(block.lines[0].text)
    if len(block.lines) == 1 or ((wrapped or is_sentence(block.text)) and "\t" not in block.text):
        return [block.lines]
    passages: list[tuple[Line, ...]] = []
    for line in block.lines:
        if passages and wraps(passages[-1][-1].text, line.text):
            passages[-1] += (line,)
        else:
            passages.append((line,))
    return passages
