"""Long books, scans and large editions, made for the occasion. Run these `apart`."""

import random
import time
from dataclasses import replace
from pathlib import Path

WORDS = (
    "train",
    "must",
    "stop",
    "at",
    "the",
    "signal",
    "crew",
    "siding",
    "switch",
    "before",
    "main",
    "track",
)


def write_repeated(book: Path, times: int, target: Path) -> None:
    import pypdfium2

    source, long = pypdfium2.PdfDocument(book), pypdfium2.PdfDocument.new()
    for _ in range(times):
        long.import_pages(source)
    long.save(target)


def write_scan(book: Path, pages: int, target: Path) -> int:
    """Pages from all through the book as a crooked black-and-white scan at 300 dpi. Gives their number."""
    import pypdfium2
    from PIL import Image

    source = pypdfium2.PdfDocument(book)
    pictures = []
    for index in sorted({step * len(source) // pages for step in range(pages)}):
        picture = source[index].render(scale=300 / 72).to_pil().convert("L")
        picture = picture.rotate(0.7, Image.Resampling.BICUBIC, fillcolor=255)
        pictures.append(picture.convert("1", dither=Image.Dither.NONE))
    pictures[0].save(target, save_all=True, append_images=pictures[1:], resolution=300)
    return len(pictures)


def time_comparison(size: int) -> float:
    """Seconds to compare two editions of so many crossings and rules, of which one in ten changes."""
    from milepost.diff import compare_editions
    from milepost.schemas.book import Edition
    from milepost.schemas.railroad import Crossing
    from milepost.schemas.text import Rule

    chance = random.Random(0)

    def words(count: int) -> str:
        return " ".join(chance.choices(WORDS, k=count))

    crossings = [
        Crossing(
            mp=index / 4, name=f"{words(2)} RD." if index % 3 else "PRIVATE CROSSING", page=1 + index // 30
        )
        for index in range(size)
    ]
    rules = [
        Rule(number=f"{n // 20 + 1}.{n % 20 + 1}", title=words(4), text=words(60), page=1 + n // 5)
        for n in range(size)
    ]
    old = Edition(document="line", edition="1", crossings=tuple(crossings), rules=tuple(rules))
    for index in range(0, size - 20, 20):
        crossings[index] = replace(crossings[index], mp=index / 4 + 0.02)
        crossings[index + 10] = replace(crossings[index + 10], name=f"{words(2)} AVE.")
        rules[index] = replace(rules[index], text=f"{rules[index].text} {words(5)}")
        rules[index + 10] = replace(rules[index + 10], number=f"{rules[index + 10].number}.1")
    new = replace(old, edition="2", crossings=tuple(crossings), rules=tuple(rules))

    def seconds() -> float:
        start = time.process_time()
        compare_editions(old, new)
        return time.process_time() - start

    return min(seconds() for _ in range(3))
