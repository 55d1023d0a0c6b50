"""Show the site on this computer alone, until Ctrl-C.

Run: python tools/serve_site.py [FOLDER] [--port PORT]
"""

import argparse
import sys
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any


class Handler(SimpleHTTPRequestHandler):
    # A browser refuses these files under any other type, and not every system knows them.
    extensions_map = {  # noqa: RUF012, as in the base class
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".wasm": "application/wasm",
    }

    def handle(self) -> None:
        with suppress(ConnectionError):  # the reader has left the page
            super().handle()

    def log_message(self, format: str, *args: Any) -> None:
        """One visit makes hundreds of requests, so they are not listed."""


class Server(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self, folder: Path, port: int, handler: type[Handler] = Handler) -> None:
        super().__init__(("127.0.0.1", port), partial(handler, directory=folder))
        self.origin = f"http://127.0.0.1:{self.server_port}/"


def main() -> None:
    parser = argparse.ArgumentParser(prog="make serve", description=__doc__.partition("\n")[0])
    parser.add_argument("folder", type=Path, nargs="?", default=Path("build/site"))
    parser.add_argument("--port", type=int, default=8000, help="default: %(default)s")
    args = parser.parse_args()
    if not (args.folder / "index.html").is_file():
        sys.exit(f"There is no site in {args.folder}. Run `make site` first.")
    try:
        server = Server(args.folder, args.port)
    except (OSError, OverflowError) as error:
        sys.exit(f'Cannot use port {args.port}: {error}. Choose another with ARGS="--port 8001".')
    print(f"The site is at {server.origin} (Ctrl-C stops it)", flush=True)
    with server, suppress(KeyboardInterrupt):
        server.serve_forever()


if __name__ == "__main__":
    main()
