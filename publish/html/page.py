"""A template as one self-contained HTML file."""

from base64 import b64encode
from collections.abc import Sequence
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from milepost.publish.html import wording

if TYPE_CHECKING:
    from jinja2 import Environment

_TEMPLATES = Path(__file__).parent / "templates"


def render(name: str, more: Sequence[str] = (), /, **values: object) -> str:
    """The page `name`, with the shared style and script, its own and `more`. No other script may run."""
    files = ["page.css", "page.js", f"{name}.css", f"{name}.js", *more]
    style, script = (
        "".join((_TEMPLATES / file).read_text(encoding="utf-8") for file in files if file.endswith(kind))
        for kind in ("css", "js")
    )
    script_hash = b64encode(sha256(script.encode()).digest()).decode()
    template = _environment().get_template(f"{name}.html")
    return template.render(values, style=style, script=script, script_hash=script_hash)


@cache
def _environment() -> "Environment":
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: "" if value is None else value,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals["say"] = wording
    return environment
