from tests.app.conftest import here, milepost

__all__ = ["here", "milepost"]
