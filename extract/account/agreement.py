"""Whether the rows of a printed speed say what is printed with it: limits, class, track and direction."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from milepost.extract.account import patterns
from milepost.extract.account.lines import PrintedLine
from milepost.schemas.railroad import Speed

_LONGEST_QUALIFIER = 5
"""A label of more words may speak of a class or a track without being for it."""
_MOST_LABELS = 4
_OF_A_LIMIT = re.compile(r"(?<!to )(?<!MP )\b(?:from|to)(?: m\.?p\.?| mile ?(?:post)?)?$", re.IGNORECASE)
_WHO = r"(passenger|freight|(?:east|west|north|south)(?:ward|bound))"
_SPARED = re.compile(rf"\bnot (?:\w+ )?(?:to|for) {_WHO}|{_WHO} (?:trains )?ex(?:cep|emp)ted", re.IGNORECASE)
_CLASS_OR_SPEED = re.compile(r"\b(passenger|freight)\b|\b(\d+)\)? ?(?:m\.?p\.?h|miles per)", re.IGNORECASE)
_POST = r"\d+\.\d+"
_WAYS = {"e": "east", "w": "west", "n": "north", "s": "south"}


def disagreement(
    line: PrintedLine, figures: Sequence[tuple[int, str]], rows: Sequence[Speed], names: re.Pattern[str]
) -> str | None:
    """What the main-track rows read from this line have lost or changed, if anything."""
    if any(patterns.METRIC.search(text) for text in (line.text, *line.above[:2], *(h for _, h in figures))):
        return "a figure in kilometres was read as miles" if any(row.mph for row in rows) else None
    two_ends = sum(bool(names.fullmatch(piece.text)) for piece in line.pieces) == 2
    headed = (p.text for p in line.pieces if _OF_A_LIMIT.search(p.heading) and re.fullmatch(_POST, p.text))
    if (
        _limits_differ(line.text, rows)
        or (two_ends and all(row.from_mp == row.to_mp for row in rows))
        or not all(_is_covered(float(post), rows) for post in headed)
    ):
        return "the limits of a speed are read only in part"
    over = " ".join([*line.above[:1], *(heading for _, heading in figures)])
    if not patterns.SPEED.search(f"{over} {line.text}") and (word := patterns.COUNTED.search(over)):
        return f"figures under `{word[0]}` are stored as speeds"
    if len(figures) == 1 and patterns.NOT_MAIN.search(line.text):
        return "a speed that is said to be off the main track is stored for it"
    if _are_crossed(line, rows):
        return "of two lists side by side, one's speed is stored over the other's limits"
    leaning = {digits or words for digits, words in patterns.WITHOUT_UNIT.findall(line.text)}
    if leaning - {str(row.mph) for row in rows}:
        return "a speed without its unit is in no row"
    if (
        len(figures) == 1
        and patterns.ALL_TRAINS.search(line.text)
        and all(row.train_class == "passenger" or row.train_type for row in rows)
    ):
        return "a speed printed for all trains is stored for some alone"
    if not all(any((row.train_class, row.mph) == pair for row in rows) for pair in _in_turn(line)):
        return "of two classes with a speed each, one is stored otherwise"
    spared = (fact for words in _SPARED.findall(line.text) for fact in _said("".join(words)))
    if any(all(_agrees(row, *fact) for row in rows) for fact in spared):
        return "a speed is stored for the trains that it is not for"
    return _lost_words(line, figures, rows, names)


def _in_turn(line: PrintedLine) -> list[tuple[str, int]]:
    """Each class with its speed, in a sentence where two of each take turns."""
    found = _CLASS_OR_SPEED.findall(line.text) if line.prose else []
    if [bool(word) for word, _ in found] not in ([True, False] * 2, [False, True] * 2):
        return []
    classes, speeds = [word.lower() for word, _ in found if word], [int(mph) for _, mph in found if mph]
    denied = re.search(r"non-?|other than|except\w* (?:for )?(?:pass|fr)|not appl", line.text, re.IGNORECASE)
    return [] if denied else list(zip(classes, speeds, strict=True))


def _are_crossed(line: PrintedLine, rows: Sequence[Speed]) -> bool:
    """Where limits and figures take turns in a row, each figure is for the limits before it."""
    lists: dict[frozenset[float | None], list[str]] = {}
    figures: list[str] = []
    for piece in line.pieces if line.table and len(line.pieces) > 3 else ():
        if len(posts := frozenset(stretch_posts(piece.text))) == 2:
            figures = lists.setdefault(posts, [])
        else:
            figures += patterns.NUMBER.findall(piece.text)
    printed = ((row.mph, lists.get(frozenset((row.from_mp, row.to_mp)))) for row in rows)
    return len(lists) > 1 and any(mph and own and str(mph) not in own for mph, own in printed)


def _lost_words(
    line: PrintedLine, figures: Sequence[tuple[int, str]], rows: Sequence[Speed], names: re.Pattern[str]
) -> str | None:
    """A condition, class, track or direction that is printed with the line or above it, and is in no row."""
    label = next(iter(line.above), "")
    word = patterns.NOT_ALWAYS.search(patterns.reasons_in(names.sub(" ", f"{line.text}; {label}")))
    if word and not all(row.train_type for row in rows):
        return f"a speed that depends on something (`{word[0]}`) is stored as always in force"
    way = patterns.BY_OTHER_WORDS.search(" ".join([line.text, label, *(heading for _, heading in figures)]))
    if (
        way
        and not any(row.direction for row in rows)
        and not re.search(r"grade|both", line.text, re.IGNORECASE)
    ):
        return f"a speed for `{way[0]}` trains is stored for both directions"
    brief = [text for text in line.above[:_MOST_LABELS] if len(text.split()) <= _LONGEST_QUALIFIER]
    # A class holds through other labels. A track or a direction may end at any.
    classes = [fact for text in reversed(brief) for fact in _said(text) if fact[0] == "train_class"]
    lost = classes if all(row.train_class == "all" for row in rows) else []
    above = [*lost, *(_said(label) if label in brief and not (line.prose and line.table) else ())]
    if any(patterns.DIRECTION.search(piece.heading) for piece in line.pieces):
        above.append(("direction", None))  # The table's own headings say which.
    own = [names.sub(" ", line.text)] if len({value for value, _ in figures}) == 1 or not line.prose else []
    if line.table and len(patterns.STRETCH.findall(line.text)) > 1:
        # Of two lists side by side, the words may be either's.
        if not all(any(_agrees(row, *fact) for row in rows) for text in own for fact in _said(text)):
            return "a class, track or direction that is printed with a speed is in no row"
        own = []
    # An arrow beside the only direction over the figures says which way the page reads.
    one_way = len({said for _, heading in figures for said in patterns.DIRECTION.findall(heading)}) == 1
    for value, heading in figures:
        if one_way and patterns.SIGNPOST.search(heading):
            heading = patterns.DIRECTION.sub("", heading)
        held = [row for row in rows if row.mph == value]
        said = dict([*above, *(fact for text in (heading, *own) for fact in _said(text))])
        if held and not any(all(_agrees(row, *fact) for fact in said.items()) for row in held):
            return (
                f"a speed printed for {' '.join(_worded(*fact) for fact in said.items())} is stored otherwise"
            )
    return None


def stretch_posts(text: str) -> Iterator[float]:
    for pair in patterns.STRETCH.findall(text):
        yield from (float(number[0]) for post in pair if (number := patterns.POST_NUMBER.search(post)))


def _limits_differ(text: str, rows: Sequence[Speed]) -> bool:
    """A post or a pole is left out, a distance is made a point, or the limits are an exception's."""
    reaches = any(kind.search(text) for kind in (patterns.EXTENT, patterns.OPEN_STRETCH, patterns.TWO_ENDS))
    shrunk = reaches and any(row.from_mp == row.to_mp for row in rows)
    covered = all(_is_covered(post, rows) for post in stretch_posts(text))
    return bool(
        shrunk
        or patterns.DANGLING.search(text)
        or patterns.POLES.search(text)
        or patterns.EXCEPTED_LIMITS.search(text)
        or not covered
    )


