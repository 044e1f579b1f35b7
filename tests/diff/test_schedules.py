from dataclasses import replace

from milepost.diff import compare_editions
from milepost.schemas.railroad import Call
from tests.diff.books import book, changes, sentences, station


def run(train, *times, **columns):
    calls = enumerate(zip(("Ada", "Bly", "Cole"), times, strict=True), 1)
    return [Call(train_id=train, seq=n, station=name, departs=time, **columns) for n, (name, time) in calls]


FIVE = run("5", "09:00", "09:20", "09:45", days="Daily")


def test_a_time_and_a_stop_are_compared():
    new = [FIVE[0], replace(FIVE[1], departs="09:25", stop="flag"), FIVE[2]]
    assert sentences("schedules", FIVE, new) == [
        "Train 5 at Bly: departure 09:20 is now 09:25.",
        "Train 5 at Bly: no stop is now a flag stop.",
    ]


def test_a_trains_days_and_number_are_said_once():
    assert sentences("schedules", FIVE, [replace(call, train_id="15", days="Sunday") for call in FIVE]) == [
        "Train 15: number 5 is now 15.",
        "Train 15: days Daily are now Sunday.",
    ]


def test_a_new_train_is_one_change_with_its_times_under_it():
    (change,) = changes("schedules", FIVE, FIVE + run("7", "17:00", "17:20", "17:45"))
    assert change.sentence == "Train 7 (Ada 17:00 to Cole 17:45) is added."
    assert "Train 7 at Bly: 17:20 is added." in change.consequences.splitlines()


def test_a_renamed_station_takes_its_times_along():
    old = book(stations=[station(5, "Bly")], schedules=FIVE)
    new = book(stations=[station(5, "Dell")], schedules=[FIVE[0], replace(FIVE[1], station="Dell"), FIVE[2]])
    assert [change.dataset for change in compare_editions(old, new).changes] == ["stations"]
