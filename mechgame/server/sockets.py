"""A port to listen on, and room for many connections, on Linux, macOS and Windows."""

import errno
import socket
import sys
from contextlib import suppress

from mechgame.values.errors import InputError

DEFAULT_PORT = 8501
PORTS_TRIED = 20
_WANTED_FILES = (16_384, 10_240, 4_096, 1_024)
_LOOPBACK_OF = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def _try_port(address: str, port: int) -> int:
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    with socket.create_server((address, port), family=family) as probe:
        port = probe.getsockname()[1]
    # macOS and Windows would share the port with a program that has it on loopback alone, and the
    # host's own browser would then reach that program.
    return _try_port(_LOOPBACK_OF[address], port) if address in _LOOPBACK_OF else port


def free_port(address: str, wanted: int | None) -> int:
    # Windows refuses access to a port that is taken for good, or that Hyper-V has reserved.
    taken = (errno.EADDRINUSE,) if wanted else (errno.EADDRINUSE, errno.EACCES)
    for port in range(DEFAULT_PORT, DEFAULT_PORT + PORTS_TRIED) if wanted is None else [wanted]:
        try:
            return _try_port(address, port)
        except OverflowError:
            raise InputError(f"A port is a number from 0 to 65535, not {port}.") from None
        except OSError as error:
            if error.errno not in taken:
                raise InputError(f"Cannot listen on {address}, port {port}: {error}.") from None
    raise InputError(f"Port {port} is in use. Stop what is using it, or pick another with --port.")


def allow_many_connections() -> None:
    """Raise the limit on open files, which is 256 on macOS. Each phone holds up to two.

    macOS may also call its hard limit infinite, and yet refuse more than 10,240.
    """
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        for wanted in _WANTED_FILES:
            limit = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
            with suppress(ValueError, OSError):
                if 0 <= soft < limit:
                    resource.setrlimit(resource.RLIMIT_NOFILE, (limit, hard))
                return
