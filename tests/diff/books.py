"""Small editions of an invented railroad."""

from milepost.diff import compare_editions
from milepost.schemas.book import Edition
from milepost.schemas.railroad import Crossing, Speed, Station
from milepost.schemas.text import Rule, TableCell


def book(edition="1", document="prairie-ada", **datasets):
    return Edition(
        document=document, edition=edition, **{name: tuple(rows) for name, rows in datasets.items()}
    )


def speed(low, high, mph, train_class="passenger", track="main", **columns):
    return Speed(
        kind="main", from_mp=low, to_mp=high, mph=mph, train_class=train_class, track=track, **columns
    )


def crossing(mp, name, code="AA", **columns):
    return Crossing(mp=mp, name=name, warning_code=code, **columns)


def private(mp, code="AA"):
    return crossing(mp, "PRIVATE CROSSING", code, kind="private")


def station(mp, name, **columns):
    return Station(seq=1, mp=mp, name=name, **columns)


def rule(number, title, text="", **columns):
    return Rule(number=number, title=title, text=text, **columns)


def table(*rows, section="2.1", **columns):
    return [
        TableCell(table_id=1, row=row, column=column, text=text, section=section, **columns)
        for row, texts in enumerate(rows)
        for column, text in enumerate(texts)
    ]


def changes(dataset, old, new):
    """The changes between two editions that hold only this dataset."""
    return compare_editions(book("1", **{dataset: old}), book("2", **{dataset: new})).changes


def sentences(dataset, old, new):
    return [change.sentence for change in changes(dataset, old, new)]
