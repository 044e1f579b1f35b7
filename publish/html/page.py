"""A template as one self-contained HTML file."""

from base64 import b64encode
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from milepost.publish.html import wording

if TYPE_CHECKING:
    from jinja2 import Environment

_TEMPLATES = Path(__file__).parent / "templates"


def render(name: str, **values: object) -> str:
    """The page `name`, with the shared style and script and its own. No other script may run in it."""
    style, script = (
        "".join((_TEMPLATES / f"{part}.{kind}").read_text(encoding="utf-8") for part in ("page", name))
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
