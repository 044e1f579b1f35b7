from milepost.publish.html import review_page
from milepost.publish.html.lines import Trains, lines_of
from milepost.publish.html.train_graphs import WIDTH, train_graphs
from milepost.schemas.railroad import Call, Operation
from tests.html.books import MARKUP, blank_page, edition, speed


def run(train, **times):
    calls = enumerate(times.items(), 1)
    return tuple(Call(train_id=train, seq=n, station=name, departs=time, page=1) for n, (name, time) in calls)


def test_stations_are_spaced_by_milepost_and_times_by_the_clock():
    (graph,) = train_graphs(edition(schedules=run("2", Dover="09:00", Brill="09:30", Avon="10:30")))
    assert [(level.name, round(level.y / graph.levels[-1].y * 45)) for level in graph.levels] == [
        ("Avon", 0),
        ("Brill", 37),
        ("Dover", 45),
    ]
    ((points, down),) = graph.threads
    assert ([point.x / WIDTH for point in points], down) == ([0, 0.25, 0.75], False)


def test_a_run_past_midnight_leaves_by_one_edge_and_comes_in_by_the_other():
    (graph,) = train_graphs(edition(schedules=run("9", Avon="23:00", Elsewhere="01:00")))
    hours = [[round(point.x / WIDTH * 24) for point in thread.points] for thread in graph.threads]
    assert (hours, graph.to_scale) == ([[23, 25], [-1, 1]], False)


def test_a_time_on_the_chart_and_a_method_lead_to_their_pages(show):
    book = edition(
        schedules=run(MARKUP, Avon="09:00", Brill="09:40"),
        operations=(Operation(method="CTC", from_mp=0, to_mp=30, page=3),),
    )
    page = show(review_page(book, blank_page))
    page.click(".thread circle >> nth=1")
    assert (page.inner_text("#where"), page.text_content(".thread text")) == ("Page 1", MARKUP)
    page.click("#charts >> text=CTC >> visible=true")
    assert page.inner_text("#where") == "Page 3"


def test_a_types_trace_has_its_own_figure_and_elsewhere_its_classes():
    speeds = [speed(0, 5, 50), speed(5, 9, 40), speed(0, 5, 70, train_type="Talgo")]
    steps = lines_of(None, {"speeds": speeds})[None].steps(Trains("passenger", None, None, "Talgo"))
    assert [step[:3] for step in steps] == [(0, 5, 70), (5, 9, 40)]
