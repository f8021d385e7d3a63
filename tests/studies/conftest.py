import pytest

from mechgame.rooms.hall import Hall
from mechgame.rooms.store.database import Database


@pytest.fixture
def hall(tmp_path):
    database = Database(tmp_path / "data")
    yield Hall(database)
    database.close()
