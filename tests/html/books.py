"""Small editions for the pages to show."""

from dataclasses import replace
from datetime import date

from PIL import Image

from milepost.publish.html import PAGE_SCALE
from milepost.schemas.book import Difference, Edition
from milepost.schemas.changes import Change, Claim
from milepost.schemas.findings import finding
from milepost.schemas.railroad import Crossing, Detector, Speed, Station
from milepost.schemas.text import BulletinEntry, Identity, Rule, TableCell

MARKUP = "</script><b id='stray' title=\"x\">&amp;"
PAGE = (400, 600)


def speed(low, high, mph, train_class="passenger", **columns):
    columns = {"track": "main", "page": 2, "bbox": (40, 300, 360, 312)} | columns
    return Speed(kind="main", from_mp=low, to_mp=high, mph=mph, train_class=train_class, **columns)


def speed_change(low, high, old, new, **columns):
    sentence = f"MP {low} to MP {high}: {old} MPH is now {new} MPH."
    columns = {"train_class": "passenger", "track": "main", "announced": True, "sentence": sentence} | columns
    return Change(
        dataset="speeds",
        change="changed",
        field="mph",
        old=str(old),
        new=str(new),
        from_mp=low,
        to_mp=high,
        **columns,
    )


def edition(number="2", **datasets):
    """A line of 230 miles."""
    about = Identity(
        railroad="Lakeland Railway", title="Shore Line", effective_date=date(2020, 5, 4), pages=3
    )
    datasets = {
        "documents": (about,),
        "stations": (
            Station(seq=1, name="Avon", mp=0.0, page=1, bbox=(40, 60, 360, 72), source_text="Avon 0.0"),
            Station(seq=2, name="Brill", mp=37.0, page=1, bbox=(40, 72, 360, 84), source_text="Brill 37.0"),
            Station(seq=3, name="Coles Siding", siding_length_ft=9000, page=1),
            Station(seq=4, name="Dover", mp=45.0, page=1),
            Station(seq=5, name="Exton", mp=230.0, page=1),
        ),
        "speeds": (speed(0, 230, 79), speed(37.3, 37.4, 40), speed(0, 230, 50, "freight")),
        "crossings": (Crossing(mp=12.5, name="Mill Rd.", page=3, bbox=(100, 150, 300, 180)),),
        "detectors": (Detector(mp=87.7, kind="HBD", page=3),),
        "rules": (Rule(number="1.1", title="Whistles", text="Sound two long blasts.", page=3),),
        "bulletin": (BulletinEntry(text="Speeds are revised."),),
        "findings": (
            finding("unused-note", "No row refers to Note 5.", subject="Note 5", page=1),
            finding("unread-row", "A row is smudged.", page=2, bbox=(40, 500, 360, 512)),
        ),
    } | datasets
    return Edition(document="lakeland-shore", edition=number, **datasets)


def difference(*changes, **parts):
    changes = changes or (
        speed_change(37.3, 37.4, 55, 40, old_page=7, new_page=9),
        speed_change(150.0, 160.0, 70, 79, announced=False),
        Change(
            dataset="crossings",
            change="added",
            from_mp=12.5,
            to_mp=12.5,
            announced=True,
            sentence="Mill Rd. is added.",
        ),
        reworded("Sound one long blast.", "Sound two long blasts."),
    )
    old = edition("1", speeds=(speed(0, 230, 79), speed(37.3, 37.4, 55), speed(150, 160, 70)))
    claims = (
        Claim(text="Mill Rd. is new.", verdict="confirmed", reason="It is added."),
        Claim(text="MP 37.3 is 45 MPH.", verdict="contradicted", reason="The table says 40 MPH."),
    )
    return Difference(**{"old": old, "new": edition(), "changes": changes, "claims": claims} | parts)


def reworded(old, new):
    return Change(
        dataset="rules", change="changed", field="text", old=old, new=new, sentence="Rule 1.1 is reworded."
    )


def with_markup(rows):
    """The rows with markup in every column that holds the book's words."""
    worded = (
        "name title railroad source_name source_text subdivision subject message text section sentence reason"
    )
    return tuple(
        replace(row, **{name: MARKUP for name in worded.split() if hasattr(row, name)}) for row in rows
    )


def marked_up_edition():
    book = edition(tables=(TableCell(table_id=1, row=0, column=0),))
    datasets = ("documents", "stations", "speeds", "crossings", "detectors", "rules", "findings", "tables")
    return edition(MARKUP, **{name: with_markup(book.rows(name)) for name in datasets})


def blank_page(number):
    return Image.new("RGB", [round(side * PAGE_SCALE) for side in PAGE], "white" if number % 2 else "black")
