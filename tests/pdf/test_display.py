"""What a viewer shows is the book: annotations and form fields count, and layers that are off do not."""

import pytest

from milepost.extract.pdf import render_page
from tests.pdf.handmade import FIRST, OFF, ON, cells, form, grid, pdf, text, with_speed
from tests.pdf.press import HEIGHT, ROWS, SIZE, WIDTH, XS, YS, X, Y, cell_of, prose_of, rows_of, troubles

TABLE, OLD, BLANK = grid() + cells(), grid() + cells(with_speed("65")), grid() + cells(with_speed(""))
SPOT = X - 2, Y - 3, X + 16, Y + 10
TYPED = "1 g 0 0 18 13 re f .8 0 0 rg " + text(2, 3, "45")


def annotation(kind, entries="", rect=SPOT, look=None):
    """`look` is the number of the object that is its appearance."""
    shown = f"/AP << /N {look} 0 R >>" if look else ""
    return f"<< /Type /Annot /Subtype /{kind} /Rect [{' '.join(map(str, rect))}] {shown} {entries} >>"


def annotated(content, kind, look, entries="", rect=SPOT, page="", **options):
    appearance = form(look, (0, 0, rect[2] - rect[0], rect[3] - rect[1]))
    notes = f"/Annots [{annotation(kind, entries, rect, FIRST)}] {page}"
    return pdf(content, appearance, page=notes, **options)


def bare(content, *annotations):
    return pdf(content, page=f"/Annots [{' '.join(annotations)}]")


def field(entries, *objects, anew="true"):
    widget = annotation("Widget", f"/FT /Tx /T (speed) /DA (/F 10 Tf 0 g) /F 4 /P 3 0 R {entries}")
    fields = f"/AcroForm << /Fields [{FIRST} 0 R] /NeedAppearances {anew} /DR << /Font << /F 5 0 R >> >> >>"
    return pdf(BLANK, widget, *objects, page=f"/Annots [{FIRST} 0 R]", catalog=fields)


CORRECTED = {
    "a text box": lambda: annotated(OLD, "FreeText", TYPED),
    "a stamp": lambda: annotated(OLD, "Stamp", TYPED),
    "a text box with a border": lambda: annotated(OLD, "FreeText", TYPED + ".5 .5 17 12 re S"),
    "a text box over the cell's rulings": lambda: annotated(
        OLD,
        "FreeText",
        "1 g 0 0 86 24 re f 0 g " + text(9, 8, "45"),
        rect=(XS[1] - 3, Y - 8, XS[2] + 3, Y + 16),
    ),
    "large red type": lambda: annotated(
        OLD,
        "FreeText",
        "1 g 0 0 30 26 re f 1 0 0 rg " + text(2, 7, "45", 18),
        rect=(X - 2, Y - 4, X + 28, Y + 22),
    ),
    "a text box without a look": lambda: bare(
        OLD, annotation("FreeText", "/Contents (45) /C [1 1 1] /DA (/Helv 10 Tf 0 g)")
    ),
    "a patch and a text box without looks": lambda: bare(
        OLD,
        annotation("Square", "/IC [1 1 1] /C [1 1 1]"),
        annotation("FreeText", "/Contents (45) /DA (/Helv 10 Tf 0 g)"),
    ),
    "a patch that leaves the tips of the figures": lambda: annotated(
        OLD, "FreeText", "1 g 0 0 18 9 re f 0 g " + text(22, 3, "45"), rect=(X - 2, Y - 3, X + 36, Y + 10)
    ),
    "a wavering brush": lambda: annotated(
        OLD,
        "Stamp",
        "1 G 14 w 1 J 2 5 m 6 9 l 16 5 l S " + text(26, 3, "45"),
        rect=(X - 2, Y - 3, X + 40, Y + 10),
    ),
    "white ink": lambda: annotated(
        OLD,
        "Stamp",
        "1 G 12 w 1 J 2 6 m 6 8 10 5 14 7 c S " + text(24, 3, "45"),
        rect=(X - 2, Y - 3, X + 38, Y + 10),
    ),
    "in a layer that is on": lambda: annotated(OLD, "FreeText", TYPED, f"/OC {ON}"),
    "on a turned page": lambda: annotated(OLD, "FreeText", TYPED, page="/Rotate 90"),
    "on a cropped page": lambda: annotated(OLD, "FreeText", TYPED, page="/CropBox [20 90 380 290]"),
    "after unbalanced contents": lambda: annotated(
        OLD + "2 0 0 2 9 9 cm q 0 0 5 5 re W n q", "FreeText", TYPED
    ),
    "a field": lambda: annotated(BLANK, "Widget", TYPED),
    "a field without a look": lambda: field("/V (45)"),
    "a field without a look that asks for none": lambda: field("/V (45)", anew="false"),
    "a field whose look is stale": lambda: field(
        f"/V (45) /AP << /N {FIRST + 1} 0 R >>", form(text(2, 3, "65"), (0, 0, 18, 13))
    ),
    "a field of no form": lambda: bare(BLANK, annotation("Widget", "/FT /Tx /T (speed) /V (45)")),
}


