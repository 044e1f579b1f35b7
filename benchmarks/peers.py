"""What each other library does to a PDF: `python -m benchmarks.peers NAME FILE`."""

import sys


def with_pdfplumber(path: str) -> None:
    import pdfplumber

    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            page.extract_text()
            page.extract_tables()
            page.close()


def with_camelot(path: str) -> None:
    import camelot

    camelot.read_pdf(path, pages="all", flavor="lattice")


def with_tablers(path: str) -> None:
    import tablers

    with tablers.Document(path) as document:
        for page in document.pages():
            tablers.find_tables(page, extract_text=True)


PEERS = {"pdfplumber": with_pdfplumber, "Camelot": with_camelot, "tablers": with_tablers}

if __name__ == "__main__":
    PEERS[sys.argv[1]](sys.argv[2])
