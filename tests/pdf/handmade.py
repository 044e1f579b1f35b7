"""The small speed table as a PDF written by hand, for what ReportLab cannot make."""

from tests.pdf.press import HEIGHT, ROWS, WIDTH, XS, YS, rules

FONTS = "/Font << /F 5 0 R /Z << /Type /Font /Subtype /Type1 /BaseFont /ZapfDingbats >> >>"
OFF, ON = "6 0 R", "7 0 R"
"""Two layers."""
FIRST = 8
"""The number of the first object that a test adds."""


def text(x, y, words, size=10):
    return f"BT /F {size} Tf {x} {y} Td ({words}) Tj ET\n"


def grid():
    return ".5 w " + "".join(f"{x0} {y0} m {x1} {y1} l S\n" for x0, y0, x1, y1 in rules())


def cells(rows=ROWS):
    places = (
        (x, y, cell) for y, row in zip(YS[1:], rows, strict=False) for x, cell in zip(XS, row, strict=False)
    )
    return "".join(text(x + 6, y + 6, cell) for x, y, cell in places if cell)


def with_speed(speed):
    """The rows, with another text in the place of the target speed."""
    return [*ROWS[:2], [ROWS[2][0], speed, ROWS[2][2]], *ROWS[3:]]


def stream(content, entries=""):
    return f"<< {entries} /Length {len(content)} >>\nstream\n{content}\nendstream"


def form(content, box=(0, 0, WIDTH, HEIGHT), entries="", resources=""):
    edges = " ".join(map(str, box))
    return stream(content, f"/Subtype /Form /BBox [{edges}] /Resources << {FONTS} {resources} >> {entries}")


def pdf(content, *objects, page="", resources="", catalog="", box=(0, 0, WIDTH, HEIGHT)):
    """One page, which inherits its size and its resources."""
    bodies = [
        f"<< /Type /Catalog /Pages 2 0 R {catalog}"
        f" /OCProperties << /OCGs [{OFF} {ON}] /D << /OFF [{OFF}] >> >> >>",
        f"<< /Type /Pages /Kids [3 0 R] /Count 1 /MediaBox [{' '.join(map(str, box))}]"
        f" /Resources << {FONTS} /Properties << /Off {OFF} /On {ON} >> {resources} >> >>",
        f"<< /Type /Page /Parent 2 0 R /Contents 4 0 R {page} >>",
        stream(content),
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
        "<< /Type /OCG /Name (Old) >>",
        "<< /Type /OCG /Name (New) >>",
        *objects,
    ]
    data, index = "%PDF-1.7\n", ""
    for number, body in enumerate(bodies, 1):
        index += f"{len(data):010} 00000 n \n"
        data += f"{number} 0 obj\n{body}\nendobj\n"
    size = len(bodies) + 1
    trailer = f"trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{len(data)}\n%%EOF\n"
    return f"{data}xref\n0 {size}\n0000000000 65535 f \n{index}{trailer}".encode("latin-1")
