"""A series on a real server, with simulated phones."""

import asyncio

from tests.support.live_series import LiveSeries
from tests.support.servers import mechgame_server


def test_a_server_killed_amid_a_series_loses_no_play_and_no_point(tmp_path):
    async def lecture(server):
        room = LiveSeries(server, pause=0, rounds=2)
        await room.join(60)
        rounds = [len(waits) async for waits in room.play(kill=True)]
        await room.close()
        return rounds, len(room.cut_off), room.count_lost()

    with mechgame_server(tmp_path) as server:
        assert asyncio.run(asyncio.wait_for(lecture(server), 180)) == ([60, 60], 1, 0)
