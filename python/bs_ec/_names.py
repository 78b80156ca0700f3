"""Text names for the caller's nodes, which Rust, pictures and files know them by."""

import unicodedata
from collections.abc import Iterable

# Files allow 4,096 bytes, and an escaped character takes up to ten.
MAX_LENGTH = 400


def distinct_names(nodes: Iterable[object]) -> list[str]:
    """A name for each node that no other has, and that a file keeps as it is."""
    wanted = [_readable(str(node)[:MAX_LENGTH]) for node in nodes]
    taken = set(wanted)
    if len(taken) == len(wanted):
        return wanted
    given = set()
    for position, name in enumerate(wanted):
        if name in given:
            while name in taken:
                name += f"#{position}"
            taken.add(name)
            wanted[position] = name
        given.add(name)
    return wanted


def _readable(text: str) -> str:
    """Readers trim a name and compose its accents, so the same is done here."""
    name = unicodedata.normalize("NFC", text.strip())
    return name if name and name.isprintable() else ascii(text)
