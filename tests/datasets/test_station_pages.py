"""Which tables are station pages, and which of their rows are stations."""

import pytest

from milepost.check.coverage import missing
from milepost.extract.book import extract_edition
from milepost.extract.document import Cell, Document, Heading, Line, Table
from milepost.extract.titles import subdivision_title
from tests.datasets.books import ELM, STATIONS, VOCABULARY, columns, findings, read

NAMES = [("Ada",), ("CP 5 Mill (Valley Line)",), ("Bly",), ("Cole",)]


def test_spurs_along_the_line_are_no_second_station_page():
    spurs = "2. PLACES SERVED\n\nName | Mile | Car Capacity\nGin | 3.1 | 12\nPit | 14.0 | 7\nKiln | 22.5 | 9"
    book = read(STATIONS, spurs)
    assert (columns(book.stations, "name"), findings(book)) == (NAMES, [])


def test_a_distance_between_dashes_is_no_station():
    book = read(STATIONS.replace("    Bly |", "    — 7.1 — | |\n    Bly |"))
    assert columns(book.stations, "name") == NAMES


@pytest.mark.parametrize(
    "row", ["Jct. with Mill Spur |", "Hwy 9 overpass | 3.0", "Crossing: Rd. 4 | 3.0", "s - regular stop |"]
)
def test_a_remark_among_the_stations_is_none(row):
    book = read(f"ADA SUBDIVISION\n\nStations | MP\nADA | 0.0\n{row}\nBLY | 12.4\nCOLE | 30.0")
    assert columns(book.stations, "name") == [("ADA",), ("BLY",), ("COLE",)]


def test_a_passing_track_is_a_siding():
    book = read("ADA SUBDIVISION\n\nStations | MP | Side track (ft)\nAda | 0.0 | 874\nBly | 9.0 | 1,200")
    assert columns(book.stations, "siding_length_ft") == [(874,), (1200,)]


def test_fare_zones_are_no_speeds():
    book = read("ADA SUBDIVISION\n\nStations | MP | Zone\nAda | 0.0 | A\nBly | 9.0 | B\nCole | 14.0 | B")
    assert (book.speeds, findings(book)) == ((), [])


def test_zones_beside_the_stations_may_have_limits_of_their_own():
    rows = "Ada | 0.0 | 0.0 to 7.5 | 50\nBly | 9.0 | 7.5 to 14.0 | 40\nCole | 14.0 | |"
    book = read(f"ADA SUBDIVISION\n\nStations | Miles from Ada | Between Miles | Freight\n{rows}")
    assert columns(book.stations, "mp") == [(0.0,), (9.0,), (14.0,)]
    assert columns(book.speeds, "from_mp to_mp mph") == [(0.0, 7.5, 50), (7.5, 14.0, 40)]


@pytest.mark.parametrize(
    "head", ["SPECIAL INSTRUCTIONS — ADA SUBDIVISION", "Footnotes for the ADA SUBDIVISION"]
)
def test_what_a_page_holds_is_no_part_of_its_subdivision_s_name(head):
    assert subdivision_title(head, VOCABULARY) == "ADA SUBDIVISION"


def test_restrictions_may_stand_between_the_stations():
    rows = (
        "| Maximum speed, entire subdivision | 50\n0.0 | ADA |\n| MP 3.0 to MP 4.0, curves | 30\n9.0 | BLY |"
    )
    book = read(f"ADA SUBDIVISION\n\nMP | Station | Freight MPH\n{rows}\n20.0 | COLE |")
    assert columns(book.stations, "name") == [("ADA",), ("BLY",), ("COLE",)]
    assert columns(book.speeds, "from_mp to_mp mph") == [(0.0, 20.0, 50), (3.0, 4.0, 30)]


def test_a_row_under_the_stations_may_give_the_line_s_speed():
    book = read(STATIONS + "    MAXIMUM SPEED 50 MPH | |")
    assert (columns(book.stations, "name"), columns(book.speeds, "to_mp mph")) == (NAMES, [(30.0, 50)])


def test_a_column_of_types_may_say_that_a_place_is_no_station():
    rows = (
        "0.0 | Ada | Station\n4.0 | Mill Street | Road crossing\n9.0 | Bly | Station\n20.0 | Cole | Station"
    )
    book = read(f"ADA SUBDIVISION\n\nMP | Station | Type\n{rows}")
    assert columns(book.stations, "name") == [("Ada",), ("Bly",), ("Cole",)]
    assert "unread-station" not in {finding.code for finding in book.findings}


