"""Loaded by every Python that the tests start: any connection beyond loopback is an error."""

import gc
import sys

LOOPBACK = {None, "", "localhost", "127.0.0.1", "::1"}


def refuse_the_network(event, arguments):
    if event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    elif event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    else:
        return
    if (host.decode() if isinstance(host, bytes) else host) not in LOOPBACK:
        raise RuntimeError(f"The course must work offline, but this reached for {host}.")


sys.addaudithook(refuse_the_network)
gc.set_threshold(50_000)  # looking for garbage less often saves about a tenth of the time
