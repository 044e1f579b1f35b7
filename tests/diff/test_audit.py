import subprocess
import sys
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from milepost.diff import check_bulletin, compare_editions
from milepost.schemas.railroad import Clearance, Detector, Signal, Speed, Switch
from milepost.schemas.text import BulletinEntry
from tests.diff.books import book, crossing, private, rule, speed, station

SPEEDS, CROSSINGS, SWITCHES = "6.31 SPEEDS", "6.32 ROAD CROSSINGS", "8.3 SWITCHES"
HEADINGS = [
    rule("6.31", "SPEEDS", line=10),
    rule("6.32", "ROAD CROSSINGS", line=20),
    rule("8.3", "SWITCHES", line=30),
]


def edition(number, *, speeds, yard, crossings, switches, detector, rules, signals, clearance, cole):
    def on(line, rows):
        return [replace(row, line=line) for row in rows]

    freight = [speed(0, 30, 50, "freight"), Speed(kind="other", label="CP 9: Turnout to Bly Yard", mph=yard)]
    return book(
        number,
        stations=[
            station(0.0, "Ada"),
            station(9.0, "CP 9"),
            station(20.0, "New Bly"),
            station(cole, "Cole (NS)"),
        ],
        speeds=on(11, speeds + freight),
        crossings=on(21, [crossing(1.0, "OAK ST."), private(7.0), *crossings]),
        switches=on(31, [Switch(mp=12.5, name="Mill Spur"), *switches]),
        detectors=[Detector(mp=detector)],
        signals=[Signal(code=code, name="CP 9") for code in signals],
        clearances=[Clearance(train_id="10R", clearance_number=clearance)],
        rules=on(1, [rule("1.1", "SAFETY", "Take care."), *rules]) + HEADINGS,
    )


OLD = edition(
    "1",
    speeds=[speed(0, 4.4, 55), speed(4.4, 9, 40), speed(9, 20, 79), speed(20, 30, 70)],
    yard=15,
    crossings=[
        crossing(2.15, "ELM ST."),
        crossing(3.4, "N. NEW HOPE RD."),
        crossing(5.0, "ASH AVE.", "AM"),
        private(8.0),
    ],
    switches=[Switch(mp=12.5, name="Gravel Lead"), Switch(mp=16.9, name="South Pass")],
    detector=14.0,
    rules=[
        rule("2.15", "RADIO", "Call 2 times."),
        rule("3.1", "LAMPS", "Carry one."),
        rule("4.1", "FLAGS", "Show red."),
    ],
    signals=["C9E"],
    clearance="001",
    cole=31.0,
)
NEW = edition(
    "2",
    speeds=[speed(0, 4.3, 55), speed(4.3, 9, 40), speed(9, 12, 60), speed(12, 20, 79), speed(20, 30, 65)],
    yard=10,
    crossings=[crossing(2.08, "ELM ST."), crossing(5.0, "ASH AVE."), crossing(6.5, "FIR LN."), private(8.1)],
    switches=[Switch(mp=16.9, name="Elevator Track")],
    detector=14.6,
    rules=[
        rule("2.15", "RADIO", "Call 3 times."),
        rule("4.2", "FLAGS", "Show red."),
        rule("18.6", "CONSIST", "Check it."),
    ],
    signals=["C9E", "C9WB"],
    clearance="002",
    cole=31.5,
)


def with_bulletin(*entries):
    return replace(NEW, bulletin=tuple(BulletinEntry(section=s, text=text, page=2) for s, text in entries))


def audited(section, text):
    return compare_editions(OLD, with_bulletin((section, text)))


