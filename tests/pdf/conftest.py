import pytest

from milepost.extract.reader import ReadOptions, read_document


@pytest.fixture
def read(tmp_path):
    """Reads a PDF, given as bytes, into a document."""

    def read(pdf, **options):
        (tmp_path / "book.pdf").write_bytes(pdf)
        return read_document(tmp_path / "book.pdf", ReadOptions(**options))

    return read


@pytest.fixture
def no_ocr(monkeypatch):
    monkeypatch.setattr("milepost.extract.scan.find_spec", lambda name: None)
