"""An invented book in the manner of CSX: prefixed mileposts, and speeds in columns of the station page."""

from reportlab.lib.pagesizes import letter
from reportlab.platypus import FrameBreak

from tests.roads.press import (
    Crossing,
    Detector,
    OtherSpeed,
    Press,
    Station,
    by_class,
    cells,
    centred,
    column_rules,
    grid,
    merged,
    new_page,
    speed,
)

PRESS = Press(letter, "Helvetica", "Helvetica-Bold", 8)
EDITION, EFFECTIVE = "8", "2019-04-01"

# A speed holds from the milepost at the top of its box to the one at the top of the next.
ALDERTON_PAGE = r"""
AUTHORIZED\SPEED | | MILE\POST | STATION | TRACK DIAGRAM | AUTH FOR\MOVE | NOTES
P  | F  |           |               | SOUTH         |     |
60 | 40 | BAK 102.4 | ALDERTON      |               | TC  |
   |    |           | 6.3           |               |     |
79 | 60 | BAK 104.0 |               |               |     |
   |    | BAK 108.7 | NE TOLLIVER   | CSDG 9,150 FT |     | 1
   |    |           | 1.9           |               |     |
   |    | BAK 110.6 | SE TOLLIVER   |               |     |
   |    |           | 8.6           |               |     |
55 | 45 | BAK 115.3 |               |               |     |
79 | 60 | BAK 116.1 |               |               |     |
   |    | BAK 119.2 | PINE LEVEL    |               | TWC |
   |    |           | 12.6          |               |     |
45 | 35 | BAK 129.5 |               |               |     |
   |    | BAK 131.8 | WREN JCT      |               |     |
   |    |           | 8.2           |               |     |
59 | 49 | BAK 132.4 |               |               |     |
   |    | BAK 140.0 | CAPE MARROW   |               |     |
"""
ALDERTON = [
    Station("ALDERTON", 102.4, "BAK", "TC"),
    Station("NE TOLLIVER", 108.7, "BAK", "TC", 9150),
    Station("SE TOLLIVER", 110.6, "BAK", "TC"),
    Station("PINE LEVEL", 119.2, "BAK", "TWC"),
    Station("WREN JCT", 131.8, "BAK", "TWC"),
    Station("CAPE MARROW", 140.0, "BAK", "TWC"),
    *by_class(102.4, 104.0, "BAK", 60, 40),
    *by_class(104.0, 115.3, "BAK", 79, 60),
    *by_class(115.3, 116.1, "BAK", 55, 45),
    *by_class(116.1, 129.5, "BAK", 79, 60),
    *by_class(129.5, 132.4, "BAK", 45, 35),
    *by_class(132.4, 140.0, "BAK", 59, 49),
    OtherSpeed(25),
    Crossing(103.12, "BAK", "Gin House Rd", "630418S"),
    Crossing(119.45, "BAK", "Main St (SR 41)", "630502A"),
    Crossing(133.9, "BAK", "Private Crossing", "630577Y", "private"),
    Detector(112.9, "BAK", "HBD-DED"),
    Detector(134.6, "BAK", "HBD-DED-HWD"),
]

BRIAR_PAGE = r"""
AUTHORIZED\SPEED - REFER\TO SPEED TABLES | MILE\POST | STATION | TRACK DIAGRAM | AUTH FOR\MOVE | NOTES
 |          |              | WEST          |     |
 | 0ZB 61.5 | WREN JCT     |               | TC  |
 |          | 7.3          |               |     |
 | 0ZB 54.2 | HOLLIS       |               |     |
 |          | 10.4         |               |     |
 | 0ZB 43.8 | EE DRAYCOTT  | SSDG 6,420 FT |     |
 |          | 1.4          |               |     |
 | 0ZB 42.4 | WE DRAYCOTT  |               |     |
 |          | 12.4         |               |     |
 | 0ZB 30.0 | BRIAR CREEK  |               |     |
"""
BRIAR_SPEEDS = """
Trk  | MP/Location        | F
Both | 0ZB 61.5 - 58.0    | 40
1    | 0ZB 58.0 - 54.2    | 50
2    | 0ZB 58.0 - 54.2    | 30
SG   | 0ZB 54.2 - 37.7    | 50
SG   | 0ZB 37.7 - 36.9    | 25
SG   | 0ZB 36.9 - 30.0    | 45
"""
BRIAR_CREEK = [
    Station("WREN JCT", 61.5, "0ZB", "TC"),
    Station("HOLLIS", 54.2, "0ZB", "TC"),
    Station("EE DRAYCOTT", 43.8, "0ZB", "TC", 6420),
    Station("WE DRAYCOTT", 42.4, "0ZB", "TC"),
    Station("BRIAR CREEK", 30.0, "0ZB", "TC"),
    speed(61.5, 58.0, "0ZB", 40, "freight"),
    speed(58.0, 54.2, "0ZB", 50, "freight", "1"),
    speed(58.0, 54.2, "0ZB", 30, "freight", "2"),
    speed(54.2, 37.7, "0ZB", 50, "freight", "main"),
    speed(37.7, 36.9, "0ZB", 25, "freight", "main"),
    speed(36.9, 30.0, "0ZB", 45, "freight", "main"),
    OtherSpeed(30),
    Crossing(55.07, "0ZB", "Quarry Rd", "351260L"),
    Crossing(31.4, "0ZB", "Mill St", "351344G"),
    Detector(48.3, "0ZB", "HBD-DED"),
]
ROWS = {"Alderton": ALDERTON, "Briar Creek": BRIAR_CREEK}


