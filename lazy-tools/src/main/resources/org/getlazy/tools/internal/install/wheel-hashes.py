"""Prints the hash of each wheel of the NAME==VERSION arguments, for all systems.

pip itself only reports the wheel that suits this machine. This asks the same
indexes through pip's session, so that its logins, proxies and certificates apply.
"""

from __future__ import annotations

import hashlib
import os
import re
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any
from urllib.parse import unquote, urlparse

from pip._internal.commands import create_command


def plain(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name).lower()


def wheels(session: Any, place: str) -> Iterator[tuple[str, Callable[[], str]]]:
    """Yields the name of each wheel at an address or in a folder, and what gives its hash."""
    path = unquote(urlparse(place).path) if place.startswith("file:") else place
    if os.path.isdir(path):
        for name in os.listdir(path):
            yield name, partial(digest, os.path.join(path, name))
    elif "://" in place:
        page = session.get(place, headers={"Accept": "text/html"}).text
        for name, value in re.findall(r"([^/\"'>]+\.whl)#sha256=([0-9a-f]{64})", page):
            yield unquote(name), partial(str, value)


def digest(path: str) -> str:
    with open(path, "rb") as file:
        return hashlib.sha256(file.read()).hexdigest()


def main() -> None:
    command: Any = create_command("install")
    options, _ = command.parse_args([])
    session = command._build_session(options)
    indexes = [] if options.no_index else [options.index_url] + options.extra_index_urls
    for wanted in sys.argv[1:]:
        name, version = wanted.split("==")
        pages = [index.rstrip("/") + "/" + plain(name) + "/" for index in indexes]
        for place in pages + options.find_links:
            for file, value in wheels(session, place):
                parts = file.split("-")
                if file.endswith(".whl") and plain(parts[0]) == plain(name) and parts[1] == version:
                    print(wanted, value())


main()
