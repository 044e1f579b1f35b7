from datetime import date
from pathlib import Path

import duckdb
import frictionless
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given
from hypothesis import strategies as st

import milepost
from milepost.publish.parquet import load_edition
from milepost.publish.store import pack, store
from milepost.schemas import dictionary
from milepost.schemas.arrow import from_table, to_table
from milepost.schemas.book import DATASETS, Edition
from milepost.schemas.errors import InputError
from milepost.schemas.railroad import Station
from milepost.schemas.text import Identity
from tests.publish.editions import book, reissued

NUMBERS = st.floats(allow_nan=False, allow_infinity=False)
STATIONS = st.builds(
    Station,
    seq=st.integers(-(2**63), 2**63 - 1),
    name=st.text(),
    mp=st.none() | NUMBERS,
    notes=st.none() | st.text(),
    passenger_station=st.none() | st.booleans(),
    bbox=st.none() | st.tuples(NUMBERS, NUMBERS, NUMBERS, NUMBERS),
)


@pytest.fixture
def folder(tmp_path):
    return store(pack(book()), tmp_path)


def rewrite(path, change):
    pq.write_table(change(pq.read_table(path)), path)


@given(st.lists(STATIONS, max_size=6))
def test_any_rows_come_back_from_arrow_unchanged(stations):
    table = to_table(Station, stations, "d", "1")
    table.validate(full=True)
    assert list(from_table(Station, table)) == stations


def test_dates_are_date32_also_before_1970():
    table = to_table(Identity, [Identity(effective_date=date(1948, 9, 26))], "d", "1")
    assert table["effective_date"].equals(pa.chunked_array([[date(1948, 9, 26)]], pa.date32()))


def test_parquet_fields_carry_descriptions_and_units(folder):
    schemas = {name: pq.read_schema(folder / f"{name}.parquet") for name in DATASETS}
    assert all(field.metadata[b"description"] for schema in schemas.values() for field in schema)
    assert schemas["speeds"].field("mph").metadata[b"unit"] == b"mph"


def test_frictionless_accepts_the_folder_and_notices_a_wrong_type(folder):
    report = frictionless.validate(folder / "datapackage.json")
    assert report.flatten(["type", "message"]) == []
    assert [task.name for task in report.tasks] == list(DATASETS)
    rewrite(folder / "speeds.parquet", lambda t: t.set_column(t.column_names.index("mph"), "mph", t["kind"]))
    assert not frictionless.validate(folder / "datapackage.json", name="speeds").valid


def test_each_dataset_reads_as_one_table_across_books_empty_ones_included(tmp_path, folder):
    store(pack(Edition(document="a-rulebook", edition="1")), tmp_path)
    store(pack(book(edition="4")), tmp_path)
    with duckdb.connect() as database:
        for name in DATASETS:
            rows = 2 * len(book().rows(name)) + (name == "documents")
            assert len(database.read_parquet(f"{tmp_path}/*/*/{name}.parquet").fetchall()) == rows
            assert len(pd.read_parquet(sorted(tmp_path.glob(f"*/*/{name}.parquet")))) == rows
        speeds = database.sql(f"select edition, mph from '{tmp_path}/*/*/speeds.parquet' order by all")
        assert speeds.fetchall() == [("3", 60), ("3", None), ("4", 60), ("4", None)]


def test_pandas_reads_the_files_with_nullable_types(folder):
    speeds = pd.read_parquet(folder / "speeds.parquet")
    assert speeds.mph.tolist() == [60, pd.NA]
    types = speeds.dtypes[["mph", "from_mp", "is_restriction", "regime"]]
    assert list(map(str, types)) == ["Int64", "Float64", "boolean", "string"]


def test_a_newer_format_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"format_version 99.*install a newer Milepost"):
        load_edition(store(pack(reissued(format_version=99)), tmp_path))


def test_a_column_added_later_is_ignored_and_a_missing_one_takes_its_default(folder):
    rewrite(folder / "stations.parquet", lambda t: t.drop_columns("symbols").append_column("x", t["seq"]))
    assert load_edition(folder) == book()


def test_a_dataset_saved_again_by_pandas_still_loads(folder):
    pd.read_parquet(folder / "speeds.parquet").astype({"mph": float}).to_parquet(folder / "speeds.parquet")
    assert load_edition(folder) == book()


@pytest.mark.parametrize(
    "damage",
    [
        Path.unlink,
        lambda path: path.write_bytes(path.read_bytes()[:200]),
        lambda path: rewrite(path, lambda table: table.drop_columns("kind")),
        lambda path: rewrite(path, lambda t: t.drop_columns("mph").append_column("mph", t["kind"])),
        lambda path: rewrite(path, lambda t: t.drop_columns("kind").append_column("kind", t["track"])),
        lambda path: rewrite(path, lambda t: t.drop_columns("track").append_column("track", t["regime"])),
    ],
)
def test_a_damaged_dataset_is_named(folder, damage):
    damage(folder / "speeds.parquet")
    with pytest.raises(InputError, match=r"^\S+speeds\.parquet: [^\n]+$"):
        load_edition(folder)


@pytest.mark.parametrize(("name", "text"), dictionary.pages().items(), ids=list(dictionary.pages()))
def test_the_generated_docs_are_current(name, text):
    assert (Path(__file__).parents[2] / "docs" / name).read_text(encoding="utf-8") == text, "run `make docs`"


def test_a_folder_stored_as_version_1_opens_whole():
    """These files are never written again."""
    folder = Path(__file__).with_name("version-1")
    stored = {file.stem: pq.read_table(file) for file in folder.glob("*.parquet")}
    opened = milepost.read(folder)
    assert len(stored) == 17
    for name, table in stored.items():
        assert opened.arrow[name].select(table.column_names).to_pylist() == table.to_pylist()
    assert opened.speed_at(4.2, train_class="freight") == 25


def test_a_dataset_of_many_megabytes_becomes_a_sound_table():
    rows = tuple(Station(seq=k, name="é" * 200, mp=k / 2 if k % 3 else None) for k in range(30_000))
    table = to_table(Station, rows, "alder", "3")
    table.validate(full=True)
    assert from_table(Station, table) == rows
