"""What the wall says while its server is down."""

from playwright.sync_api import expect

from tests.browser.driving import Visitors, open_room
from tests.support.servers import mechgame_server


def test_the_wall_blames_the_server_and_not_the_internet(browser, tmp_path):
    with mechgame_server(tmp_path) as server:
        visit = Visitors(browser, server.url)
        wall, code = open_room(visit)
        wall.goto(f"{server.url}/projector?room={code}")
        expect(wall.locator(".mg-projected")).to_be_visible()
        server.kill()
        dialog = wall.get_by_role("dialog")
        expect(dialog).to_be_visible()
        read_out = dialog.aria_snapshot()
        assert "The mechgame server is not answering" in read_out
        assert "internet" not in read_out
        server.start()
        expect(dialog).to_be_hidden()
        wall.context.close()