def test_speeds_beside_the_stations_may_be_headed_by_track():
    head = "MP | Station | Maximum Speed | Maximum Speed\n| | Trk 1 | Trk 2"
    book = read(f"ADA SUBDIVISION\n\n{head}\n0.0 | Ada | 70 | 60\n9.0 | Bly | |\n20.0 | Cole | |")
    assert columns(book.speeds, "track to_mp mph") == [("1", 20.0, 70), ("2", 20.0, 60)]


def test_the_mileposts_of_detectors_are_not_those_of_the_stations():
    book = read(
        "Miles from Ada | Stations | Detector\n0.0 | Ada |\n5.8 | Bly | 7.1\n9.9 | Cole |\n"
        "14.0 | Dale | 15.5\n20.0 | End |"
    )
    assert [row.mp for row in book.stations] == [0.0, 5.8, 9.9, 14.0, 20.0]


def test_names_that_ran_together_with_their_mileposts_go_under_their_heading():
    book = read("MP | Station | Siding\n0.0 Ada | | 900\n5.8 Bly Park | | 5700\n9.9 Cole | | 800")
    assert columns(book.stations, "mp name") == [(0.0, "Ada"), (5.8, "Bly Park"), (9.9, "Cole")]


def test_siding_lengths_beside_their_heading_are_read():
    book = read("MP | Station | Siding | | Station No.\n0.0 | Ada | | 900 | 1\n5.8 | Bly | | 5700 | 2")
    assert [row.siding_length_ft for row in book.stations] == [900, 5700]


def test_a_heading_may_end_alone_in_the_second_row():
    book = read("Length of | MP | Station\nSiding | |\n900 | 0.0 | Ada\n5700 | 5.8 | Bly")
    assert [row.siding_length_ft for row in book.stations] == [900, 5700]


def test_a_spreadsheet_s_grid_is_parted_at_the_titles_of_its_other_tables():
    stations = "MILE | STATION | NOTES\n0.0 | Ada |\n9.0 | Bly |\n20.0 | Cole |"
    speeds = "TRACK SPEEDS | |\nFROM | TO | MPH\nMP 0.0 | MP 20.0 | 40"
    cells = [
        Cell(row, column, text.strip())
        for row, line in enumerate(f"{stations}\n{speeds}".splitlines())
        for column, text in enumerate(line.split("|"))
    ]
    edition = extract_edition(Document((Heading((Line("ADA SUB"),)), Table(tuple(cells)))), VOCABULARY)
    assert columns(edition.stations, "name") == [("Ada",), ("Bly",), ("Cole",)]
    assert columns(edition.speeds, "kind from_mp to_mp mph") == [("main", 0.0, 20.0, 40)]


def test_an_index_of_lines_is_no_station_page():
    index = (
        "Name | From | To | Miles\nAda | Ada | Cole | 90.3\nElm | Fir | Gum | 71.8\nOak | Ivy | Yew | 51.3"
    )
    edition = read("Lines covered", index, STATIONS)
    assert len(edition.stations) == 4
    assert "unread-station" not in [found.code for found in edition.findings]


@pytest.mark.parametrize("heading", ["Town", "Siding name"])
def test_names_may_be_headed_as_towns_or_sidings_and_most_may_have_a_range(heading):
    rows = "Ada | 25.6\nBly | 36.0–36.7\nCole | 50.0–51.0\nDunn | 64.9–65.6\nElm | 77.9"
    assert len(read(f"ADA SUBDIVISION\n\n{heading} | Mileage\n{rows}").stations) == 5


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Mountain Division", "Mountain Division"),
        ("Subdivision Saguenay", "Subdivision Saguenay"),
        ("Getting to know the Coast Line", "Coast Line"),
        ("THIRD SUB-DIVISION", "THIRD SUB-DIVISION"),
    ],
)
def test_a_book_s_only_line_is_named_by_the_heading_of_its_station_page(title, name):
    assert read(STATIONS.replace("ADA SUBDIVISION", f"# {title}")).stations[0].subdivision == name


