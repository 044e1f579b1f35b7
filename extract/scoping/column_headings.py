"""What the headings over a column of speeds say of it, seen beside those of the other columns."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from milepost.extract.records.legend import Legend
from milepost.extract.records.record import Scope
from milepost.extract.records.tags import Tags, heading_tags, type_words
from milepost.extract.vocabulary import Vocabulary


def column_tags(
    tiers: tuple[str, ...], columns: Sequence[tuple[str, ...]], scope: Scope, legend: Legend
) -> Tags:
    """The lowest tier decides. Unknown words that tell a column from the others name a type of train."""
    vocabulary = scope.vocabulary
    whole = heading_tags(" ".join(tiers), vocabulary)
    by_tier = [heading_tags(text, vocabulary) for text in reversed(tiers)]
    own = [t for t in tiers if _is_unknown(t, vocabulary) and not all(t in other for other in columns)]
    words = " ".join(own)
    explained = [heading_tags(meaning, vocabulary) for t in own if (meaning := legend.meaning(t, scope))]
    each = [*by_tier, *explained, whole]
    beside = [heading_tags(" ".join(other), vocabulary) for other in columns if other != tiers]
    others = any(vocabulary.says("speeds.other_trains", text) for text in own)
    other_track = any(tags.other_track for tags in each) or (
        vocabulary.says("speeds.other", words) and not whole.tracks
    )
    train_type = next((tags.train_type for tags in each if tags.train_type), None)
    whole_class = not train_type and _is_whole_class(whole, words, beside)
    if (
        (own or train_type)
        and not (others or other_track or whole_class)
        and all(tags.rest for tags in explained)
    ):
        # A letter or a load may be a tier of its own: `Type` over `A`, `Up to` over `90 TOB`.
        parted = (own and len(own[-1]) == 1) or re.search(r"\d", train_type or "")
        train_type = (
            (whole.train_type if parted else None)
            or (train_type if len(own) <= 1 else None)
            or type_words(words, vocabulary)
            or None
        )
    # `All` under `Passenger` is all of that class.
    classes = [tags.train_class for tags in each if tags.train_class]
    train_class = (
        whole.train_class if classes[:1] == ["all"] and whole.train_class else next(iter(classes), None)
    )
    if others and train_class in (None, "all"):
        passenger = any(tags.train_class == "passenger" and not tags.train_type for tags in beside)
        train_class = "freight" if passenger else None
    if not train_class and vocabulary.says("speeds.passenger_service", words):
        train_class = "passenger"
        rivals = (tags for tags in beside if tags.train_class != "freight" and tags.rest != whole.rest)
        train_type = train_type if any(rivals) else None
    if train_type and not train_class:
        among_freight = bool(beside) and all(t.train_type and t.train_class == "freight" for t in beside)
        loaded = vocabulary.says("speeds.some_trains", train_type) or among_freight
        train_class = legend.class_of(train_type) or ("freight" if loaded else None)
    zone = vocabulary.says("speeds.zone", " ".join(tiers))
    return replace(
        whole,
        train_class=train_class,
        train_type=train_type,
        tracks=_tracks(each, whole),
        direction=next((tags.direction for tags in each if tags.direction), None),
        restriction=whole.restriction or (False if zone else None),
        other_track=other_track,
        conditional=vocabulary.says("speeds.circumstance", words) and not train_class,
    )


def spread_tiers(columns: list[tuple[str, ...]], vocabulary: Vocabulary) -> list[tuple[str, ...]]:
    """Where `Psgr` and `Frt` take turns, a heading that stands over one of them alone is for both."""
    parted = [_with_class_apart(tiers, vocabulary) for tiers in columns]
    lowest = [tiers[-1:] for tiers in parted]
    width = len(set(lowest))
    if width < 2 or lowest != lowest[:width] * (len(columns) // width):
        return columns
    groups = [parted[start : start + width] for start in range(0, len(columns), width)]
    uppers = [{tiers[:-1] for tiers in group} - {()} for group in groups]
    if any(len(upper) != 1 for upper in uppers) or (len(groups) == 1 and parted == columns):
        return columns
    return [
        (*min(upper), *tiers[-1:]) for group, upper in zip(groups, uppers, strict=True) for tiers in group
    ]


@lru_cache(maxsize=1 << 8)
def _with_class_apart(tiers: tuple[str, ...], vocabulary: Vocabulary) -> tuple[str, ...]:
    """`EASTWARD PSGR` and `Main 1 Frt` are two tiers, though they were read as one cell."""
    upper, _, lower = " ".join(tiers).rpartition(" ")
    tags = heading_tags(upper, vocabulary)
    placing = (tags.direction or tags.tracks) and not (tags.rest or tags.train_class or tags.train_type)
    return (upper, lower) if len(tiers) == 1 and placing and vocabulary.equals("classes", lower) else tiers


def _is_unknown(text: str, vocabulary: Vocabulary) -> bool:
    tags = heading_tags(text, vocabulary)
    return bool(tags.rest) or (len(text) == 1 and not tags.heads_column)


def _is_whole_class(whole: Tags, unknown: str, beside: Sequence[Tags]) -> bool:
    """`Freight and Mixed`, beside `Passenger`, is the whole class and no type of it."""
    alone = all(
        tags.train_class != whole.train_class and (tags.train_class or "other" not in tags.rest)
        for tags in beside
    )
    return bool(whole.train_class and (alone or re.search(r" (?:and|&) ", unknown)))


def _tracks(each: Sequence[Tags], whole: Tags) -> tuple[str, ...]:
    """A number in any tier comes before a bare `Main Track`."""
    named = [tags.tracks for tags in each if tags.tracks]
    return next((tracks for tracks in named if tracks != ("main",)), whole.tracks or next(iter(named), ()))
