"""Where each subdivision's named places are."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import TypedDict

from milepost.extract.titles import bare_name, subdivision_title
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.limits import Limits, parse_limits
from milepost.normalize.mileposts import Milepost, parse_milepost
from milepost.normalize.places import Places
from milepost.normalize.text import fold
from milepost.schemas.railroad import Crossing, Landmark, Station

_THIS_LINE = re.compile(r"\b(?:this|entire|whole) (?:lead|spur)\b", re.IGNORECASE)
_COMPANY = r"(?:rail(?:road|way)s?|company|co|corp(?:oration)?|inc|llc|ltd|rr|ry|lines|system)"
_STATED = re.compile(r"\(((?:MP|Mile\w*) [^()]{1,12})\)", re.IGNORECASE)


class LimitColumns(TypedDict):
    """The six columns of a row's limits: `Speed(mph=..., **columns)`."""

    from_name: str | None
    from_mp: float | None
    from_series: str | None
    to_name: str | None
    to_mp: float | None
    to_series: str | None


class MilepostColumns(TypedDict):
    mp: float | None
    mp_series: str | None


def milepost_columns(milepost: Milepost | None) -> MilepostColumns:
    return MilepostColumns(
        mp=milepost.value if milepost else None, mp_series=milepost.series if milepost else None
    )


def limit_columns(limits: Limits | None) -> LimitColumns:
    start = milepost_columns(limits.start.milepost if limits else None)
    end = milepost_columns(limits.end.milepost if limits else None)
    return LimitColumns(
        from_name=limits.start.name if limits else None,
        from_mp=start["mp"],
        from_series=start["mp_series"],
        to_name=limits.end.name if limits else None,
        to_mp=end["mp"],
        to_series=end["mp_series"],
    )


def stated_places(passages: Iterable[tuple[str, str | None]]) -> Iterator[Landmark]:
    """`... and Ada Overhead Bridge (MP 0.74)` places each run of capitalised words before the bracket."""
    for text, subdivision in passages:
        for match in _STATED.finditer(text) if "(" in text else ():
            if milepost := parse_milepost(match[1]):
                words = text[max(0, match.start() - 80) : match.start()].split()
                names = list(takewhile(lambda word: re.fullmatch(r"[A-Z\d][\w.'-]*", word), reversed(words)))
                for count in range(2, len(names) + 1):
                    name = " ".join(reversed(names[:count]))
                    yield Landmark(
                        name=name, dataset="rules", subdivision=subdivision, **milepost_columns(milepost)
                    )


def _railroad_pattern(name: str) -> re.Pattern[str]:
    """`Elk & Western Railway Co.` is also `the Elk and Western`, `Elk & Western Railroad` and `the E&W`."""
    words = re.findall(r"[\w']+", re.sub(rf"(?i)^the |\band\b|\b{_COMPANY}\b", " ", name))
    if not words:
        return re.compile("(?!)")
    spelled = r"(?:\W+| and )".join(map(re.escape, words))
    initials = r"\W?".join(re.escape(word[0].upper()) for word in words) + r"(?:RR?|RY)?"
    names = rf"(?:{spelled}|(?-i:{initials}))" if words[1:] else spelled
    ends = r"(?= *(?:[,.;:]|$)| (?:is|are|main|must|shall|will|may|unless|except)\b)"
    return re.compile(rf"\b{names}(?:,? {_COMPANY}\b\.?)+|(?<=\bthe ){names}{ends}", re.IGNORECASE)


class Gazetteer:
    """The station pages, and any other rows that give a name its milepost."""

    def __init__(
        self,
        stations: Iterable[Station],
        vocabulary: Vocabulary,
        others: Iterable[Crossing | Landmark] = (),
        railroad: str | None = None,
    ) -> None:
        pages = defaultdict(list)
        elsewhere = defaultdict(list)
        for station in stations:
            pages[station.subdivision].append(station)
        for row in others:
            if row.name and row.mp is not None:
                elsewhere[row.subdivision].append((row.name, Milepost(row.mp, row.mp_series)))
        self._places = {name: Places(page, elsewhere[name]) for name, page in pages.items()}
        self._nowhere = Places(())
        self._vocabulary = vocabulary
        self._by_name = {bare_name(name, vocabulary): name for name in pages if name}
        kinds = "|".join(
            r"\W".join(map(re.escape, kind.split()))
            for kind in sorted(vocabulary.phrases("sections.subdivision"), key=len)[::-1]
        )
        # `Hill Division` is a whole name, though its last word is no subdivision's.
        names = "|".join(
            r"\W+".join(map(re.escape, key.split()))
            + rf"(?:\W+(?:{kinds}))"
            + "?" * (key == fold(name) and " " in key)
            for key, name in self._by_name.items()
            if key
        )
        self._mention = re.compile(rf"\b(?:{names or '(?!)'})\b\.?", re.IGNORECASE)
        self._railroad = _railroad_pattern(railroad or "")

    @property
    def subdivisions(self) -> list[str | None]:
        """Those with a station page."""
        return list(self._places)

    def subdivisions_in(self, text: str) -> list[str]:
        """Those that the text names: `on the Ada Sub.`, or `ADA` alone where that is no station."""
        keys = [bare_name(name, self._vocabulary) for name in self._mention.findall(text)]
        title = None if keys else subdivision_title(text, self._vocabulary)
        if not keys and (title or not any(places.find(text) for places in self._places.values())):
            keys = [bare_name(title or text, self._vocabulary)]
        return [self._by_name[key] for key in keys if key and key in self._by_name]

    def without_lines(self, text: str, own: str | None = None) -> str:
        """The text with a plain word for the railroad and each subdivision: `Ada Yard Lead` is no yard.

        In the pages of a lead that is its `own` subdivision, so is `the lead`.
        """
        if own and (kind := own.lower()[-4:]) in ("lead", "spur"):
            text = re.sub(rf"(?i)\bthe {kind}\b", "subdivision", text)
        text = self._railroad.sub("railroad", text)
        return _THIS_LINE.sub("subdivision", self._mention.sub("subdivision", text))

    def places(self, subdivision: str | None) -> Places:
        return self._places.get(subdivision, self._nowhere)

    def resolve(self, text: str, subdivision: str | None) -> LimitColumns:
        """The limits that a phrase names; all null if the book places neither."""
        limits = parse_limits(text, self.places(subdivision))
        return limit_columns(limits if limits and limits.placed else None)

    def territory(self, heading: str) -> tuple[str | None, Limits] | None:
        """The one subdivision with both stations of a heading such as `ADA TO BLY`, and those limits."""
        found = [
            (name, limits)
            for name, places in self._places.items()
            if (limits := parse_limits(heading, places))
            and limits.placed == 2
            and limits.start.name
            and limits.start != limits.end
            and not limits.remark
        ]
        return found[0] if len(found) == 1 else None
