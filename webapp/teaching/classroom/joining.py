"""The addresses at which the phones in a room can reach this server. Nothing is contacted to find them."""

import ipaddress
import socket
from collections.abc import Mapping
from urllib.parse import urlencode, urlsplit

import psutil

# Containers, virtual machines and tunnels: seldom the network that a class is on.
_VIRTUAL = ("docker", "br-", "bridge", "veth", "virbr", "vmnet", "vmware", "vbox", "virtualbox", "tun", "utun", "tap")


def only_local(listening_on: str | None) -> bool:
    """Whether a server on this address is out of other machines' reach. With None it listens on all."""
    address = _ip(listening_on or "0.0.0.0")
    return address.is_loopback if address else (listening_on or "").rpartition(".")[2] == "localhost"


def join_addresses(page_url: str, listening_on: str | None, link: Mapping[str, str]) -> list[str]:
    """Addresses of `link`, the likeliest first. `page_url` is where the lecturer's browser has the page."""
    page = urlsplit(page_url)
    page = page._replace(path=page.path or "/", query=urlencode(link), fragment="")
    if not only_local(page.hostname) and not _everywhere(page.hostname):
        return [page.geturl()]
    if only_local(listening_on):
        return []
    hosts = network_addresses() if _everywhere(listening_on) else [listening_on or ""]
    port = f":{page.port}" if page.port else ""
    return [page._replace(netloc=(f"[{host}]" if ":" in host else host) + port).geturl() for host in hosts]


def network_addresses() -> list[str]:
    """This machine's IPv4 addresses on the networks that it is connected to."""
    connected = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = [
        (name.lower().startswith(_VIRTUAL), address.is_link_local, entry.address)
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if name in connected and entry.family == socket.AF_INET
        if not (address := ipaddress.ip_address(entry.address)).is_loopback
    ]
    return [address for *_, address in sorted(found, key=lambda entry: entry[:2])]


def _everywhere(host: str | None) -> bool:
    return (address := _ip(host or "0.0.0.0")) is not None and address.is_unspecified


def _ip(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None