@pytest.mark.parametrize("book", CORRECTED.values(), ids=CORRECTED)
def test_a_speed_that_is_typed_over_the_page_is_read(read, book):
    document = read(book())
    assert (rows_of(document), prose_of(document), document.findings) == (ROWS, [], ())


WRONG = TYPED.replace("45", "65")
UNCHANGED = {
    "hidden": lambda: annotated(TABLE, "FreeText", WRONG, "/F 2"),
    "only printed": lambda: annotated(TABLE, "FreeText", WRONG, "/F 36"),
    "in a layer that is off": lambda: annotated(TABLE, "FreeText", WRONG, f"/OC {OFF}"),
    "a strike-out in a layer that is off": lambda: annotated(
        TABLE, "StrikeOut", "0 6 m 18 6 l S", f"/OC {OFF}"
    ),
    "under a condition on layers": lambda: annotated(
        TABLE, "FreeText", WRONG, f"/OC << /Type /OCMD /OCGs [{ON} {OFF}] /P /AllOn >>"
    ),
    "a note": lambda: bare(TABLE, annotation("Text", "/Contents (65)")),
    "a highlight": lambda: annotated(TABLE, "Highlight", "1 1 0 rg 0 0 18 13 re f", "/Contents (65)"),
    "a frame": lambda: bare(TABLE, annotation("Square", "/C [1 0 0]")),
    "a ring": lambda: bare(TABLE, annotation("Circle", "/C [1 0 0]")),
    "a tint": lambda: bare(TABLE, annotation("Square", "/IC [1 1 0] /CA .4")),
    "a slanted stamp": lambda: annotated(
        TABLE,
        "Stamp",
        "1 0 0 rg .9 .4 -.4 .9 20 0 cm " + text(0, 5, "APPROVED", 28),
        rect=(120, 150, 320, 250),
    ),
}


@pytest.mark.parametrize("book", UNCHANGED.values(), ids=UNCHANGED)
def test_what_does_not_show_or_only_comments_changes_nothing(read, book):
    document = read(book())
    assert (rows_of(document), prose_of(document), document.findings) == (ROWS, [], ())


def test_a_white_patch_takes_a_row_away(read):
    patch = annotation("Square", "/IC [1 1 1] /C [1 1 1]", (XS[0] - 2, YS[3] - 1, XS[-1] + 2, YS[2] + 1))
    assert rows_of(read(bare(TABLE, patch))) == [*ROWS[:2], *ROWS[3:]]


def test_a_stamp_adds_a_ruled_row(read):
    row = ["Dunmore and Elm", "20", "15"]
    look = "0 0 310 20 re 150 0 m 150 20 l 230 0 m 230 20 l S " + "".join(
        map(text, (6, 156, 236), [6] * 3, row)
    )
    book = annotated(TABLE, "Stamp", look, rect=(XS[0], YS[-1] - 20, XS[-1], YS[-1]))
    assert rows_of(read(book)) == [*ROWS, row]