def test_methods_under_any_heading_show_a_station_page_with_speeds():
    rows = "0.0 | 55 | Ada | CTC\n5.0 | 30 | Bly |\n9.0 | | Cole |"
    edition = read(f"ADA SUBDIVISION\n\nMILEPOST | SPEED | LOCATION | RULES\n{rows}")
    assert columns(edition.speeds, "from_mp to_mp mph") == [(0.0, 5.0, 55), (5.0, 9.0, 30)]


def test_figures_in_fives_under_a_heading_of_their_own_do_not_hide_a_station_page():
    rows = "0.0 | Ada | 60\n9.7 | Bly | 65\n20.5 | Cole | 50\n* = yard limits | † = register |"
    edition = read(f"ADA SUBDIVISION\n\nMile | Point | Car spots\n{rows}")
    assert columns(edition.stations, "name") == [("Ada",), ("Bly",), ("Cole",)]
    assert "unread-row" not in [found.code for found in edition.findings]


@pytest.mark.parametrize("heading", ["Westward, read down", "Stations, siding capacities and facilities"])
def test_names_are_known_by_the_usual_words_over_them(heading):
    rows = "25 | 0.0 | Ada\n40 | 5.0 | Bly\n| 9.0 | Cole"
    assert len(read(f"ADA SUBDIVISION\n\nMPH | Mile | {heading}\n{rows}").stations) == 3


def test_a_grade_in_feet_per_mile_is_no_milepost():
    rows = "0 | Ada | 188.3\n21.1 | Bly | 194.6\n0 | Cole | 201.0"
    edition = read(f"ADA SUBDIVISION\n\nFeet Per Mile | Stations | Mile Post\n{rows}")
    assert columns(edition.stations, "mp") == [(188.3,), (194.6,), (201.0,)]


def test_a_title_in_a_heading_s_first_line_starts_a_line_though_its_posts_lie_along_the_last():
    def page(name, posts):
        rows = [
            ("MP", f"{name} SUBDIVISION\nName", "Siding"),
            *zip(posts, ("Ada", "Bly", "Cole"), strict=True),
        ]
        return Table(tuple(Cell(r, c, text) for r, row in enumerate(rows) for c, text in enumerate(row)))

    cover = Heading((Line("Timetable No. 3"),))
    pages = page("ELM", ("10.0", "20.0", "50.0")), page("OAK", ("12.0", "15.0", "30.0"))
    assert (
        len({row.subdivision for row in extract_edition(Document((cover, *pages)), VOCABULARY).stations}) == 2
    )


def test_a_column_may_name_each_station_s_subdivision():
    rows = "Laurel | 0.0 | Ada\nLaurel | 6.7 | Bly\nPort | 0.0 | Cole\nPort | 4.0 | Dunn"
    names = [row.subdivision for row in read(f"Station list\n\nSub | MP | Station\n{rows}").stations]
    assert names == ["Laurel", "Laurel", "Port", "Port"]


def test_lettered_zones_are_no_speeds():
    edition = read("ADA SUBDIVISION\n\nZone | Stations | MP\nTA | Ada | 0.0\nRE | Bly | 6.2")
    assert (len(edition.stations), edition.speeds) == (2, ())


def test_a_zone_s_limits_may_stand_under_the_heading_of_its_speed():
    rows = "0.0 | Ada | Mile 0.0 to Mile 14.7 | 25\n11.3 | Bly | Mile 14.7 to Mile 20.0 | 20\n20.0 | Cole | |"
    edition = read(f"ADA SUBDIVISION\n\nMileage | Stations | Speed zone | MPH\n{rows}")
    assert columns(edition.speeds, "from_mp to_mp mph") == [(0.0, 14.7, 25), (14.7, 20.0, 20)]


def test_divisions_are_lines_of_their_own_though_their_posts_go_on():
    pages = [
        f"# {name} Division\n\nStations | MP\nAda | {mp}.0\nBly | {mp + 9}.0"
        for name, mp in (("Hill", 0), ("Vale", 50))
    ]
    assert [row.subdivision for row in read(*pages).stations[::2]] == ["Hill Division", "Vale Division"]


def test_a_list_that_names_a_branch_in_each_row_is_no_station_page():
    rows = "Ada Branch | 2.4 | 5.9 | 10\nAda Branch | 8.2 | 10.1 | 15\nAda Branch | 13.8 | 16.0 | 10"
    edition = read(
        STATIONS.replace("SUBDIVISION", "BRANCH"),
        "Systemwide Instructions",
        f"Branch | Start MP | End MP | MPH\n{rows}",
    )
    assert (len(edition.stations), columns(edition.speeds, "to_mp")) == (4, [(5.9,), (10.1,), (16.0,)])


