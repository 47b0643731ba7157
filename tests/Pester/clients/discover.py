"""Prints what python3-openid discovers for each i-name. Usage: discover.py <proxy URL> <i-name>..."""
import logging
import sys

from openid.consumer.discover import discover
from openid.yadis.xrires import ProxyResolver

logging.disable()

# The library has no setting for its proxy, and its default is a public host.
ProxyResolver.__init__.__defaults__ = (sys.argv[1],)

for name in sys.argv[2:]:
    _, endpoints = discover(name)
    found = {f"{e.claimed_id} {e.server_url} {e.getLocalID()}" for e in endpoints}
    print("; ".join(sorted(found)) or "none")
