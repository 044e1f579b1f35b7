"""An invented book in the manner of CN: miles, zone speeds and slow orders, footnotes in two columns."""

from reportlab.lib.pagesizes import A4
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
    merged,
    new_page,
)

PRESS = Press(A4, "Helvetica", "Helvetica-Bold", 8.5)
EDITION, EFFECTIVE = "21", "2021-10-15"

# The column of names is headed by the subdivision's own. Each name has the distance to the next under it.
KESTREL_PAGE = r"""
CTC | 2 | PORT AMBROSE\6.4  | 0.0  |       |
    |   | LAC VERT\11.8     | 6.4  |       | 12.7
    | 1 | STE-ODILE\13.3    | 18.2 | 12150 |
    |   | MCCRAE\15.6       | 31.5 | 6480  | 38.9
OCS |   | TAMARACK JCT\11.5 | 47.1 |       |
    |   | KESTREL           | 58.6 |       |
"""
KESTREL_SPEEDS = r"""
MILE                           |      | PSGR\MPH | FRT\MPH
0.0 to 18.2                    | Zone | 70 | 55
2.6 to 3.3                     | PSO  | 45 | 35
14.0 to 14.9                   | PSO  | 60 | 50
18.2 to 47.1                   | Zone | 80 | 60
25.7 to 27.2 Eastward          | PSO  | 65 | 40
33.08 (until crossing\occupied) | PSO  | 30 | 30
47.1 to 58.6                   | Zone | 50 | 40
"""
KESTREL = [
    Station("PORT AMBROSE", 0.0, None, "CTC"),
    Station("LAC VERT", 6.4, None, "CTC"),
    Station("STE-ODILE", 18.2, None, "CTC", 12150),
    Station("MCCRAE", 31.5, None, "CTC", 6480),
    Station("TAMARACK JCT", 47.1, None, "OCS"),
    Station("KESTREL", 58.6, None, "OCS"),
    *by_class(0.0, 18.2, None, 70, 55),
    *by_class(2.6, 3.3, None, 45, 35, is_restriction=True),
    *by_class(14.0, 14.9, None, 60, 50, is_restriction=True),
    *by_class(18.2, 47.1, None, 80, 60),
    *by_class(25.7, 27.2, None, 65, 40, is_restriction=True, direction="east"),
    *by_class(33.08, 33.08, None, 30, 30, is_restriction=True, head_end_only=True),
    *by_class(47.1, 58.6, None, 50, 40),
    OtherSpeed(25),
    OtherSpeed(15),
    Crossing(4.82, None, "Concession Road 3"),
    Crossing(33.08, None, "Rue Principale"),
    Crossing(51.6, None, "Highway 117"),
    Detector(12.7, None),
    Detector(38.9, None),
]

OSPREY_PAGE = r"""
OCS | 1 | KESTREL\14.5      | 96.3 |      |
    |   | BIRCH NARROWS\9.6 | 81.8 | 5900 |
    |   | DUNMORE\12.2      | 72.2 |      |
    |   | OSPREY LAKE       | 60.0 |      |
"""
OSPREY_SPEEDS = """
                  | NORTHWARD |     | SOUTHWARD |
MILE              | PSGR      | FRT | PSGR      | FRT
96.3 to 81.8 Zone | 55        | 45  | 50        | 40
88.4 to 87.9 PSO  | 35        | 25  | 30        | 20
81.8 to 60.0 Zone | 45        | 35  | 45        | 30
"""
OSPREY = [
    Station("KESTREL", 96.3, None, "OCS"),
    Station("BIRCH NARROWS", 81.8, None, "OCS", 5900),
    Station("DUNMORE", 72.2, None, "OCS"),
    Station("OSPREY LAKE", 60.0, None, "OCS"),
    *by_class(96.3, 81.8, None, 55, 45, direction="north"),
    *by_class(96.3, 81.8, None, 50, 40, direction="south"),
    *by_class(88.4, 87.9, None, 35, 25, direction="north", is_restriction=True),
    *by_class(88.4, 87.9, None, 30, 20, direction="south", is_restriction=True),
    *by_class(81.8, 60.0, None, 45, 35, direction="north"),
    *by_class(81.8, 60.0, None, 45, 30, direction="south"),
    Crossing(90.15, None, "Sawmill Road"),
    Crossing(64.7, None, "Portage Street"),
    Detector(85.2, None),
    Detector(66.4, None),
]
ROWS = {"Kestrel": KESTREL, "Osprey": OSPREY}