def test_numbered_zones_are_no_speeds():
    assert not read("ADA SUBDIVISION\n\nStations | MP | Zone\nAda | 0.0 | 4100\nBly | 6.2 | 4107").speeds


def test_of_two_columns_under_stations_the_names_are_the_one_that_does_not_repeat():
    rows = "0.0 | CTC | Ada\n6.2 | CTC | Bly\n9.0 | CTC | Cole"
    assert read(f"ADA SUBDIVISION\n\nMP | Stations | Stations\n{rows}").stations[0].name == "Ada"


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("2.1 Platte Line", "Platte Line"),
        ("Continues as Snake River Subdivision", None),
        ("Stations Names Adjoining Subdivision: Elm", None),
    ],
)
def test_a_title_loses_its_number_and_a_pointer_to_another_line_is_none(text, title):
    assert subdivision_title(text, VOCABULARY) == title


def test_a_later_station_page_may_be_named_in_the_first_line_of_a_column_s_heading():
    def table(title, first):
        rows = [
            [f"{title}\nLocation", "MP"],
            *([f"Stop {name}", f"{first + 4 * k}.5"] for k, name in enumerate("ABCD")),
        ]
        return Table(tuple(Cell(y, x, text) for y, row in enumerate(rows) for x, text in enumerate(row)))

    blocks = (table("Ada Line", 0), Heading((Line("Local instructions"),)), table("Elm Line", 1))
    blocks = (*blocks[:2], Table((Cell(0, 0, "Radio"), Cell(0, 1, "On"))), blocks[2])
    edition = extract_edition(Document((Heading((Line("Timetable No. 1"),)), *blocks)), VOCABULARY)
    assert [row.subdivision for row in edition.stations] == ["Ada Line"] * 4 + ["Elm Line"] * 4


@pytest.mark.parametrize(
    ("box", "first"),
    [
        (["MP 0.0 – 9.5\nMP 9.5 – 30.0", "25\n40"], (0.0, 9.5, 25)),
        (["", "MP 0.0 – 9.5: 25\nMP 9.5 – 30.0: 40"], (0.0, 9.5, 25)),
        (["", "Maximum 70, except:\nMP 9.5 to 30.0\t40"], (0.0, 30.0, 70)),
    ],
)
def test_one_box_beside_all_the_stations_may_hold_a_list_of_speeds(box, first):
    rows = [["MP", "Station", "Limits", "MPH"], ["0.0", "Ada"], ["12.4", "Bly"], ["30.0", "Cole"]]
    cells = [Cell(y, x, text) for y, row in enumerate(rows) for x, text in enumerate(row)]
    cells += (Cell(1, x, text, row_span=3) for x, text in enumerate(box, 2) if text)
    document = Document((Heading((Line("ADA SUBDIVISION"),)), Table(tuple(cells), ruled=True)))
    speeds = extract_edition(document, VOCABULARY).speeds
    assert columns(speeds, "from_mp to_mp mph") == [first, (9.5, 30.0, 40)]


def test_a_division_keeps_its_name_where_a_spur_with_a_title_follows():
    spur = "Mill Spur\n\nStations | MP | Method of Operation\nJunction | 0.0 | TWC\nMill | 1.4 |\nPit | 5.9 |"
    edition = read(STATIONS.replace("ADA SUBDIVISION", "HILL DIVISION"), spur)
    assert columns(edition.stations, "subdivision")[3:5] == [("HILL DIVISION",), ("Mill Spur",)]


def test_speeds_that_follow_the_stations_in_one_table_are_read():
    edition = read(f"{STATIONS.rstrip()}\n | MP 0.0 to MP 30.0 | 10 MPH")
    assert columns(edition.speeds, "kind to_mp mph") == [("main", 30.0, 10)]


@pytest.mark.parametrize("symbols", ["W-P", "BOY", "W P"])
def test_a_station_is_found_without_symbols_that_no_legend_explains(symbols):
    edition = read(STATIONS.replace("Bly", f"Bly {symbols}"), "SPEEDS", "Between | MPH\nAda and Bly | 30")
    assert columns(edition.speeds, "from_mp to_mp") == [(0.0, 12.4)]


