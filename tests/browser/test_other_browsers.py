import pytest

from tests.browser.other_browsers import firefox, webkit


@pytest.mark.parametrize("engine", [firefox, webkit])
def test_a_host_and_a_phone_play_a_round(server, tmp_path, engine):
    with engine(tmp_path) as (open_window, other_name):
        host = open_window(f"{server.url}/host")
        host.press("Open a room")
        host.sees("0 players in")
        code = host.evaluate("document.querySelector('.mg-code').textContent")
        # Under another name the server gets another cookie, and so sees another device.
        phone = open_window(f"http://{other_name}:{server.port}/join?room={code}")
        assert phone.evaluate("isSecureContext") == (other_name == "localhost")
        phone.type("Nickname", "Ana")
        phone.press("Join")
        host.sees("1 player in")
        host.press("Start round")
        phone.press("Sushi")
        phone.press("Seal my play")
        phone.sees("You played a vote for Sushi")
        phone.sees("Your vote")
