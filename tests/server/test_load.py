import asyncio
import subprocess
import sys

from tests.benchmark_commands import run_benchmark
from tests.support.live_room import LiveRoom
from tests.support.servers import mechgame_server


def test_a_server_killed_while_two_hundred_phones_submit_loses_and_doubles_nothing(tmp_path):
    async def lecture(server):
        room = LiveRoom(server, pause=0)
        await room.join(200)
        timings = await room.play_round("random-dictator", kill=True)
        await room.close()
        assert len(room.cut_off) == 2  # amid the votes, and amid the numbers
        return room.acknowledged, timings.lost

    with mechgame_server(tmp_path) as server:
        assert asyncio.run(asyncio.wait_for(lecture(server), 180)) == (400, 0)


def test_the_hall_benchmark_reports_its_figures():
    figures = run_benchmark("hall", "--players", 3, "--idle", 0.1, "--json")
    assert figures["lost"] == 0 and figures["idle_cpu_percent"] >= 0
    assert min(figures[name] for name in ("reveal_p95", "floor_reveal_p95", "submit_p95")) > 0


def test_a_room_loads_neither_pandas_nor_charts():
    script = """if True:
        import sys, mechgame.ui.shell, mechgame.server.app, mechgame.ui.classroom.host
        heavy = ("pandas", "altair", "vl_convert", "pyarrow")
        print([name for name in heavy if name in sys.modules])"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
