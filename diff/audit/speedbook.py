"""The speeds of both editions, as they bear on the trains and places that one statement names."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from milepost.diff.audit.evidence import Evidence, printed_milepost
from milepost.diff.audit.statement import Statement, having
from milepost.diff.audit.statement_words import words_of
from milepost.diff.audit.terms import Term
from milepost.diff.edit import Edit
from milepost.diff.line import InForce, Service, service, span_of
from milepost.normalize.mileposts import Milepost
from milepost.normalize.profile import Span
from milepost.normalize.tracks import find_direction, take_tracks
from milepost.schemas.changes import Change
from milepost.schemas.railroad import Speed

CLASSES = {"passenger": "passenger", "psgr": "passenger", "freight": "freight", "frt": "freight"}
Pieces = dict[Service, list[set[int | None]]]
"""For each service, the speeds of its tracks on each piece of a stretch."""


class SpeedBook:
    """What a statement leaves open fits any trains. Side 0 is the old edition, and side 1 the new."""

    def __init__(self, statement: Statement, evidence: Evidence) -> None:
        self.evidence = evidence
        # Its own words count first, then those that open its sentence, then its heading.
        texts = [words_of(text) for text in (statement.text, statement.lead, statement.section)]
        self._classes = _first({CLASSES[word] for word in words if word in CLASSES} for words in texts)
        self._regimes = _first(
            {
                None if non == "non" else evidence.regimes[word]
                for non, word in pairwise(["", *words])
                if word in evidence.regimes
            }
            for words in texts
        )
        self._tracks = {
            track for term in having(statement.terms, "TRACK") for track in take_tracks(term.text)[0]
        }
        self._direction = find_direction(statement.text)

    def fits(self, row: InForce | Change) -> bool:
        return (
            (not self._classes or row.train_class in {"all", *self._classes})
            and (not self._regimes or row.regime in self._regimes)
            and (not self._tracks or row.track in {"all", *self._tracks})
            and (not self._direction or row.direction in (None, self._direction))
        )

    def span(self, places: Sequence[Term]) -> Span | None:
        """From the lowest place to the highest. Names beside two mileposts only say where that is."""
        printed = [term for term in places if printed_milepost(term)]
        found = [self.evidence.milepost(term) for term in (printed if len(printed) > 1 else places)]
        posts = [post for post in found if post]
        if len(posts) < len(found) or len({post.series for post in posts}) != 1:
            return None
        values = [post.value for post in posts]
        has_speeds = any(line.posts for line in self.evidence.lines(posts[0].series))
        return Span(posts[0].series, min(values), max(values)) if has_speeds else None

    def printed_for(self, side: int, span: Span) -> list[Speed]:
        return [*filter(self.fits, self.evidence.lines(span.series)[side].printed_for(span))]

    def limited_at(self, side: int, post: Milepost) -> list[Speed]:
        return [*filter(self.fits, self.evidence.lines(post.series)[side].limited_at(post.value))]

    def in_force(self, side: int, span: Span) -> Pieces:
        pieces = [[*filter(self.fits, rows)] for rows in self.evidence.lines(span.series)[side].pieces(span)]
        services = dict.fromkeys(service(row) for rows in pieces for row in rows)
        return {
            each: [{row.mph for row in rows if service(row) == each} for rows in pieces] for each in services
        }

    def changes(self, span: Span) -> list[Edit]:
        return [edit for edit in self.evidence.speed_edits(span) if self.fits(edit.change)]

    def named(self, span: Span, rows: Iterable[Speed], mph: int | None = None) -> list[Edit]:
        """A long stretch names neither each change inside it, nor one for other trains than its `rows`."""
        services = set(map(service, rows))

        def is_named(edit: Edit) -> bool:
            own = span_of(edit.change)
            very = (
                own.low == span.low
                or own.high == span.high
                or span.low == span.high
                or edit.change.new == str(mph)
            )
            return own == span or (very and (not services or service(edit.change) in services))

        return [*filter(is_named, self.changes(span))]


def _first(options: Iterable[set[str | None]]) -> set[str | None]:
    return next(filter(None, options), set())
