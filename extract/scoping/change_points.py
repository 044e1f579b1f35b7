"""A list that gives only the milepost at which each speed starts."""

import re
from collections.abc import Sequence
from dataclasses import replace

from milepost.extract.records.record import Record, Run
from milepost.extract.records.shapes import holds_speed
from milepost.normalize.mileposts import Milepost, parse_milepost
from milepost.normalize.places import Places

_STARTS = re.compile(r"\b(?:chang\w+|begin\w*|start\w*|commenc\w+|from|signs?|boards?)\b", re.IGNORECASE)
_FEWEST = 3


def to_next_change(records: Sequence[Record], run: Run, places: Places) -> list[Record | None]:
    """Each record with limits that reach the next one's milepost, if a heading says that speeds start there.

    A row that only ends the last gives None. Without one, the last speed holds to the end of the line.
    """
    if not any(_STARTS.search(column.heading) for column in run.columns if column.key != "speed"):
        return list(records)
    labels = {record: record.text("limits") or "" for record in records if record.under("limits")}
    posts = {record: post for record, text in labels.items() if (post := parse_milepost(text))}
    values = [post.value for post in posts.values()]
    in_order = sorted(set(values)) in (values, values[::-1])
    if not (in_order and len(posts) == len(labels) >= _FEWEST):
        return list(records)
    ends = dict(zip(posts, [*[*posts.values()][1:], _end_of_line([*posts.values()], places)], strict=True))
    return [_reaching(record, ends[record], run) if record in ends else record for record in records]


def _end_of_line(posts: Sequence[Milepost], places: Places) -> Milepost | None:
    ends = sorted((end for end in places.ends or () if end.series == posts[-1].series), key=lambda m: m.value)
    return (ends[-1] if posts[0].value < posts[-1].value else ends[0]) if len(ends) == 2 else None


def _reaching(record: Record, end: Milepost | None, run: Run) -> Record | None:
    label, *others = record.cells
    assert label
    if not any(holds_speed(cell.text, run.scope.vocabulary) for cell in record.under("speed")) and re.search(
        r"\bend\b", record.printed, re.IGNORECASE
    ):
        return None
    return replace(record, cells=(replace(label, text=f"{label.text} to {end or '?'}"), *others))