def station_page(name, down, up, text):
    headings = [
        "METHOD OF\nCONTROL",
        "NUMBER OF\nTRACKS",
        "MILE",
        "SIDING CAPACITY\nIN FEET",
        "HOT BOX\nDETECTORS",
    ]
    header = [PRESS.sideways(heading) for heading in headings]
    header.insert(2, f"{down}                    {up}\n\n{name}\nSUBDIVISION\n")
    rows = [header, *cells(text)]
    table = PRESS.table(
        rows, [50, 44, 250, 56, 62, 60], *column_rules(1), centred(), *merged(rows, 0, 1), *merged(rows, 1, 1)
    )
    return [*new_page("split"), table, FrameBreak(), PRESS.heading(f"{name} SUBDIVISION FOOTNOTES", 2)]


def banded(text, widths, *style, head=1):
    """A table with no rules, whose every other row is shaded."""
    bands = [
        ("BACKGROUND", (0, 0), (-1, head - 1), "#c8c8c8"),
        ("ROWBACKGROUNDS", (0, head), (-1, -1), [None, "#e8e8e8"]),
    ]
    return PRESS.table(cells(text), widths, *bands, centred((1, 0)), *style, head=head)


def kestrel():
    return [
        *station_page("KESTREL", "WESTWARD", "EASTWARD", KESTREL_PAGE),
        PRESS.heading("1 RULE MODIFICATIONS"),
        PRESS.text(
            "1.1 Cautionary limits extend from Mile 56.9 to Mile 58.6. A movement that is to stop there "
            "must call the traffic controller 5 miles before it arrives."
        ),
        PRESS.heading("2 SPEEDS"),
        banded(KESTREL_SPEEDS, [130, 40, 41, 41]),
        PRESS.heading("2.1 OTHER SPEEDS"),
        PRESS.leader("Ste-Odile, siding", "25 MPH"),
        PRESS.leader("McCrae, siding", "15 MPH"),
        FrameBreak(),
        PRESS.heading("3 PUBLIC CROSSINGS AT GRADE"),
        PRESS.text(
            "Mile 4.82 (Concession Road 3) – Automatic warning devices. Do not leave cars within 100 feet."
        ),
        PRESS.text("Mile 33.08 (Rue Principale) – Automatic warning devices."),
        PRESS.text("Mile 51.6 (Highway 117) – Whistle only in an emergency."),
        PRESS.heading("4 SPURS AND OTHER TRACKS"),
        PRESS.text(
            "The ballast pit spur leaves the main track at Mile 40.3 and is closed to six-axle units."
        ),
    ]


def osprey():
    directions = [("SPAN", (1, 0), (2, 0)), ("SPAN", (3, 0), (4, 0))]
    return [
        *station_page("OSPREY", "SOUTHWARD", "NORTHWARD", OSPREY_PAGE),
        PRESS.heading("1 SPEEDS"),
        banded(OSPREY_SPEEDS, [100, 38, 38, 38, 38], *directions, head=2),
        PRESS.heading("2 HOT BOX AND DRAGGING EQUIPMENT DETECTORS"),
        PRESS.text("Mileage 85.2"),
        PRESS.text("Mileage 66.4"),
        FrameBreak(),
        PRESS.heading("3 PUBLIC CROSSINGS AT GRADE"),
        PRESS.text("Mileage 90.15 Sawmill Road"),
        PRESS.text("Mileage 64.7 Portage Street"),
    ]


def typeset(path):
    cover = PRESS.cover(
        ("DOMINION NORTHERN RAILWAY", 12),
        ("LAURENTIDE REGION", 8),
        ("TIME TABLE 21", 20),
        ("Effective at 0001 Eastern Time, 15 October 2021", 3),
    )
    PRESS.bind(path, [*cover, *kestrel(), *osprey()], "Laurentide Region Time Table 21", top_height=250)
