import pytest

from tests.datasets.books import STATIONS, columns, findings, read


def speeds(text, names="from_mp to_mp mph"):
    return columns(read(STATIONS, text).speeds, names)


def test_headings_in_two_tiers_give_track_and_class():
    text = """1. SPEEDS

        Between | No. 1 Track | | No. 2 Track |
        | Psgr | Frt | Psgr | Frt
        Ada and Cole | 79 | 50 | 60 | 40"""
    assert speeds(text, "track train_class mph") == [
        ("1", "passenger", 79),
        ("1", "freight", 50),
        ("2", "passenger", 60),
        ("2", "freight", 40),
    ]


def test_track_numbers_under_one_heading_keep_their_printed_order():
    text = """1. PASSENGER TRAIN SPEEDS

        Between/At | Tracks | |
        | No. 4 | No. 2 | No. 1
        Ada & CP 5 | 60 | 75 | 70
        Cvs MP 3.1 & MP 3.9 | ... | 40 | ..."""
    assert speeds(text, "track from_mp to_mp from_series mph") == [
        ("4", 0.0, 5.3, None, 60),
        ("2", 0.0, 5.3, None, 75),
        ("1", 0.0, 5.3, None, 70),
        ("2", 3.1, 3.9, None, 40),
    ]


def test_one_cell_holds_two_classes_only_under_a_heading_that_names_both():
    assert speeds("1. SPEEDS\n\nBetween | Psgr/Frt\nAda and Cole | 60/50", "train_class mph") == [
        ("passenger", 60),
        ("freight", 50),
    ]
    book = read(STATIONS, "1. SPEEDS\n\nBetween | MPH\nAda and Cole | 60/50")
    assert (columns(book.speeds, "mph"), findings(book)) == ([(None,)], [("unread-row", "60/50")])


def test_rows_after_a_blanket_speed_are_its_restrictions():
    text = """1. MAXIMUM SPEED

        MP 0.0 - MP 30.0 ........ 60
        Exceptions:
        MP 4.0 - MP 4.4 ........ 25
        MP 9.12 over Mill Rd. ........ HER 35"""
    assert speeds(text, "from_mp mph is_restriction head_end_only") == [
        (0.0, 60, False, False),
        (4.0, 25, True, False),
        (9.12, 35, True, True),
    ]


def test_a_column_beside_the_limits_gives_zone_track_and_direction():
    text = """2 SPEEDS

        Mile | | MPH
        0.0 to 30.0 | zone | 60
        7.9 to 8.2 | PSO | 25
        21.3 to 21.6 | North Track | 50
        27.5 | Eastward until crossing occupied | 30"""
    book = read(STATIONS, text)
    assert columns(book.speeds, "mph track direction is_restriction head_end_only") == [
        (60, "all", None, False, False),
        (25, "all", None, True, False),
        (50, "North Track", None, False, False),
        (30, "all", "east", False, True),
    ]
    assert findings(book) == []


@pytest.mark.parametrize(
    ("headings", "expected"),
    [
        (
            "Tilt MPH | Passenger MPH | Freight MPH",
            [("passenger", "Tilt"), ("passenger", None), ("freight", None)],
        ),
        (
            "Psgr | Roadrailer | Frt. and Mixed",
            [("passenger", None), ("all", "Roadrailer"), ("freight", None)],
        ),
        (
            "Psgr | Under 100 TOB | Over 100 TOB",
            [("passenger", None), ("freight", "Under 100 TOB"), ("freight", "Over 100 TOB")],
        ),
        (
            "Psgr | Intermodal | Other Freight",
            [("passenger", None), ("freight", "Intermodal"), ("freight", None)],
        ),
    ],
)
def test_a_further_column_beside_the_classes_is_a_type_of_train(headings, expected):
    text = f"2 SPEEDS\n\nMile | {headings}\n0.0 to 30.0 | 79 | 60 | 50"
    assert speeds(text, "train_class train_type") == expected


def test_column_headings_hold_through_the_parts_of_one_item():
    text = """1. Speed Regulations

        1(A). Speed—Maximum
        | Passenger | Freight
        MP 0.0 to MP 30.0 | 79 MPH. | 60 MPH.

        1(B). Speed—Switches, Turnouts and Sidings
        MP 12.4, Bly, crossovers | 50 MPH. | 40 MPH.

        1(C). Speed—Other
        Ada, coal loop ........ 10 MPH."""
    assert speeds(text, "kind train_class track mph")[2:] == [
        ("other", "passenger", "all", 50),
        ("other", "freight", "all", 40),
        ("other", "all", "all", 10),
    ]


@pytest.mark.parametrize("label", ["First curve east of MP 2", "Bly Overhead Bridge"])
def test_a_place_that_the_book_does_not_locate_is_null_with_a_finding(label):
    book = read(STATIONS, f"1. SPEEDS\n\nBetween/At | MPH\nAda and Cole | 60\n{label} | 30")
    assert columns(book.speeds, "from_mp mph") == [(0.0, 60), (None, 30)]
    assert findings(book) == [("unresolved-limit", label)]


def test_bare_speeds_are_not_dealt_out_to_several_bare_limits():
    text = """1. SPEEDS

        Between | MPH
        MP 0.0 to MP 30.0 | 60
        MP 1.0 to MP 2.0 |
        MP 3.0 to MP 4.0 |
        | 25
        | 40"""
    book = read(STATIONS, text)
    assert columns(book.speeds, "from_mp mph") == [(0.0, 60), (None, 25), (None, 40)]
    assert "unread-speed" in [finding.code for finding in book.findings]


def test_limits_and_a_speed_under_another_heading_are_read():
    book = read(STATIONS, "7. SPECIAL CONDITIONS\n\nMP 1.0 to MP 2.0 25 MPH")
    assert columns(book.speeds, "kind from_mp to_mp mph") == [("main", 1.0, 2.0, 25)]


