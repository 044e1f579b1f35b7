from dataclasses import replace

from milepost.diff import compare_editions
from milepost.schemas.railroad import Clearance, Detector, Equation, Landmark, Restriction, Signal, Switch
from milepost.schemas.text import Note
from tests.diff.books import book, changes, crossing, private, sentences, station, table


def edits(dataset, old, new):
    return [
        (c.change, c.field, c.old, c.new) if c.field else (c.change, c.from_mp)
        for c in changes(dataset, old, new)
    ]


def test_a_moved_crossing_keeps_its_printed_decimals():
    old, new = (crossing(float(mp), "ELM ST.", source_text=f"{mp} ELM ST.") for mp in ("10.15", "10.10"))
    assert sentences("crossings", [old], [new]) == ["Crossing ELM ST.: MP 10.15 is now MP 10.10."]


def test_one_of_twenty_private_crossings_keeps_its_identity():
    old = [private(n * 0.4) for n in range(20)]
    new = [*old[:5], private(2.1, "AM"), *old[6:12], *old[13:]]
    assert edits("crossings", old, new) == [
        ("changed", "mp", "2.0", "2.1"),
        ("changed", "warning_code", "AA", "AM"),
        ("removed", old[12].mp),
    ]


def test_neighbours_that_all_shift_do_not_pass_one_another():
    assert edits("crossings", [private(1.0), private(1.2)], [private(1.15), private(1.35)]) == [
        ("changed", "mp", "1.0", "1.15"),
        ("changed", "mp", "1.2", "1.35"),
    ]


def test_a_namesake_far_away_is_another_crossing():
    assert edits("crossings", [crossing(3, "MAIN ST.")], [crossing(80, "MAIN ST.")]) == [
        ("removed", 3),
        ("added", 80),
    ]


def test_a_private_crossing_renamed_in_place_is_one_change():
    old, new = [private(4.0), private(4.3)], [crossing(4.0, "MILL LANE"), private(4.1)]
    assert edits("crossings", old, new) == [
        ("changed", "name", "PRIVATE CROSSING", "MILL LANE"),
        ("changed", "mp", "4.3", "4.1"),
    ]


def test_a_dot_number_follows_a_crossing_that_is_moved_and_renamed():
    old, new = crossing(4.0, "ELM ST.", dot_number="545188L"), crossing(4.8, "KING WAY", dot_number="545188L")
    assert [change.field for change in changes("crossings", [old], [new])] == ["name", "mp"]


def test_a_different_crossing_nearby_is_added_and_not_renamed():
    assert edits("crossings", [crossing(4.0, "N. ELM ST.")], [crossing(4.2, "N. OAK ST.")]) == [
        ("removed", 4.0),
        ("added", 4.2),
    ]


def test_switches_at_one_milepost_are_told_apart():
    old = [Switch(mp=9.3, name="Gravel Spur", track="1"), Switch(mp=9.3, name="South Pass", track="2")]
    assert sentences("switches", old, [replace(old[1], name="Elevator Lead")]) == [
        "Switch Gravel Spur, track 1, MP 9.3, is removed.",
        "Switch, track 2, MP 9.3: “South Pass” is now “Elevator Lead”.",
    ]


def test_a_detector_without_a_name_is_followed():
    old = [Detector(mp=mp, kind="HBD") for mp in (14.0, 35.0)]
    assert sentences("detectors", old, [old[0], replace(old[1], mp=36.5)]) == [
        "Detector: MP 35.0 is now MP 36.5."
    ]


def test_a_siding_without_a_milepost_is_renamed_and_lengthened():
    old = [
        station(None, "Ada Sidng", siding_length_ft=5000),
        station(None, "Bly Siding", siding_length_ft=7000),
    ]
    new = [replace(old[0], name="Ada Siding"), replace(old[1], siding_length_ft=9000)]
    assert sentences("stations", old, new) == [
        "Station: “Ada Sidng” is now “Ada Siding”.",
        "Bly Siding: siding length 7000 ft is now 9000 ft.",
    ]


def test_row_numbers_case_and_a_flag_that_cannot_be_seen_are_not_changes():
    old = station(1, "Ada  Jct.", passenger_station=True, page=3)
    assert (
        changes("stations", [old], [replace(old, name="ADA JCT", seq=9, passenger_station=None, page=4)])
        == ()
    )