CONFIRMED = [
    (SPEEDS, "CP 9 and MP 12.0 speed is 60 MPH."),
    (SPEEDS, "Between MP 9 and 12 the passenger speed has been lowered from 79 to 60 MPH."),
    (SPEEDS, "Speed reduced to 60 MPH from 79 MPH, MP9.0-MP12.0."),
    (SPEEDS, "Mile 9.0 to Mile 12.0: 60MPH (was 79)."),
    (SPEEDS, "Speed is now 65 MPH from New Bly to MP 30."),
    (SPEEDS, "9.0 - 12.0 was 79 MPH, now 60 MPH."),
    (SPEEDS, "MP 22.0 and MP 23.0 is 65 MPH."),
    (SPEEDS, "MP 4.4 is now MP 4.3."),
    (SPEEDS, "The limit at MP 4.4 has moved to MP 4.3."),
    (SPEEDS, "MP 0 to MP 4.4 is now MP 0 to MP 4.3."),
    (SPEEDS, "The 40 MPH restriction now begins at MP 4.3."),
    (SPEEDS, "MP 4.3 now extends to CP 9."),
    (SPEEDS, "CP 9 and MP 20.0 is removed."),
    (SPEEDS, "New restriction from CP 9 to MP 12.0."),
    (SPEEDS, "15 MPH changed to 10 MPH through the turnout to Bly Yard."),
    (None, "Passenger trains: MP 9.0 to MP 12.0 is 60 MPH."),
    (None, "MP 4.4 is now MP 4.3."),
    (CROSSINGS, "2.15 is now 2.08"),
    (CROSSINGS, "ELM ST. relocated from MP 2.15 to MP 2.08."),
    (CROSSINGS, "Elm Street is now at 2.08 (formerly 2.15)."),
    (CROSSINGS, "3.40 N. NEW HOPE RD. is removed."),
    (CROSSINGS, "Added FIR LN. at MP 6.5."),
    (CROSSINGS, "Modified from AM to AA."),
    (CROSSINGS, "ASH AVE. is now AA."),
    (CROSSINGS, "The private crossing at 8.0 becomes 8.1."),
    (SWITCHES, 'MP 12.5 Gravel Lead" is deleted.'),
    (SWITCHES, "South pass changed to Elevator Track."),
    (None, "The detector at MP 14.0 was moved to MP 14.6."),
    (None, "Signal C9WB is new."),
    (None, "Cole is now MP 31.5."),
    (None, "Clearance number of train 10R changed from 001 to 002."),
    (None, "3.1 is deleted & contained in the general order."),
    (None, "Deleted Rule 3.1."),
    (None, "2.15 is revised."),
    (None, "Rule 4.1 is renumbered 4.2."),
    ("2.15 RADIO", "Rule is revised."),
    ("2.15 RADIO", "Changed from 2 times to 3 times."),
    ("18.6. CONSIST", "New rule."),
    ("CONSIST", "This rule is new."),
    (None, "Lamps is deleted."),
    ("4.2 FLAGS", "Renumbered."),
    (CROSSINGS, "N. NEW HOPE RD. is now closed."),
]
CONTRADICTED = [
    (SPEEDS, "MP 10.0 and MP 20.0 is 79 MPH.", "passenger 60 and 79 MPH"),
    (SPEEDS, "CP 9 and MP 12.0 is 50 MPH.", "79 MPH is now 60 MPH"),
    (SPEEDS, "Freight: CP 9 to MP 12.0 is 60 MPH.", "freight 50 MPH"),
    (SPEEDS, "CP 9 to MP 12.0 is reduced from 70 MPH to 60 MPH.", "No. 1 gave passenger 79 MPH"),
    (SPEEDS, "MP 4.4 is now MP 4.2.", "limit at MP 4.2"),
    (SPEEDS, "MP 4.5 is now MP 4.3.", "limit at MP 4.5"),
    (SPEEDS, "Bly Yard turnout is now 5 MPH.", "10 MPH"),
    (CROSSINGS, "2.15 is now 2.05.", "MP 2.08"),
    (CROSSINGS, "1.00 OAK ST. is removed.", "still has"),
    (CROSSINGS, "OAK ST. is new.", "already has"),
    (CROSSINGS, "3.4, 1.0 are removed.", "still has crossing OAK ST."),
    (CROSSINGS, "OAK ST. changed from AA to AM.", "“AA”"),
    (SWITCHES, "MP 12.5 Mill Spur is deleted.", "still has"),
    (SWITCHES, "South Pass is renamed North Pass.", "Elevator Track"),
    (None, "1.1 is deleted.", "still has rule 1.1"),
    ("1.1 SAFETY", "Rule is revised.", "same in both"),
    ("2.15 RADIO", "New rule.", "already has"),
]
UNCHECKED = [
    (SPEEDS, "The table has a new look."),
    (SPEEDS, "CP 77 to MP 12.0 is 60 MPH."),
    (SPEEDS, "The siding between MP 9.0 and MP 12.0 is 15 MPH."),
    (SWITCHES, "Note 1 is added for MP 12.5."),
    (None, "7.7 is deleted."),
    (SPEEDS, "MP 0 and MP 4.3 is moved up in the table, above MP 7."),
    (CROSSINGS, "The private crossing at 7.0 is now gated."),
    (CROSSINGS, "Crossing removed from service instruction is new."),
    ("1.1 SAFETY", "Safety is relocated from the general order."),
    ("1.1 SAFETY", "The paragraph on gloves is removed."),
    ("1.1 SAFETY", "Speed is now 59 MPH."),
    ("1.1 SAFETY", "In high wind, MP 13 to MP 15 is 30 MPH."),
]


