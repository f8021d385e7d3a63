import gzip
import re


def test_a_page_sets_a_cookie_that_scripts_cannot_read(fetch):
    for path in ("/join", "/host"):
        assert "HttpOnly; SameSite=Lax" in fetch(path).headers["set-cookie"]


def test_the_front_end_is_compressed_for_those_who_ask(fetch):
    path = re.search(r'src="\.(/static/[^"]+\.js)"', fetch("/").body.decode())[1]
    plain = fetch(path).body
    for _ in ("fetched", "kept"):
        assert gzip.decompress(fetch(path, accept_encoding="gzip").body) == plain
    assert "content-encoding" not in fetch("/static/js/absent.js", accept_encoding="gzip").headers


def test_a_channel_from_before_a_restart_reports_a_move_and_nothing_else(fetch):
    assert fetch("/api/wait?channel=old&version=3").body == b"moved"
    assert fetch("/api/wait?channel=old&version=x").status == 400


def test_an_unknown_host_key_makes_nobody_a_host(fetch):
    assert fetch("/api/host/guess").headers["location"] == "../../host?link=spent"


def test_a_sub_path_may_be_kept_or_stripped_and_its_slashes_are_mended(fetch):
    assert fetch("/games/join").body == fetch("/join").body
    assert fetch("/games/_stcore/health").body == fetch("/_stcore/health").body == b"ok"
    assert fetch("/games").headers["location"] == "./games/"
    assert fetch("/games/join/?room=X").headers["location"] == "../join?room=X"
    assert fetch("//elsewhere.test/").headers["location"] == "../elsewhere.test"


def test_another_site_cannot_post(fetch):
    assert fetch("/api/projector/CCCCC", b"").status == 204
    assert fetch("/api/projector/CCCCC", b"", origin="http://elsewhere.test").status == 403
