import pytest

from tests.generated.trial import trial


@pytest.mark.parametrize("seed", range(48))
def test_a_book_drawn_by_lot_answers_every_question_rightly_and_raises_no_alarm(seed, tmp_path):
    assert set(trial(seed, tmp_path)) == {"right"}
