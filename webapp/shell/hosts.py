"""The names under which the server accepts a page.

Another site can point its own name at this machine, and its pages would then count as the app's. Streamlit refuses
them only if `server.allowedHosts` lists the right names.
"""

import ipaddress
import socket

import psutil
from streamlit import config

_LOOPBACK_NAMES = ["localhost", "*.localhost", "127.0.0.1", "::1"]
# No domain ends in a number, so these match IPv4 addresses alone, which no other site can borrow. They keep a class
# working behind port forwarding, and after the machine's address has changed.
_ANY_IPV4_ADDRESS = [f"*.{last}" for last in range(256)]


def allow_own_names() -> None:
    """Add this machine's names to those that the user has allowed."""
    names = [*config.get_option("server.allowedHosts"), *own_names(config.get_option("server.address") or "0.0.0.0")]
    config.set_option("server.allowedHosts", names)


def own_names(address: str) -> list[str]:
    """Streamlit's patterns for a server that listens on `address`. No name server is asked."""
    if _is_loopback(address):
        return [*_LOOPBACK_NAMES, address]
    machine = socket.gethostname()
    short = machine.partition(".")[0]
    ipv6 = [
        entry.address.partition("%")[0]
        for entries in psutil.net_if_addrs().values()
        for entry in entries
        if entry.family == socket.AF_INET6
    ]
    return [*_LOOPBACK_NAMES, address, machine, short, f"{short}.local", *ipv6, *_ANY_IPV4_ADDRESS]


def _is_loopback(address: str) -> bool:
    try:
        return ipaddress.ip_address(address).is_loopback
    except ValueError:
        return address == "localhost"