def station_page(title, text, speed_widths):
    """The track is a heavy line down the diagram's column, with the sidings named to its right."""
    speeds = len(speed_widths)
    track = speeds + 2
    rows = cells(text)
    for number, row in enumerate(rows):
        row.insert(track + (number < 2), "")
    style = [*column_rules(2), centred(), ("LINEAFTER", (track, 2), (track, -1), 2, "black")]
    style += [("SPAN", (column, 0), (column, 1)) for column in (speeds, speeds + 1, track + 2, track + 3)]
    style += [("SPAN", (track, row), (track + 1, row)) for row in (0, 1)]
    style.append(("SPAN", (0, 0), (1, 0) if speeds == 2 else (0, 1)))
    for column in (*range(speeds), track + 2):
        style += merged(rows, column, 2) if rows[2][column] else []
    table = PRESS.table(rows, [*speed_widths, 66, 120, 70, 90, 60, 44], *style, head=2)
    return [*new_page("wide"), PRESS.heading(title, 5, alignment=1), table]


def instructions(name, speeds, siding, crossings, detectors):
    def table(title, text, *widths):
        return [PRESS.heading(title), PRESS.table(cells(text), widths, grid())]

    return [
        *new_page("split"),
        PRESS.heading(f"{name} SUBDIVISION SPECIAL INSTRUCTIONS", 4, alignment=1, keepWithNext=False),
        FrameBreak(),
        PRESS.heading("1. INSTRUCTIONS RELATING TO OPERATING RULES", 1),
        *(table(f"AUTHORIZED SPEEDS -- {name}", speeds, 40, 180, 40) if speeds else []),
        *table(f"ADDITIONAL SPEEDS (SP) -- {name}", f"Location | Track Type | F\n{siding}", 160, 60, 40),
        *table(
            "HIGHWAY-RAIL GRADE CROSSINGS",
            f"MP | Location | DOT# | Instructions\n{crossings}",
            56,
            74,
            46,
            84,
        ),
        PRESS.heading("2. INSTRUCTIONS RELATING TO SAFETY RULES", 1),
        PRESS.text("NONE"),
        FrameBreak(),
        PRESS.heading("3. INSTRUCTIONS RELATING TO EQUIPMENT HANDLING", 1),
        *table("4300 DEFECT DETECTORS", f"MP | Location | Type | Note\n{detectors}", 56, 84, 76, 44),
        PRESS.heading("4. MISCELLANEOUS", 1),
        PRESS.text(
            "A crew that sets out a car with a hot bearing must tell the dispatcher where it stands, "
            "and must not exceed 10 MPH while moving it to that place."
        ),
    ]


def typeset(path):
    story = [
        *PRESS.cover(
            ("SEAWAY & PIEDMONT TRANSPORTATION", 12),
            ("MARROW DIVISION", 16),
            ("TIMETABLE NO. 8", 16),
            ("EFFECTIVE MONDAY, APRIL 1, 2019", 4),
            ("AT 0001 HOURS", 4),
        ),
        *station_page("ALDERTON SUBDIVISION - AD", ALDERTON_PAGE, [40, 40]),
        PRESS.heading("STATION PAGE NOTES"),
        PRESS.text("NOTE 1: Cars must not be left on the siding overnight."),
        *instructions(
            "ALDERTON",
            None,
            "BAK 108.7 - 110.6 | CSDG | 25",
            r"""BAK 103.12 | Gin House Rd | 630418S | Do not block for more\than 10 minutes
            BAK 119.45 | Main St (SR 41) | 630502A | Quiet zone
            BAK 133.9 | Private Crossing | 630577Y | Cut standing trains""",
            "BAK 112.9 | Tolliver | HBD-DED | NONE\nBAK 134.6 | Sandy Run | HBD-DED-HWD | NONE",
        ),
        *station_page("BRIAR CREEK SUBDIVISION - BC", BRIAR_PAGE, [86]),
        *instructions(
            "BRIAR CREEK",
            BRIAR_SPEEDS,
            "0ZB 43.8 - 42.4 | SSDG | 30",
            "0ZB 55.07 | Quarry Rd | 351260L | Watch for trucks\n0ZB 31.4 | Mill St | 351344G | Quiet zone",
            "0ZB 48.3 | Lantern Hill | HBD-DED | NONE",
        ),
    ]
    PRESS.bind(
        path, story, "Seaway & Piedmont Transportation - Marrow Division Timetable No. 8", top_height=30
    )
