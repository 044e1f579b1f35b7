"""Small books, read as far as the datasets."""

from milepost.extract.book import extract_edition
from milepost.extract.transcript import parse_transcript
from milepost.extract.vocabulary import load_vocabulary

VOCABULARY = load_vocabulary()
COVER = ("ALDER RAILWAY", "OPERATING RULES", "Effective March 3, 2024")
STATIONS = "Station\tMP\tMethod of Operation\nAda\t0.0\tCTC\nBly\t12.4\tCTC\nCole\t30.0\tCTC"


def document(*paragraphs, cover=COVER):
    return parse_transcript("\n\n".join([*cover, *paragraphs]) + "\n")


def read(*paragraphs, cover=COVER):
    return extract_edition(document(*paragraphs, cover=cover), VOCABULARY)


def tree(edition):
    return [(rule.number, rule.title, rule.parent) for rule in edition.rules]


def numbers(edition):
    return [rule.number for rule in edition.rules if rule.number]


def text_of(edition, name):
    (rule,) = (rule for rule in edition.rules if name in (rule.number, rule.title))
    return rule.text


def unplaced(edition):
    return [finding.message for finding in edition.findings if finding.code == "unplaced-text"]
