import os
import subprocess
import sys

_PRINT_BOTH = """
from milepost.publish.html import change_report, review_page
from tests.html.books import blank_page, difference, edition
print(ascii(change_report(difference()) + review_page(edition(), blank_page)))
"""


def test_the_pages_do_not_depend_on_the_order_of_hashing(pytestconfig):
    def pages(seed):
        env = os.environ | {"PYTHONHASHSEED": seed}
        return subprocess.check_output(
            [sys.executable, "-c", _PRINT_BOTH], cwd=pytestconfig.rootpath, env=env
        )

    assert pages("1") == pages("2")
