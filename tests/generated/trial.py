"""Draws a railroad and a manner, typesets the book, reads it, and asks it every question."""

import random
from collections import Counter
from functools import cache

from milepost import Book as Read
from milepost import QueryError
from milepost.pipeline import Settings, read_edition
from tests.generated.book import Book
from tests.generated.manner import draw_manner
from tests.generated.railroad import draw_railroad, questions

settings = cache(Settings)


def typeset(seed, folder):
    """The railroad and the file of one book."""
    lot = random.Random(seed)
    railroad, manner = draw_railroad(lot), draw_manner(lot)
    # A sentence names a type of train by one word, and has no column to set the ordinary train beside it.
    while manner.form == "sentences" and any(kind for _, kind in railroad.trains):
        manner = draw_manner(lot)
    path = folder / f"book-{seed}.pdf"
    Book(railroad, manner).save(path)
    return railroad, path


def ask(edition, railroad):
    """How many answers are right, refused and wrong, and how many errors the reading owns up to."""
    book, tally = Read(edition), Counter(errors=sum(f.severity == "error" for f in edition.findings))
    for asked, mph in questions(railroad):
        try:
            answer = book.speed_at(**asked)
        except QueryError:
            answer = None
        tally["refused" if answer is None else "right" if answer == mph else "wrong"] += 1
    return +tally


def trial(seed, folder):
    railroad, path = typeset(seed, folder)
    return ask(read_edition(path, settings()), railroad)