def test_a_speed_inside_a_sentence_is_a_row_and_stays_in_its_rule():
    book = read(STATIONS, "1. SPEEDS\n\nTrains must not exceed 10 MPH between MP 1.0 and MP 2.0.")
    assert columns(book.speeds, "kind from_mp to_mp mph is_restriction") == [("main", 1.0, 2.0, 10, True)]
    assert book.rules[-1].text == "Trains must not exceed 10 MPH between MP 1.0 and MP 2.0."


def test_a_misprinted_speed_is_null_in_its_row_and_in_the_profile():
    book = read(
        STATIONS, "1. SPEEDS\n\nBetween | MPH\nAda and Bly | 60\nMP 2.0 and MP 3.0 | 4O\nBly and Cole | 50"
    )
    assert columns(book.speed_profile, "from_mp to_mp mph") == [
        (0.0, 2.0, 60),
        (2.0, 3.0, None),
        (3.0, 12.4, 60),
        (12.4, 30.0, 50),
    ]
    assert findings(book) == [("unread-row", "4O")]


def test_a_speed_on_the_station_page_holds_to_the_next():
    book = read(
        "ADA SUBDIVISION\n\nSpeed | MP | Station\n40 | 1.0 | ADA\n| 4.0 | BLY\n60 | 6.5 |\n| 9.0 | COLE"
    )
    assert columns(book.speeds, "from_mp to_mp mph") == [(1.0, 6.5, 40), (6.5, 9.0, 60)]


def with_restriction(label):
    return read(STATIONS, f"1. SPEED RESTRICTIONS\n\nBetween | MPH\n{label} | 25")


@pytest.mark.parametrize(
    ("label", "limits"),
    [
        ("Curves MP 11.0 to MP 12.0 and MP 14.0 to MP 16.0", [(11, 12), (14, 16)]),
        ("MP 11.0 and MP 12.0, MP 14.0 and MP 16.0", [(11, 12), (14, 16)]),
        ("11.0 - 12.0 14.0 - 16.0", [(11, 12), (14, 16)]),
        ("Curves at MP 12.0, MP 15.0 and MP 18.0", [(12, 12), (15, 15), (18, 18)]),
        ("MP 14.0 → MP 16.0", [(14, 16)]),
        ("MP 14.0 to MP 16.0 (bridge at MP 15.1)", [(14, 16)]),
    ],
)
def test_a_label_gives_a_row_for_each_of_its_stretches(label, limits):
    book = with_restriction(label)
    assert (columns(book.speeds, "from_mp to_mp"), findings(book)) == (limits, [])


@pytest.mark.parametrize(
    "label",
    [
        "MP 14.0 / MP 16.0",
        "MP 11.0 to MP 12.0 and MP 14.0",
        "Curve MP 14.0 to MP 15. 8",
        "Curve MP 14.0 to MP 15.B",
        "Curve MP 14 1/2 to MP 15 3/4",
        "Curve MP 14+20 to MP 15+40",
    ],
)
def test_limits_that_are_damaged_or_unclear_are_not_cut_to_what_can_be_read(label):
    book = with_restriction(label)
    assert columns(book.speeds, "kind to_mp mph") == [("main", None, 25)]
    assert [code for code, _ in findings(book)] == ["unresolved-limit"]


@pytest.mark.parametrize(("title", "heading"), [("SPEEDS", "Passenger (km/h)"), ("SPEEDS (KPH)", "Speed")])
def test_a_speed_in_kilometres_is_not_stored_as_miles(title, heading):
    book = read(STATIONS, f"1. {title}\n\nBetween | {heading}\nAda and Cole | 100")
    assert (columns(book.speeds, "mph"), findings(book)) == ([(None,)], [("unread-row", "100 km/h")])


def test_a_row_with_a_cell_too_many_is_unread_and_loses_no_other():
    rows = "Ada and CP 5 | 60 | 50\nMP 5.3 | 12 | 79 | 60\nBly and Cole | 45 | 40"
    book = read(STATIONS, f"1. SPEEDS\n\nBetween | Passenger | Freight\n{rows}")
    assert [row.mph for row in book.speeds] == [60, 50, None, None, 45, 40]
    assert "unread-row" in dict(findings(book))


def test_stretches_with_figures_under_unknown_words_are_reported():
    rows = "MP 0.0 and MP 5.3 | 60 | 50\nMP 5.3 and MP 30.0 | 79 | 60"
    book = read(STATIONS, f"1. VITESSES\n\nEntre | Pasajeros | Carga\n{rows}")
    assert findings(book) == [("unknown-table", "Entre | Pasajeros | Carga")]


@pytest.mark.parametrize("gap", [",", ";"])
def test_a_table_without_tabs_is_reported(gap):
    rows = "\n".join(gap.join([name, "60", "50"]) for name in ("Ada to Bly", "Bly to Cole", "Cole to Dale"))
    assert "must be parted by tabs" in read(STATIONS, f"1. SPEEDS\n\n{rows}").findings[0].message


def test_a_sentence_that_wraps_before_its_speed_is_no_stray():
    assert findings(read(STATIONS, "1. SPEEDS\n\nSlow speed is one not exceeding\n15 miles per hour")) == []


def test_subdivisions_without_station_pages_keep_their_speeds_apart():
    part = "{} SUBDIVISION\n\n1. SPEEDS\n\nBetween | MPH\nMP 0.0 and MP 9.0 | {}"
    book = read(part.format("CEDAR", 60), part.format("FIR", 30))
    assert columns(book.speeds, "subdivision mph") == [("CEDAR SUBDIVISION", 60), ("FIR SUBDIVISION", 30)]
