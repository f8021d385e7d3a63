import pytest

from mechgame.rooms.hall import Hall
from mechgame.rooms.store.database import Database
from tests.rooms.classroom import Classroom


@pytest.fixture
def hall(tmp_path):
    opened = Hall(Database(tmp_path))
    yield opened
    opened.store.database.close()


@pytest.fixture
def room(hall):
    return Classroom(hall, ["Ana", "Ben", "Cleo", "Dev"])
