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
    # The lines match containers and virtual machines, tunnels, and Windows's names for both.
    r"^(docker|br-|bridge|veth|virbr|vmnet|vbox|lx[cd]|cni|podman)"
    r"|^(u?tun|tap|ppp|ipsec|wg|zt|feth|ham|gpd|cscotun)"
    r"|vpn|virtual|vmware|wintun|wireguard|tailscale|zerotier|nordlynx|mullvad|cloudflare|bluetooth",
    re.IGNORECASE,
)


def base_path() -> str:
    """Return the prefix that Streamlit's `server.baseUrlPath` gives every route, usually empty."""
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


def public_path() -> str:
    """Return the public URL's sub-path with its leading slash, or an empty string."""
    return unquote(urlsplit(services().public_url or "").path)


def _is_local(host: str | None) -> bool:
    try:
        address = ip_address(host or "")
    except ValueError:
        return host in (None, "localhost")
    return address.is_loopback or address.is_unspecified


def network_hosts() -> list[str]:
    """Return this machine's IPv4 addresses, with real networks before VPNs and virtual ones."""
    states = psutil.net_if_stats()
    found = []
    for name, addresses in psutil.net_if_addrs().items():
        # A tunnel can have any name on Windows, but it has no hardware address.
        is_tunnel = all(address.family != psutil.AF_LINK for address in addresses)
        hosts = [address.address for address in addresses if address.family == socket.AF_INET]
        found += [
            ((bool(_VIRTUAL.search(name)), is_tunnel, ip_address(host).is_link_local), host)
            for host in hosts
            if name in states and states[name].isup and not _is_local(host)
        ]
    return [host for _, host in sorted(found, key=lambda entry: entry[0])]


def _url(host: str) -> str:
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    shown = f"[{host}]" if ":" in host else host
    return f"{scheme}://{shown}:{st.get_option('server.port')}{public_path() or base_path()}"


def local_url() -> str:
    """Return the address that a browser on the server's machine should open."""
    bound = st.get_option("server.address")
    return _url("localhost" if bound in _EVERYWHERE else bound)


def phone_urls(browser_url: str | None = None) -> list[str]:
    """Return the addresses for phones, likeliest first, or none if no phone can reach us."""
    if public := services().public_url:
        return [public]
    seen = urlsplit(browser_url or "")
    if not _is_local(seen.hostname):
        return [f"{seen.scheme}://{seen.netloc}{seen.path.rpartition('/')[0]}"]
    bound = st.get_option("server.address")
    hosts = network_hosts() if bound in _EVERYWHERE else [bound]
    return [_url(host) for host in hosts if not _is_local(host)]
