"""The host's page outlives the order in which Streamlit can send a page and its live part."""

from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from mechgame.server.kit import kit_url
from tests.browser.driving import click, sees, settled


def send_live_parts_last(page):
    """As when a play arrives while the whole page is running."""

    def connect(browser):
        held = []

        def forward(frame):
            message = ForwardMsg.FromString(frame)
            # The stage is large, so a repeat of it comes as a reference that names no fragment.
            if message.delta.fragment_id or (held and message.ref_hash):
                held.append(frame)
                return
            browser.send(frame)
            while held and message.HasField("script_finished"):
                browser.send(held.pop(0))

        browser.connect_to_server().on_message(forward)

    page.route_web_socket("**/stream", connect)


def test_the_hosts_tabs_stay_when_the_stage_arrives_after_the_page(visit):
    host = visit("host")
    click(host, "Open a room")
    code = host.locator(".mg-code").inner_text()
    late = visit(f"host?room={code}", beside=host, before=send_live_parts_last)
    late.get_by_role("tab", name="Results").click()
    sees(late, "Rounds appear here")
    settled(late)
    expect(late.locator(".mg-code")).to_have_text(code)
    expect(late.get_by_role("tab")).to_have_count(4)


def test_a_view_is_taken_down_only_once_it_has_left_the_page(visit):
    host = visit("host")
    click(host, "Open a room")
    shown = host.locator(".mg-code").evaluate(
        """async (code, kit) => {
            const { dispose } = await import(new URL(`${kit}/ui/bridge/mount.js`, location.href))
            const parent = code.closest("[data-testid=stBidiComponentRegular]")
            await dispose(parent)
            const onThePage = parent.contains(code)
            parent.remove()
            await dispose(parent)
            return [onThePage, parent.contains(code)]
        }""",
        kit_url(),
    )
    assert shown == [True, False]