def _is_covered(post: float, rows: Sequence[Speed]) -> bool:
    """A row with a limit that is not placed is reported elsewhere."""
    limits = ((row.from_mp, row.to_mp) for row in rows)
    return any(a is None or b is None or min(a, b) <= post <= max(a, b) for a, b in limits)


@lru_cache(maxsize=1 << 10)
def _said(text: str) -> tuple[tuple[str, str | None], ...]:
    """The class, direction and track that the text names. None where it names several, or denies one."""
    return tuple(_facts(text))


def _facts(text: str) -> Iterator[tuple[str, str | None]]:
    classes = {name for name, pattern in patterns.CLASSES.items() if pattern.search(text)}
    if classes == {"passenger"} and re.search(r"\bother trains|\ball others", text, re.IGNORECASE):
        classes.add("freight")
    ways = {_WAYS[(word or letter)[0].lower()] for word, letter in patterns.DIRECTION.findall(text)}
    tracks = {one or other for one, other in patterns.TRACK.findall(text)}
    unsure = patterns.NEGATION.search(
        re.sub(r"not exceed|except\W*$|except as", "", text, flags=re.IGNORECASE)
    )
    if re.search(r"\b(?:all|both) ", text, re.IGNORECASE):
        yield "track", None
    if re.search(r"\ball trains", text, re.IGNORECASE):
        yield "train_class", None
    for column, found in (("train_class", classes), ("direction", ways), ("track", tracks)):
        if found:
            yield column, found.pop() if len(found) == 1 and not unsure else None


def _agrees(row: Speed, column: str, word: str | None) -> bool:
    """`Freight House curve` names no class, and stays among the row's own words."""
    kept = (
        column == "train_class" and word and re.search(rf"{word} (?!trains)", row.label or "", re.IGNORECASE)
    )
    return word is None or getattr(row, column) == word or bool(kept)


def _worded(column: str, word: str | None) -> str:
    return "" if word is None else {"track": f"track {word}", "direction": f"{word}ward"}.get(column, word)
