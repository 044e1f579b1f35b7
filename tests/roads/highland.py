"""An invented book in the manner of Norfolk Southern: lettered mileposts, a speed and its exceptions."""

from tests.roads.press import (
    Crossing,
    Detector,
    Equation,
    OtherSpeed,
    Press,
    Station,
    by_class,
    cells,
    centred,
    column_rules,
    merged,
    new_page,
    speed,
)

PRESS = Press((396, 612), "Times-Roman", "Times-Bold", 8.5)
EDITION, EFFECTIVE = "3", "2016-08-07"

HARMON_PAGE = """
SIDINGS\\IN FEET | STATION | MILE\\POST | METHOD OF\\OPERATION | NOTE
      | Harmon         | 171.0H | TC  | 1
      | CP Ketter      | 174.6H |     |
11200 | Sallow Gap     | 183.9H |     |
      | Orrin          | 192.3H |     |
7850  | Mount Tabitha  | 203.5H | TWC |
      | Vesper Yard    | 214.6H |     |
"""
HARMON = [
    Station("Harmon", 171.0, "H", "TC"),
    Station("CP Ketter", 174.6, "H", "TC"),
    Station("Sallow Gap", 183.9, "H", "TC", 11200),
    Station("Orrin", 192.3, "H", "TC"),
    Station("Mount Tabitha", 203.5, "H", "TWC", 7850),
    Station("Vesper Yard", 214.6, "H", "TWC"),
    speed(171.0, 203.5, "H", 50),
    speed(175.2, 176.0, "H", 40, is_restriction=True),
    speed(186.4, 190.1, "H", 35, is_restriction=True),
    speed(192.5, 192.5, "H", 25, is_restriction=True, head_end_only=True),
    speed(203.5, 214.6, "H", 40),
    speed(208.0, 210.7, "H", 20, is_restriction=True, direction="south"),
    OtherSpeed(15),
    OtherSpeed(10),
    Crossing(172.35, "H", "Depot Street", "724581B"),
    Crossing(192.5, "H", "Orrin Pike", "724630V"),
    Crossing(205.18, "H", "Tannery Road", "724702W"),
    Detector(180.4, "H", "HBD-DED"),
    Detector(199.7, "H", "DED"),
    Equation(195.2, "H", 195.6, "H"),
]

CALLOWAY_PAGE = """
SIDINGS\\IN FEET | STATION | MILE\\POST | METHOD OF\\OPERATION | NOTE
     | Calloway      | CV 138.2 | TC |
     | CP Fenn       | CV 131.0 |    |
     | East Lorimer  | CV 124.7 |    |
9300 | Lorimer       | CV 122.5 |    |
     | Red Sumac     | CV 111.9 |    |
"""
CALLOWAY_SPEEDS = """
                            | Main 1 |      | Main 2 |
Between                     | Psgr.  | Frt. | Psgr.  | Frt.
MP CV 138.2 and MP CV 131.0 | 70     | 60   | 60     | 50
CP Fenn and East Lorimer    | 79     | 60   | 79     | 55
MP CV 124.7 and MP CV 111.9 | 50     | 45   | 40     | 30
"""
CALLOWAY = [
    Station("Calloway", 138.2, "CV", "TC"),
    Station("CP Fenn", 131.0, "CV", "TC"),
    Station("East Lorimer", 124.7, "CV", "TC"),
    Station("Lorimer", 122.5, "CV", "TC", 9300),
    Station("Red Sumac", 111.9, "CV", "TC"),
    *by_class(138.2, 131.0, "CV", 70, 60, track="1"),
    *by_class(138.2, 131.0, "CV", 60, 50, track="2"),
    *by_class(131.0, 124.7, "CV", 79, 60, track="1"),
    *by_class(131.0, 124.7, "CV", 79, 55, track="2"),
    *by_class(124.7, 111.9, "CV", 50, 45, track="1"),
    *by_class(124.7, 111.9, "CV", 40, 30, track="2"),
    Crossing(136.44, "CV", "Foundry Avenue", "481907P"),
    Crossing(118.02, "CV", "County Road 12", "481966S"),
    Detector(128.8, "CV", "HBD-DED", "1"),
    Detector(128.6, "CV", "HBD-DED", "2"),
    Detector(115.3, "CV", "WILD"),
]
ROWS = {"Harmon": HARMON, "Calloway": CALLOWAY}


def banner(words, larger=0.5):
    return PRESS.heading(
        words, larger, alignment=1, backColor="black", textColor="white", borderPadding=2, spaceAfter=7
    )


