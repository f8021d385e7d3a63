import pytest

from tests.classroom.classroom import Classroom


@pytest.fixture
def room(registry):
    return Classroom(registry, ["Ana", "Ben", "Cleo", "Dev"])
