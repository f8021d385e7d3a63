"""The addresses at which phones can reach this server, found without sending anything."""

import socket
from ipaddress import ip_address
from urllib.parse import urlsplit

import psutil
import streamlit as st

from mechgame.server.services import services

_EVERYWHERE = (None, "", "0.0.0.0", "::")
_VIRTUAL = (
    "docker",
    "br-",
    "veth",
    "virbr",
    "vmnet",
    "vmware",
    "vbox",
    "virtualbox",
    "tun",
    "utun",
    "tap",
    "wg",
    "tailscale",
    "zt",
    "bridge",
)


def base_path() -> str:
    """Empty, or the sub-path with its leading slash."""
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


def _is_local(host: str | None) -> bool:
    try:
        address = ip_address(host or "")
    except ValueError:
        return host in (None, "localhost")
    return address.is_loopback or address.is_unspecified


def network_hosts() -> list[str]:
    """This machine's IPv4 addresses, with real networks before VPNs and virtual ones."""
    states = psutil.net_if_stats()
    found = [
        (name.lower().startswith(_VIRTUAL), ip_address(own.address).is_link_local, own.address)
        for name, addresses in psutil.net_if_addrs().items()
        if name in states and states[name].isup
        for own in addresses
        if own.family == socket.AF_INET and not _is_local(own.address)
    ]
    return [address for *_, address in sorted(found, key=lambda entry: entry[:2])]


def _url(host: str) -> str:
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    shown = f"[{host}]" if ":" in host else host
    return f"{scheme}://{shown}:{st.get_option('server.port')}{base_path()}"


def own_url() -> str:
    """For a browser on the server's machine."""
    bound = st.get_option("server.address")
    return _url("localhost" if bound in _EVERYWHERE else bound)


def phone_urls(browser_url: str | None = None) -> list[str]:
    """The likeliest first. Empty where only this machine can reach the server."""
    if public := services().public_url:
        return [public]
    seen = urlsplit(browser_url or "")
    if not _is_local(seen.hostname):
        return [f"{seen.scheme}://{seen.netloc}{base_path()}"]
    bound = st.get_option("server.address")
    hosts = network_hosts() if bound in _EVERYWHERE else [bound]
    return [_url(host) for host in hosts if not _is_local(host)]