def station_page(name, direction, text):
    header, *lines = cells(text)
    rows = [[PRESS.sideways(direction), *header]]
    rows += [["", siding, PRESS.leader(station, ""), *rest] for siding, station, *rest in lines]
    table = PRESS.table(rows, [18, 46, 118, 48, 62, 32], *column_rules(1), centred(), *merged(rows, 4, 1))
    return [*new_page("wide"), banner(f"{name} DISTRICT", 4), table]


def underlined(text, widths, *style, head=1):
    """A table whose only rule is under its header."""
    rule = ("LINEBELOW", (0, head - 1), (-1, head - 1), 0.5, "black")
    return PRESS.table(cells(text), widths, rule, centred((1, 0)), *style, head=head)


def harmon():
    return [
        *station_page("HARMON", "SOUTH", HARMON_PAGE),
        PRESS.text("NOTE 1: Call the yardmaster before entering Harmon.", spaceBefore=4),
        banner("1. RULES IN EFFECT"),
        underlined(
            "Between | Rules\nHarmon and Mount Tabitha | 261\nMount Tabitha and Vesper Yard | 171", [274, 50]
        ),
        banner("2. MAXIMUM SPEEDS"),
        underlined("Between | MPH", [300, 24]),
        PRESS.leader("MP 171.0H, Harmon and MP 203.5H, Mount Tabitha", "50"),
        PRESS.text("Except:"),
        PRESS.leader("MP 175.2H to MP 176.0H, Curves", "40", 12),
        PRESS.leader("MP 183.9H, Sallow Gap, through turnouts and siding", "15", 12),
        PRESS.leader("MP 186.4H to MP 190.1H, Curves", "35", 12),
        PRESS.leader("MP 192.5H, over Orrin Pike (head end only)", "25", 12),
        PRESS.leader("MP 203.5H, Mount Tabitha and MP 214.6H, Vesper Yard", "40"),
        PRESS.text("Except:"),
        PRESS.leader("MP 208.0H to MP 210.7H, Southward trains", "20", 12),
        PRESS.leader("All yard and industry tracks", "10"),
        banner("3. CHECKING LOCOMOTIVE SPEED INDICATOR"),
        PRESS.text("Measured miles are at:"),
        PRESS.text("MP 178.0H to MP 179.0H", leftIndent=12),
        PRESS.text("MP 211.0H to MP 212.0H", leftIndent=12),
        banner("4. DEFECT DETECTORS"),
        PRESS.leader("MP 180.4H, Ketter", "HBD-DED"),
        PRESS.leader("MP 199.7H, Laurel Fork", "DED"),
        banner("5. HIGHWAY GRADE CROSSINGS"),
        PRESS.text("MP 172.35H — Depot Street — DOT 724-581-B"),
        PRESS.text("MP 192.50H — Orrin Pike — DOT 724-630-V"),
        PRESS.text("MP 205.18H — Tannery Road — DOT 724-702-W"),
        banner("6. MILEPOST EQUATIONS"),
        PRESS.text("MP 195.2H = MP 195.6H"),
    ]


def calloway():
    tracks = [("SPAN", (1, 0), (2, 0)), ("SPAN", (3, 0), (4, 0))]
    return [
        *station_page("CALLOWAY", "WEST", CALLOWAY_PAGE),
        banner("1. RULES IN EFFECT"),
        underlined("Between | Rules\nCalloway and Red Sumac | 261", [274, 50]),
        banner("2. MAXIMUM SPEEDS"),
        underlined(CALLOWAY_SPEEDS, [180, 36, 36, 36, 36], *tracks, head=2),
        banner("3. DEFECT DETECTORS"),
        underlined(
            """Location | Milepost | Track | Type
            Fenn | CV 128.8 | Main 1 | HBD-DED
            Fenn | CV 128.6 | Main 2 | HBD-DED
            Sumac Bottom | CV 115.3 | Both | WILD""",
            [114, 70, 70, 70],
        ),
        banner("4. HIGHWAY GRADE CROSSINGS"),
        PRESS.text("MP CV 136.44 — Foundry Avenue — DOT 481-907-P"),
        PRESS.text("MP CV 118.02 — County Road 12 — DOT 481-966-S"),
    ]


def typeset(path):
    cover = PRESS.cover(
        ("HIGHLAND SOUTHERN RAILWAY", 8),
        ("Vesper Division", 14),
        ("Timetable Number 3", 8),
        ("In Effect At 12:01 AM", 2),
        ("Sunday, August 7, 2016", 2),
        ("For the Government of Employees Only", 0),
    )
    PRESS.bind(path, [*cover, *harmon(), *calloway()], "Vesper Division Timetable No. 3")