def test_the_lines_before_and_after_a_station_page_are_not_its_own():
    rows = "Stations | MP | Method\nOak Sub | |\nAda | 0.0 | TWC\nBly | 9.0 |\nFir Sub | |"
    edition = read("ADA SUBDIVISION", rows)
    assert columns(edition.stations, "subdivision name")[:2] == [
        ("ADA SUBDIVISION", n) for n in ("Ada", "Bly")
    ]


def test_a_speed_to_the_next_station_is_no_second_column_of_stations():
    rows = "Stations | MP | Max. speed to next station\nAda | 0.0 | 15\nBly | 2.9 | 30\nCole | 6.9 |"
    assert columns(read("ADA SUBDIVISION", rows).speeds, "from_mp to_mp mph") == [
        (0.0, 2.9, 15),
        (2.9, 6.9, 30),
    ]


def test_a_spur_s_list_of_places_needs_no_main_track_speed():
    speed = "Maximum speed is 40 MPH."
    edition = read(STATIONS, speed, STATIONS.replace("ADA SUBDIVISION", "MILL SPUR"))
    assert [row.subdivision for row in edition.stations][-1] == "MILL SPUR"
    assert not list(missing(edition))


@pytest.mark.parametrize(
    ("symbols", "key"), [("(B)(T)", "(B) bulletins; (T) wye."), ("W", "W water; C coal.")]
)
def test_symbols_that_a_key_explains_leave_the_name(symbols, key):
    edition = read(STATIONS.replace("Bly", f"Bly {symbols}"), key)
    assert columns(edition.stations, "name symbols")[2] == ("Bly", symbols)


@pytest.mark.parametrize("remark", ["Adj. Sub: Elm", "Connection with Union Pacific", "Dispatcher 160.230"])
def test_a_lone_row_that_points_elsewhere_is_no_station(remark):
    assert columns(read(f"{STATIONS.rstrip()}\n{remark} | |").stations, "name") == NAMES


def test_a_talker_among_the_stations_is_a_detector():
    edition = read(STATIONS.replace("Bly |", "Talker | 8.0 |\nBly |"))
    assert (columns(edition.stations, "name"), columns(edition.detectors, "mp")) == (NAMES, [(8.0,)])


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("ADA SUBDIVISION No. 410", "ADA SUBDIVISION"),
        ("Ada Subdivision, Hill Division", "Ada Subdivision"),
        ("Ada Secondary Track", "Ada Secondary Track"),
    ],
)
def test_a_title_may_go_on_after_its_kind(text, title):
    assert subdivision_title(text, VOCABULARY) == title


def test_a_lower_tier_of_headings_may_hold_one_that_is_not_known():
    lower = ["Fare Zone", "MP", "Station", "Platform Cars", "Psgr", "Frt"]
    rows = [lower, ["A", "0.0", "Ada", "8", "50", "40"], ["A", "4.8", "Bly", "5", "", ""]]
    cells = [Cell(0, 0, "Stations", column_span=4), Cell(0, 4, "Maximum Speed", column_span=2)]
    cells += (Cell(y, x, text) for y, row in enumerate(rows, 1) for x, text in enumerate(row))
    document = Document((Heading((Line("ADA SUBDIVISION"),)), Table(tuple(cells), ruled=True)))
    speeds = extract_edition(document, VOCABULARY).speeds
    assert columns(speeds, "train_class to_mp mph") == [("passenger", 4.8, 50), ("freight", 4.8, 40)]


def test_an_arrow_over_a_page_s_only_speeds_gives_them_no_direction():
    rows = "↓ EASTWARD | | WESTWARD ↑\nMPH | MP | Station\n40 | 0.0 | Ada\n30 | 4.5 | Bly\n | 9.0 | Cole"
    edition = read("ADA SUBDIVISION", rows)
    assert columns(edition.speeds, "direction mph") == [(None, 40), (None, 30)]
    assert not [found for found in edition.findings if found.severity == "error"]


def test_a_division_s_name_heads_its_speeds_after_all_the_station_pages():
    pages = STATIONS.replace("ADA SUBDIVISION", "HILL DIVISION"), ELM.replace("SUBDIVISION", "BRANCH")
    speeds = ["HILL DIVISION", "Maximum speed is 40 MPH.", "ELM BRANCH", "Maximum speed is 25 MPH."]
    assert columns(read(*pages, "SPEEDS", *speeds).speeds, "to_mp mph") == [(30.0, 40), (44.0, 25)]
