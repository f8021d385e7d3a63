"""A room's export can be analysed as it is."""

from mechgame.classroom.exports.archive import Archive
from mechgame.classroom.exports.export import room_sheets
from mechgame.classroom.rooms.human_numbers import human_numbers
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.files.reading.sequences import read_sequences
from mechgame.web.codes import hashed
from mechgame.web.sheets import to_csv, to_xlsx


def test_it_gives_the_draws_that_the_lab_takes_from_the_room(registry, room):
    for preset in PRESETS:
        room.start(preset)
        room.finish(absent=[3])
    typed = [d for d in human_numbers(registry, hashed("host"), room.code).draws if d.range > 1]
    sheets = room_sheets(Archive(room.host))
    for write in (to_csv, to_xlsx):
        draws = [draw for draw in read_sequences(write(*sheets)).draws if draw.range > 1]
        assert draws == sorted(typed, key=lambda draw: draw.player) != []
