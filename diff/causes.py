"""One cause is one change: the edits that only follow from another are put under it."""

import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from milepost.diff.account import Account
from milepost.diff.edit import Edit
from milepost.diff.variants import Variant, words_in
from milepost.normalize.groups import grouped
from milepost.normalize.names import name_key, without_brackets
from milepost.schemas.railroad import Call, Equation, Landmark, Operation, Speed, Station
from milepost.schemas.text import Note, Rule

# One printed row gives a speed for each class and track. Past this many changes, it is told as that row.
_MOST_FOR_A_ROW = 5
_POSTS = ("mp", "from_mp", "to_mp")


def with_causes(edits: Sequence[Edit], account: Account, presume: bool) -> list[Edit]:
    """The edits, each with its `cause` if it has one.

    `presume` lets the nearest differing line be the cause of a changed row that is printed as it was.
    """
    for part in grouped(edits, lambda found: found.change.subdivision).values():
        _under_places(part, account)
    _under_headings(edits, account, presume)
    _under_new_columns(account)
    _under_rules(edits, account)
    edits = [*edits, *_under_rows(edits, account)]
    for found in edits:
        while found.cause and found.cause.cause:
            found.cause = found.cause.cause
    return _without_needless_causes(edits, account)


def _under_places(edits: Sequence[Edit], account: Account) -> None:
    """A book names one control point in many lists, and speeds and signals take their mileposts from it."""
    firsts = [found for found in edits if not isinstance(found.row, Landmark | Equation)]
    told = {(e.change.change, e.change.field, mark): e for e in reversed(firsts) for mark in _marks(e)}
    on_page = [found for found in firsts if isinstance(found.row, Station)]
    at_post = {mark: found for found in on_page for mark in _marks(found)}
    moves = [found for found in on_page if found.change.field == "mp"]
    for found in edits:
        row, change = found.row, found.change
        causes: Iterable[Edit | None]
        if isinstance(row, Landmark):
            causes = (told.get((change.change, change.field, mark)) for mark in _marks(found))
        elif isinstance(row, Equation):
            causes = map(at_post.get, (row.from_mp, row.to_mp))
        elif isinstance(row, Call):
            field = "name" if change.field == "station" else change.field
            causes = [told.get((change.change, field, name_key(without_brackets(row.station))))]
        elif not isinstance(row, Station):
            causes = (move for move in moves if _follows_only(found, move, account))
        else:
            continue
        found.cause = found.cause or next(filter(None, causes), None)


def _marks(found: Edit) -> list[object]:
    """The names and mileposts that an edit's thing has had."""
    rows = [row for row in (found.old, found.new) if row]
    names = (getattr(row, column, None) for row in rows for column in ("name", "repeats"))
    posts = (post for row in rows if (post := getattr(row, "mp", None)) is not None)
    return [*(name_key(without_brackets(name)) for name in names if name), *posts]


def _follows_only(found: Edit, move: Edit, account: Account) -> bool:
    """A row that moves with a station may be reprinted otherwise as well. Some other edit must tell that."""
    telling = (account.edits_at[variant] for variant in account.variants_under(found))
    return _follows(found, move) and all(any(not _follows(e, move) for e in edits) for edits in telling)


def _follows(found: Edit, move: Edit) -> bool:
    """Whether an edit is of a milepost taken from a station, or of the stretch that it moved over."""
    posts = _post(move.old, "mp"), _post(move.new, "mp")
    change = found.change
    if change.field in _POSTS:
        moved = (_post(found.old, change.field), _post(found.new, change.field)) == posts
        return moved and not _prints(found.new, posts[1])
    if posts[0] is None or posts[1] is None or change.from_mp is None or change.to_mp is None:
        return False
    along = isinstance(found.row, Speed | Operation) and change.subject is None
    within = min(posts) <= change.from_mp and change.to_mp <= max(posts)
    return along and within and change.mp_series == move.change.mp_series


def _post(row: Any, field: str) -> Any:
    return getattr(row, field)


def _prints(row: Any, post: float | None) -> bool:
    """A signal at `CP 25` prints no milepost: it has the station page's."""
    return any(float(number) == post for number in re.findall(r"\d+\.\d+", row.source_text))


