"""Networks loaded into the real ALTRIOS (BSD-3-Clause), which `make test` installs beside the environment."""

import json
import sys
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from pathlib import Path

import pytest

from milepost.publish.store import pack, store
from tests.publish.editions import line, speed

MILE, MPH = 1609.344, 0.44704


@pytest.fixture(scope="module")
def altrios():
    """The compiled core, whose classes `altrios` exports. Its Python half needs the libraries left out."""
    package = PathFinder.find_spec("altrios", [str(Path(sys.prefix, "altrios")), *sys.path])
    if not package:
        pytest.skip("altrios is not installed: `make test` does that on Python 3.11")
    spec = PathFinder.find_spec("altrios_pyo3", package.submodule_search_locations)
    return module_from_spec(spec)


@pytest.fixture
def network(milepost, here, altrios):
    speeds = speed(10, 20, 40), speed(14, 14, 10), speed(17, 18, 25, direction="west")
    folder = store(pack(line(*speeds)), here)
    options = "--direction east --from 10 --to 20 --format altrios --out network.json"
    run = milepost("profile", folder, "--class", "freight", *options.split())
    assert (run.status, "flat and straight" in run.err) == (0, True)
    return altrios.Network.from_file("network.json")


def test_each_link_of_the_pair_has_the_speeds_of_its_own_direction(network):
    _, there, back = json.loads(network.to_json())[1]

    def limits(link):
        found = (limit.values() for limit in link["speed_set"]["speed_limits"])
        return [(round(a / MILE, 6), round(b / MILE, 6), round(mps / MPH, 6)) for a, b, mps in found]

    assert limits(there) == [(0, 4, 40), (4, 4, 10), (4, 10, 40)]
    assert limits(back) == [(0, 2, 40), (2, 3, 25), (3, 6, 40), (6, 6, 10), (6, 10, 40)]


def test_a_simulated_train_slows_for_the_diamond(altrios, network, here):
    headings = (
        "Offset (m),Is Front End,Grid Emissions Region,Electricity Price Region,Liquid Fuel Price Region"
    )
    (here / "ends.csv").write_text(f"Location ID,Link Index,{headings}\nA,1,0,FALSE,,,\nB,1,0,FALSE,,,\n")
    car = altrios.RailVehicle.from_file(
        Path(altrios.__file__).parent / "resources/rolling_stock/Manifest_Empty.yaml"
    )
    builder = altrios.TrainSimBuilder(
        train_id="1",
        origin_id="A",
        destination_id="B",
        train_config=altrios.TrainConfig(rail_vehicles=[car], n_cars_by_type={"Manifest_Empty": 20}),
        loco_con=altrios.Consist([altrios.Locomotive.default()] * 2),
    )
    train = builder.make_speed_limit_train_sim(altrios.import_locations("ends.csv"), save_interval=1)
    Path("links.json").write_text(json.dumps(json.loads(network.to_json())[1]))
    train.extend_path("links.json", [altrios.LinkIdx(1)])
    train.walk()
    history = json.loads(train.to_json())["history"]
    run = list(zip(history["offset_meters"], history["speed_meters_per_second"], strict=True))
    assert max(mps for at, mps in run if 4 * MILE <= at <= 4.1 * MILE) / MPH == pytest.approx(10, abs=0.5)
    assert max(mps for _, mps in run) / MPH == pytest.approx(40, abs=0.5)