def placed(content, inner, entries="", outer="/X Do"):
    return pdf(content + outer, form(inner, entries=entries), resources=f"/XObject << /X {FIRST} 0 R >>")


STALE, STRIKE, PATCH = (
    text(X, Y, "65"),
    f"{X} {Y + 3} m {X + 12} {Y + 3} l S ",
    f"1 g {X} {Y - 2} 14 12 re f ",
)
LAYERED = {
    "text": lambda: pdf(f"{TABLE} /OC /Off BDC {STALE} EMC"),
    "text painted first": lambda: pdf(f"/OC /Off BDC {text(X, Y, '40')} EMC {TABLE}"),
    "deep in tags": lambda: pdf(f"{TABLE} /TR BMC /TD BMC /OC /Off BDC /Span BMC {STALE} EMC EMC EMC EMC"),
    "within a layer that is on": lambda: pdf(f"/OC /On BDC {TABLE} /OC /Off BDC {STALE} EMC EMC"),
    "around a layer that is on": lambda: pdf(f"{TABLE} /OC /Off BDC /OC /On BDC {STALE} EMC EMC"),
    "a strike": lambda: pdf(f"{TABLE} /OC /Off BDC {STRIKE} EMC"),
    "a patch": lambda: pdf(f"{TABLE} /OC /Off BDC {PATCH} 0 g {STALE} EMC"),
    "a ruling": lambda: pdf(f"{TABLE} /OC /Off BDC 75 150 m 75 250 l S EMC"),
    "a whole table in a form": lambda: placed(TABLE, OLD + OLD, f"/OC {OFF}"),
    "a strike in a form": lambda: placed(TABLE, STRIKE, f"/OC {OFF}"),
    "a marked form": lambda: placed(TABLE, OLD, outer="/OC /Off BDC /X Do EMC"),
    "a correction that is on": lambda: placed(OLD, PATCH + "0 g " + text(X, Y, "45"), f"/OC {ON}"),
}


@pytest.mark.parametrize("book", LAYERED.values(), ids=LAYERED)
def test_only_layers_that_are_on_count(read, book):
    document = read(book())
    assert (rows_of(document), prose_of(document), document.findings) == (ROWS, [], ())


@pytest.mark.parametrize("unit", [0.02, 2, 10, 72])
def test_a_page_in_a_unit_of_its_own_is_measured_in_points(read, tmp_path, unit):
    scale = f"{1 / unit:f} 0 0 {1 / unit:f} 0 0 cm "
    rect = [round(edge / unit, 5) for edge in SPOT]
    book = annotated(
        f"{scale} 20 20 360 260 re W n {OLD}",
        "FreeText",
        scale + TYPED,
        rect=rect,
        page=f"/UserUnit {unit}",
        box=(0, 0, WIDTH / unit, HEIGHT / unit),
    )
    document = read(book)
    assert rows_of(document) == ROWS
    assert cell_of(document).place.bbox == pytest.approx(cell_of(read(pdf(TABLE))).place.bbox, abs=0.3)
    (tmp_path / "unit.pdf").write_bytes(book)
    assert render_page(tmp_path / "unit.pdf", 1, 1).size == pytest.approx(SIZE, abs=1)


def nested(depth, wrapper="q 1 0 0 1 -1 0 cm /X Do Q"):
    shift = "/Matrix [1 0 0 1 1 0]"
    forms = [
        form(wrapper, entries=shift, resources=f"/XObject << /X {FIRST + n} 0 R >>") for n in range(1, depth)
    ]
    return pdf("/X Do", *forms, form(TABLE), resources=f"/XObject << /X {FIRST} 0 R >>")


@pytest.mark.parametrize("depth", [20, 40, 41, 200])
def test_a_page_deep_in_forms_is_read(read, depth):
    document = read(nested(depth))
    assert (rows_of(document), document.findings) == (ROWS, ())
    assert cell_of(document).place == cell_of(read(pdf(TABLE))).place


def test_forms_too_deep_to_read_are_reported(read):
    assert troubles(read(nested(41, text(9, 9, "Copy") + "/X Do"))) == [("unreadable-page", 1)]
