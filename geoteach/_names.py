"""Names in messages."""

from collections import Counter
from collections.abc import Iterable


def listed(names: Iterable[object], most: int = 12) -> str:
    """Join names with commas, cutting a long list short."""
    texts = [str(name) for name in names]
    more = f" and {len(texts) - most} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + more


def refuse_duplicates(names: Iterable[str], where: str) -> None:
    if twice := [name for name, count in Counter(names).items() if count > 1]:
        raise ValueError(f"Named more than once in {where}: {listed(twice)}. Give each name once.")
