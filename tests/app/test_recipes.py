import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
RECIPE = re.compile(r"```(python|sh)\n(.*?)```\n(?:\n```text\n(.*?)```)?", re.DOTALL)


def test_the_recipes_run_and_print_what_their_page_shows(here, capfd):
    (here / "samples").symlink_to(ROOT / "samples")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    recipes = RECIPE.findall((ROOT / "docs/recipes.md").read_text(encoding="utf-8"))
    assert sum(bool(shown) for _, _, shown in recipes) == 4
    for language, code, shown in recipes:
        if language == "python":
            exec(code, {})
        else:
            subprocess.run(["sh", "-ec", code], check=True, env={**os.environ, "PATH": path})
        printed = capfd.readouterr().out
        assert not shown or printed.split() == shown.split()
