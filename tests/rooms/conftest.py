import pytest

from tests.rooms.classroom import Classroom


@pytest.fixture
def room(hall):
    return Classroom(hall, ["Ana", "Ben", "Cleo", "Dev"])
