"""The addresses at which phones can reach this server, found without sending anything."""

import re
import socket
from ipaddress import ip_address
from urllib.parse import unquote, urlsplit

import psutil
import streamlit as st

from mechgame.server.services import services

_EVERYWHERE = (None, "", "0.0.0.0", "::")
_VIRTUAL = re.compile(
    # Containers and virtual machines, tunnels, and then the names that Windows gives them.
    r"^(docker|br-|bridge|veth|virbr|vmnet|vbox|lx[cd]|cni|podman)"
    r"|^(u?tun|tap|ppp|ipsec|wg|zt|feth|ham|gpd|cscotun)"
    r"|vpn|virtual|vmware|wintun|wireguard|tailscale|zerotier|nordlynx|mullvad|cloudflare|bluetooth",
    re.IGNORECASE,
)


def base_path() -> str:
    """What Streamlit's own `server.baseUrlPath` puts before every route: usually nothing."""
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


def public_path() -> str:
    """Empty, or the public URL's sub-path with its leading slash."""
    return unquote(urlsplit(services().public_url or "").path)


def _is_local(host: str | None) -> bool:
    try:
        address = ip_address(host or "")
    except ValueError:
        return host in (None, "localhost")
    return address.is_loopback or address.is_unspecified


def network_hosts() -> list[str]:
    """This machine's IPv4 addresses, with real networks before VPNs and virtual ones."""
    states = psutil.net_if_stats()
    found = []
    for name, addresses in psutil.net_if_addrs().items():
        # A tunnel can have any name on Windows, but it has no hardware address.
        is_tunnel = all(own.family != psutil.AF_LINK for own in addresses)
        found += [
            ((bool(_VIRTUAL.search(name)), is_tunnel, ip_address(own.address).is_link_local), own)
            for own in addresses
            if name in states and states[name].isup
            if own.family == socket.AF_INET and not _is_local(own.address)
        ]
    return [own.address for _, own in sorted(found, key=lambda entry: entry[0])]


def _url(host: str) -> str:
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    shown = f"[{host}]" if ":" in host else host
    return f"{scheme}://{shown}:{st.get_option('server.port')}{public_path() or base_path()}"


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
        return [f"{seen.scheme}://{seen.netloc}{seen.path.rpartition('/')[0]}"]
    bound = st.get_option("server.address")
    hosts = network_hosts() if bound in _EVERYWHERE else [bound]
    return [_url(host) for host in hosts if not _is_local(host)]
