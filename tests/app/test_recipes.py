import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
RECIPE = re.compile(r"```(python|sh)\n(.*?)```\n(?:\n```text\n(.*?)```)?", re.DOTALL)


@pytest.mark.parametrize(("page", "outputs"), [("recipes.md", 5), ("first-book.md", 6)])
def test_the_page_runs_and_prints_what_it_shows(here, capfd, page, outputs):
    """In what a page shows, `...` stands for any text."""
    (here / "samples").symlink_to(ROOT / "samples")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    recipes = RECIPE.findall((ROOT / "docs" / page).read_text(encoding="utf-8"))
    assert sum(bool(shown) for _, _, shown in recipes) == outputs
    for language, code, shown in recipes:
        if language == "python":
            exec(code, {})
        else:
            subprocess.run(["sh", "-ec", code], check=True, env={**os.environ, "PATH": path})
        printed = capfd.readouterr().out
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert not shown or doctest.OutputChecker().check_output(shown, printed, flags), printed
