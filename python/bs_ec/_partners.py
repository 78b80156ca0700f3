"""Whom each node sends to and receives from in a batch."""

from typing import Any, NamedTuple


class Partners(NamedTuple):
    """Whom a node sends to and receives from in one batch. None is nobody.

    If any node is given several ports, each is a list of nodes instead.
    """

    send_to: Any = None
    receive_from: Any = None


class _PartnersByNode(dict[Any, Partners]):
    def __missing__(self, node: Any) -> Partners:
        return Partners()


class _PartnerListsByNode(dict[Any, Partners]):
    def __missing__(self, node: Any) -> Partners:
        return Partners([], [])


def one_partner_each(pairs: list[tuple[Any, Any]]) -> dict[Any, Partners]:
    partners = _PartnersByNode((u, Partners(send_to=v)) for u, v in pairs)
    for source, target in pairs:
        partners[target] = partners[target]._replace(receive_from=source)
    return partners


def partner_lists(pairs: list[tuple[Any, Any]]) -> dict[Any, Partners]:
    partners = _PartnerListsByNode()
    for source, target in pairs:
        partners.setdefault(source, Partners([], [])).send_to.append(target)
        partners.setdefault(target, Partners([], [])).receive_from.append(source)
    return partners
