"""The `speeds` dataset: tables and lines -> entries -> labelled entries -> rows."""

from milepost.extract.datasets.speeds.entries import SpeedList
from milepost.extract.datasets.speeds.lists import find_speed_lists
from milepost.extract.datasets.speeds.rows import read_speeds
from milepost.extract.datasets.speeds.station_page import station_page_speeds

__all__ = ["SpeedList", "find_speed_lists", "read_speeds", "station_page_speeds"]
