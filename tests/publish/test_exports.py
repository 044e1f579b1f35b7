import csv
import io
import json
import sqlite3
import zipfile
from contextlib import closing
from datetime import datetime

import openpyxl
import pytest

from milepost.publish import workbook
from milepost.publish.exports import export
from milepost.schemas.book import DATASETS
from milepost.schemas.errors import OutputError
from milepost.schemas.text import Rule
from tests.publish.editions import book

AWKWARD = ["=1+1", "+1", "-1", "@SUM(A1)", " =A1", "#N/A", "'); DROP TABLE rules; --"]


def with_rules(*texts):
    return book(rules=tuple(Rule(text=text) for text in texts))


def csv_column(edition, dataset, column):
    text = export(edition, "csv")[f"{dataset}.csv"].decode()
    return [row[column] for row in csv.DictReader(io.StringIO(text, newline=""))]


def sheets(edition):
    return openpyxl.load_workbook(io.BytesIO(export(edition, "xlsx")["alder-valley-3.xlsx"]))


def cells(sheet, heading):
    return [cell for head, *column in sheet.columns if head.value.startswith(heading) for cell in column]


def test_csv_keeps_zeros_line_breaks_and_boxes():
    assert b',"12","00417",' in export(book(), "csv")["clearances.csv"]
    assert csv_column(book(), "rules", "text") == [book().rules[0].text]
    assert csv_column(book(), "speeds", "bbox") == ["[10.0, 20.5, 300.0, 31.0]", ""]


def test_an_empty_dataset_still_has_its_csv_header():
    assert export(book(), "csv")["signals.csv"].startswith(b'"document","edition","code"')


def test_csv_text_cannot_be_taken_for_a_formula():
    expected = [f"'{text}" for text in AWKWARD[:5]] + AWKWARD[5:]
    assert csv_column(with_rules(*AWKWARD), "rules", "text") == expected


def test_json_lines_keep_types_and_exact_text():
    files = export(with_rules(*AWKWARD, "a\u2028b"), "jsonl")
    rows = {name: [json.loads(line) for line in text.decode().splitlines()] for name, text in files.items()}
    assert [row["text"] for row in rows["rules.jsonl"]] == [*AWKWARD, "a\u2028b"]
    assert [(r["mph"], r["bbox"]) for r in rows["speeds.jsonl"]] == [(60, [10, 20.5, 300, 31]), (None, None)]
    assert rows["documents.jsonl"][0]["effective_date"] == "2024-03-01"


def test_sqlite_has_a_typed_table_for_each_dataset(tmp_path):
    (tmp_path / "db").write_bytes(export(with_rules(*AWKWARD), "sqlite")["alder-valley-3.sqlite"])
    with closing(sqlite3.connect(tmp_path / "db")) as database:

        def column(query):
            return [value for (value,) in database.execute(query)]

        assert column("select name from sqlite_master") == list(DATASETS)
        assert column("select text from rules") == AWKWARD
        assert column("select clearance_number from clearances") == ["00417", None]
        assert column("select mph from speeds where to_mp < 10") == [60]
        assert column("select effective_date from documents") == ["2024-03-01"]


def test_the_workbook_has_a_sheet_a_dataset_with_frozen_headers_and_fitted_widths():
    found = sheets(with_rules("word " * 100))
    assert found.sheetnames == list(DATASETS)
    assert {sheet.freeze_panes for sheet in found} == {"A2"}
    widths = [found["rules"].column_dimensions[letter].width for letter in "ABF"]
    assert widths == [16, 11, 60]


def test_workbook_cells_keep_their_types():
    found = sheets(book())
    assert [cell.value for cell in cells(found["clearances"], "clearance_number")] == ["00417", None]
    assert [cell.value for cell in cells(found["speeds"], "mph")] == [60, None]
    assert cells(found["documents"], "effective_date")[0].value == datetime(2024, 3, 1)


def test_workbook_text_stays_text():
    found = cells(sheets(with_rules(*AWKWARD, "bell\a"))["rules"], "text")
    assert [(cell.value, cell.data_type) for cell in found] == [(t, "s") for t in [*AWKWARD, "bell\ufffd"]]


def test_text_too_long_for_a_cell_goes_on_in_the_next_column():
    text = "0123456789" * 7000
    assert "".join(cell.value for cell in cells(sheets(with_rules(text))["rules"], "text")) == text


def test_a_dataset_too_long_for_a_sheet_is_refused(monkeypatch):
    monkeypatch.setattr(workbook, "MAX_ROWS", 2)
    with pytest.raises(OutputError, match="`rules` has more rows than Excel's"):
        export(with_rules("a", "b", "c"), "xlsx")


def test_a_workbook_does_not_hold_the_time_of_writing():
    with zipfile.ZipFile(io.BytesIO(export(book(), "xlsx")["alder-valley-3.xlsx"])) as archive:
        assert {entry.date_time[0] for entry in archive.infolist()} == {1980}
    assert sheets(book()).properties.modified.year == 1980