@pytest.fixture(scope="module")
def claims():
    entries = [case[:2] for case in (*CONFIRMED, *CONTRADICTED, *UNCHECKED)]
    return {(c.section, c.text): c for c in compare_editions(OLD, with_bulletin(*entries)).claims}


@pytest.mark.parametrize(("section", "text"), CONFIRMED)
def test_a_true_statement_is_confirmed(claims, section, text):
    assert claims[section, text].verdict == "confirmed", claims[section, text].reason


@pytest.mark.parametrize(("section", "text", "reason"), CONTRADICTED)
def test_a_false_statement_is_contradicted_with_what_the_book_says(claims, section, text, reason):
    assert claims[section, text].verdict == "contradicted", claims[section, text].reason
    assert reason in claims[section, text].reason


@pytest.mark.parametrize(("section", "text"), UNCHECKED)
def test_what_the_books_cannot_show_is_unchecked(claims, section, text):
    assert claims[section, text].verdict == "unchecked", claims[section, text].reason


@pytest.mark.parametrize(
    "statements",
    [
        ["2.15 is now 2.08", "3.40 N. NEW HOPE RD. is removed.", "8.0 is now 8.1", "Modified from AM to AA."],
        ["MP 4.4 is now MP 4.3", "CP 9 and MP 12.0 Speed is 60 MPH", "MP 20 and MP 30 is 65 MPH."],
        ["3.4 is removed", "6.5 FIR LN. is added", "Rule 3.1 is deleted."],
        ['Line added: "Stop. Then go."', 'Removed "at night"', "Changed from 2 to 3."],
    ],
)
def test_run_on_sentences_come_apart(statements):
    assert [claim.text for claim in audited(CROSSINGS, " ".join(statements)).claims] == statements


def test_a_heading_that_ran_into_the_text_heads_what_follows():
    found = audited("1.1 SAFETY", "No change. CONSIST New rule. 2.15 RADIO Rule is revised.")
    assert [(claim.section, claim.verdict) for claim in found.claims] == [
        ("1.1 SAFETY", "unchecked"),
        ("CONSIST", "confirmed"),
        ("2.15 RADIO", "confirmed"),
    ]


def test_a_list_of_speeds_is_a_claim_for_each():
    found = audited(
        SPEEDS,
        "Passenger trains run at 60 MPH from CP 9 to MP 12, 50 MPH from MP 12 to MP 20 "
        "and 65 MPH from MP 20 to MP 30.",
    )
    assert [claim.verdict for claim in found.claims] == ["confirmed", "contradicted", "confirmed"]


def test_a_speed_without_limits_takes_those_of_the_sentence_before():
    found = audited(SPEEDS, "CP 9 now extends to MP 12.0. Speed is 60 MPH.")
    assert [claim.verdict for claim in found.claims] == ["confirmed", "confirmed"]


