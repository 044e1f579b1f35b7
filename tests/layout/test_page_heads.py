from dataclasses import replace

from milepost.extract.geometry import Box, Word
from milepost.extract.layout import assemble, lay_out
from tests.layout.pages import page, read, words

BODY = "Crews of train {0} must read the board before they go out."


def book(*heads):
    return [page(f"{head}\n\n\n{BODY.format('ABCDE'[n - 1])}", n, top=30) for n, head in enumerate(heads, 1)]


def titles(pages):
    return [text for text in read(*pages) if not text.startswith("Crews")]


def test_a_title_is_parted_from_the_page_number_beside_it():
    assert titles(book("*1     *ADA LINE", "*BLY LINE       *2", "*3     *COLE LINE")) == [
        "ADA LINE",
        "BLY LINE",
        "COLE LINE",
    ]


def test_a_running_title_heads_its_first_page_and_is_furniture_on_the_others():
    pages = book(*(f"Book No. 7                  *{name} LINE" for name in ("ADA", "ADA", "BLY", "BLY")))
    assert titles(pages) == ["ADA LINE", "BLY LINE"]
    furniture = assemble([lay_out(one) for one in pages]).furniture
    assert [line.place.page for line in furniture if "BLY LINE" in line.text] == [4]


def test_a_title_that_the_next_page_repeats_does_not_cut_the_list_under_it():
    first = page("*ADA LINE\n\nAda ..........    10\nBly ..........    20", 1, top=30)
    second = page("*ADA LINE\n\nCole .........    30\nDale .........    40", 2, top=30)
    others = [page("Notes on the line.", number) for number in (3, 4, 5)]
    assert read(first, second, *others)[:2] == [
        "ADA LINE",
        [["Ada", "10"], ["Bly", "20"], ["Cole", "30"], ["Dale", "40"]],
    ]


def test_a_footer_in_small_print_is_furniture_though_the_text_touches_it():
    def sheet(number, chapter):
        body = page(BODY.format("ABCDE"[number - 1]), number, top=745 - 2 * number)
        foot = Word(chapter, 200, 755, 240, 762, 7)
        return replace(body, words=(*body.words, foot))

    assert titles([sheet(n, name) for n, name in enumerate(["Signals"] * 4 + ["Brakes"], 1)]) == []
    assert not any("Signals" in text for text in read(*(sheet(n, "Signals") for n in range(1, 5))))


def test_a_line_in_a_drawing_is_marked_as_its_label():
    text = "*1. Couplers\n\n\n                    *1. Knuckle"
    blocks = assemble([lay_out(page(text, figures=(Box(120, 220, 300, 330),)))]).blocks
    assert [block.lines[0].in_figure for block in blocks] == [False, True]


def test_a_footer_runs_with_its_page_s_number_or_without():
    def sheet(number):
        foot = words("Alder Railway No. 4" + f"{number * 3:30}" * (number % 2), top=760)
        body = page(BODY.format("ABCDE"[number - 1]), number * 3)
        return replace(body, words=(*body.words, *foot))

    assert not any("Alder" in text for text in read(*map(sheet, range(1, 6))))