def _under_headings(edits: Sequence[Edit], account: Account, presume: bool) -> None:
    """A row that is printed as it was has changed by a heading, a group row, a merged cell or a legend."""
    free = [found for found in edits if not found.cause]
    origins = [(variant, found) for found in free for variant in account.variants_under(found)]
    in_section = grouped(origins, lambda origin: _section(origin[1]))
    stations = [found for _, found in origins if isinstance(found.row, Station)]
    # Where only one passage differs in the whole book, nothing else can be the cause.
    sole = origins[0][1] if presume and origins and len(account.variants) == 1 else None
    reprinted = filter(account.is_reprinted, free)
    for section, followers in grouped(reprinted, _section).items():
        rows = {(found.row.page, found.row.bbox, found.row.line) for found in followers}
        for found in followers:
            if isinstance(found.row, Rule):
                found.cause = sole
                continue
            weighed = [
                (_weight(found, *origin, account), origin[1]) for origin in in_section.get(section, ())
            ]
            (linked, *_), cause = max(weighed, key=lambda entry: entry[0], default=((-1,), None))
            # Without a word or a table in common, only a run of rows shows that a line above changed them.
            found.cause = cause if linked > 0 or (presume and linked == 0 and len(rows) > 1) else None
            found.cause = found.cause or next((e for e in stations if _is_limited_at(found, e)), sole)


def _section(found: Edit) -> tuple[str | None, str | None]:
    return found.change.subdivision, found.change.section


def _is_limited_at(found: Edit, station: Edit) -> bool:
    """Whether an edit's rows name a station that was itself renamed, moved, added or removed."""
    if station.change.field not in (None, "name", "mp"):
        return False
    printed = " ".join(f" {name_key(row.source_text)} " for side in found.rows for row in side)
    return any(f" {mark} " in printed for mark in _marks(station) if isinstance(mark, str) and mark)


def _weight(found: Edit, variant: Variant, cause: Edit, account: Account) -> tuple[int, bool, int]:
    """How well a variant accounts for an edit: by a link to it, then by standing close above it."""
    side = int(bool(variant.new and account.places[found][1]))
    origin = (variant.old, variant.new)[side]
    own = account.places[found][side]
    distance = own[0].order - origin.order if own and origin else -sys.maxsize
    one, other = found.change, cause.change
    if any(origin in passage.headings for passage in own) and other.dataset != one.dataset:
        link = 2
    elif one.dataset == other.dataset:
        # Another row of the list is a cause only through a value that both take from it.
        link = 3 if one.field and (one.field, one.old, one.new) == (other.field, other.old, other.new) else -1
    else:
        named = set().union(*variant.words) & {*words_in(f"{one.sentence} {one.old or ''}")}
        link = int(any(word.isalpha() for word in named))
    return link, distance > 0, -abs(distance)


def _under_rules(edits: Sequence[Edit], account: Account) -> None:
    """A reworded sentence is a change of its rule. So is a note in it, or a speed's label in it."""
    for found in edits:
        label = isinstance(found.row, Speed) and found.row.kind == "other" and found.change.field != "mph"
        if label or (isinstance(found.row, Note) and found.change.field == "text"):
            beside = (e for variant in account.variants_under(found) for e in account.edits_at[variant])
            found.cause = found.cause or next(
                (e for e in beside if isinstance(e.row, Rule) and not e.cause), None
            )


def _under_new_columns(account: Account) -> None:
    """A column that comes or goes changes every row of its table."""
    for header in account.variants:
        old, new, told = header.old, header.new, account.edits_at[header]
        if not (old and new and told and new.header is None and len(old.cells) != len(new.cells)):
            continue
        grown = len(new.cells) - len(old.cells)
        for row in account.variants:
            if (
                row.old
                and row.new
                and row.new.header is new
                and len(row.new.cells) - len(row.old.cells) == grown
            ):
                for found in account.edits_at[row]:
                    if found.is_of_words and not row.words[grown < 0]:
                        found.cause = found.cause or told[0]


def _under_rows(edits: Sequence[Edit], account: Account) -> Iterator[Edit]:
    """One row may hold a range of trains, or a speed that shows between many restrictions."""
    free = (found for found in edits if not found.cause and not isinstance(found.row, Rule))
    for variants, alike in grouped(free, lambda found: tuple(account.variants_under(found))).items():
        if len(variants) == 1 and len(alike) > _MOST_FOR_A_ROW:
            told = next((found for found in alike if found.is_of_words), None)
            cause = told or account.edit_for(variants[0])
            for found in alike:
                found.cause = None if found is cause else cause
            yield from [cause] * (not told)


def _without_needless_causes(edits: list[Edit], account: Account) -> list[Edit]:
    """Where a heading changes one thing, whose sentence has the words that differ, that says it better."""
    needless = set()
    for cause, (found, *others) in grouped(edits, lambda found: found.cause).items():
        if cause and cause.is_of_words and not others:
            differing = {
                word for variant in account.variants_under(cause) for side in variant.words for word in side
            }
            if differing and differing <= {*words_in(found.change.sentence)}:
                needless.add(cause)
                found.cause = None
                found.printed = (*cause.printed[0], *found.printed[0]), (*cause.printed[1], *found.printed[1])
    return [found for found in edits if found not in needless]