@pytest.mark.parametrize(
    ("section", "text", "announced"),
    [
        (SPEEDS, "MP 4.4 is now MP 4.3.", [("speeds", 4.3)]),
        (SPEEDS, "CP 9 and MP 12.0 is 45 MPH.", [("speeds", 9)]),
        (SPEEDS, "MP 0.0 and MP 30.0 is 50 MPH.", []),
        (CROSSINGS, "2.15 is now 2.08", [("crossings", 2.08)]),
        (CROSSINGS, "Modified from AM to AA. A private crossing is revised.", []),
        (None, "2.15 is revised. Rule 3.1 applies.", [("rules", None)]),
        ("18.6 CONSIST", "See the notice.", [("rules", None)]),
        ("1.1 SAFETY", "Added advice on the station at Cole.", []),
    ],
)
def test_a_change_is_announced_only_if_its_very_place_or_rule_is_named(section, text, announced):
    found = audited(section, text).changes
    assert [(change.dataset, change.from_mp) for change in found if change.announced] == announced
    assert None not in {change.announced for change in found}


def test_a_moved_station_announces_the_limits_that_it_takes_along():
    old, new = (
        book(stations=[station(mp, "CP 9")], speeds=[speed(0, mp, 60), speed(mp, 20, 40)])
        for mp in (9.0, 9.2)
    )
    new = replace(new, bulletin=(BulletinEntry(section="STATIONS", text="CP 9 is now MP 9.2."),))
    found = compare_editions(old, new)
    (move,) = found.changes
    assert [change.announced for change in (move, *found.consequences[move])] == [True, True]


def test_a_speed_without_a_label_is_known_by_its_track():
    old, new = (book(speeds=[Speed(kind="other", track="siding", mph=mph)]) for mph in (45, 30))
    found = compare_editions(
        old, replace(new, bulletin=(BulletinEntry(text="Controlled sidings are now 30 MPH."),))
    )
    assert (found.claims[0].verdict, found.changes[0].announced) == ("confirmed", True)


def test_one_edition_is_checked_only_on_what_it_denies_by_itself():
    false = ["MP 10.0 and MP 20.0 is 79 MPH.", "Rule 1.1 is deleted."]
    found = check_bulletin(with_bulletin(*CONFIRMED, *UNCHECKED, *((SPEEDS, text) for text in false)))
    assert [(finding.code, finding.subject, finding.page) for finding in found] == [
        ("bulletin-contradicted", text, 2) for text in false
    ]


def test_a_statement_is_tested_in_the_subdivision_that_it_names():
    stations = [station(0, name, subdivision=name) for name in ("Ada", "Bly")]
    speeds = [speed(1, 2, 60, subdivision="Ada"), speed(1, 2, 30, subdivision="Bly")]
    entries = [
        BulletinEntry(section=section, text="MP 1 to MP 2 is 30 MPH.")
        for section in ("ADA SUBDIVISION", "BLY SUB", None)
    ]
    whole = book(stations=stations, speeds=speeds, bulletin=entries)
    assert [claim.verdict for claim in compare_editions(whole, whole).claims] == [
        "contradicted",
        "confirmed",
        "confirmed",
    ]


@settings(max_examples=20)
@given(
    st.lists(
        st.lists(st.sampled_from(" ".join(text for _, text in CONFIRMED).split()), max_size=12), max_size=30
    )
)
def test_no_word_of_any_bulletin_is_lost(entries):
    sections = [SPEEDS, CROSSINGS, None, "2.15 RADIO"]
    bulletin = with_bulletin(*((sections[at % 4], " ".join(words)) for at, words in enumerate(entries)))
    kept = " ".join(claim.text for claim in compare_editions(OLD, bulletin).claims).split()
    assert [w.strip(",") for w in kept if w[0].isalnum() and w.strip(",") != "and"] == [
        w.strip(",") for words in entries for w in words if w[0].isalnum() and w.strip(",") != "and"
    ]


def test_spacy_is_not_loaded_without_a_bulletin():
    script = "import sys, tests.diff.books as b; b.changes('rules', [], []); sys.exit('spacy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