def test_a_clearance_number_keeps_its_zeros():
    old = Clearance(railroad="NS", train_id="10R", clearance_number="0006")
    assert sentences("clearances", [old], [replace(old, clearance_number="006")]) == [
        "Train 10R, NS: clearance number 0006 is now 006."
    ]


def test_a_signal_is_known_by_its_code_or_else_by_its_place():
    old = [
        Signal(code="11E", name="CP 1", direction="east"),
        Signal(code="12W", name="CP 1", direction="west"),
    ]
    new = [replace(old[0], code="13E"), replace(old[1], track="2")]
    assert edits("signals", old, new) == [("changed", "code", "11E", "13E"), ("changed", "track", "all", "2")]


def test_a_height_limit_is_given_in_feet_and_inches():
    old = Restriction(measure="height_in", value=206.0, from_mp=9.0, to_mp=2.0)
    assert sentences("restrictions", [old], [replace(old, value=229.0)]) == [
        "Maximum height, MP 9.0 to MP 2.0: 17 ft 2 in is now 19 ft 1 in."
    ]


def with_control_point(mp, listed_at):
    return book(
        stations=[station(mp, "CP 9 (NS)")],
        landmarks=[Landmark(name="CP 9", mp=listed_at, dataset="crossings")],
        signals=[Signal(code="9E", name="CP 9", mp=mp, source_text="CP 9 9E")],
        equations=[Equation(from_mp=mp, to_mp=0.0)],
    )


def test_a_moved_control_point_is_said_once():
    found = compare_editions(with_control_point(9.8, 9.8), with_control_point(9.6, 9.6)).changes
    assert [change.dataset for change in found] == ["stations"]


def test_a_control_point_that_moves_only_in_another_list_is_reported():
    (change,) = compare_editions(with_control_point(9.8, 9.8), with_control_point(9.8, 9.6)).changes
    assert change.sentence == "CP 9 in the list of crossings: MP 9.8 is now MP 9.6."


def test_a_reworded_note_is_reported():
    old = Note(dataset="stations", label="2", text="Dispatched from Ada.")
    assert sentences("notes", [old], [replace(old, text="Dispatched from Bly.")]) == [
        "Note 2 in the list of stations: “Dispatched from Ada.” is now “Dispatched from Bly.”"
    ]


def test_a_table_that_no_dataset_took_is_compared_by_row():
    old = table(("Desk", "Channel"), ("East", "46"), ("West", "12"))
    assert sentences("tables", old, table(("Desk", "Channel"), ("Yard", "7"), ("East", "64"))) == [
        "Table row “Yard | 7” is added.",
        "Table row “East | 46” is now “East | 64”.",
        "Table row “West | 12” is removed.",
    ]


def test_the_contents_are_not_compared():
    old, new = (table(("Speeds", n), section=None) for n in "12")
    assert changes("tables", old, new) == ()


def test_merged_cells_and_a_repeated_header_are_not_changes():
    merged = [
        replace(c, row_span=2) if c.text == "46" else c
        for c in table(("Desk", "Ch"), ("East", "46"), ("West",))
    ]
    assert (
        changes("tables", merged, table(("Desk", "Ch"), ("East", "46"), ("Desk", "Ch"), ("West", "46"))) == ()
    )


def test_a_stations_code_capacity_and_second_milepost_are_compared():
    old = station(5.0, "Bly", code="BY", siding_length_cars=80, other_mp=105.0)
    assert sentences("stations", [old], [replace(old, code="BL", siding_length_cars=95, other_mp=105.2)]) == [
        "Bly, MP 5.0: code BY is now BL.",
        "Bly, MP 5.0: siding capacity 80 cars is now 95 cars.",
        "Bly, MP 5.0: second milepost MP 105.0 is now MP 105.2.",
    ]


def test_a_merged_cell_that_is_printed_again_on_a_new_page_is_no_change():
    rows = ("Road", "City"), ("Elm", "Ada"), ("Oak", "Ada")
    again = [replace(cell, page=1 + (cell.row == 2)) for cell in table(*rows)]
    assert changes("tables", again, table(*rows[:2], ("Oak",), page=1)) == ()
    assert len(changes("tables", table(*rows, page=1), table(*rows[:2], ("Oak",), page=1))) == 1
