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
        host.choose("Pick a number below 10")
        host.press("Start round")
        phone.type("Your number", "7")
        phone.press("Seal my play")
        phone.sees("You played number 7")
        host.press("Reveal")
        phone.sees("add up to 7")
        phone.sees("This phone checked the round")
