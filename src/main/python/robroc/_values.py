"""Python's values as the text that the settings take."""

from collections.abc import Iterable, Mapping
from typing import Any


def to_text(value: Any) -> str:
    """A list is joined by commas, and a mapping's items are NAME=VALUE."""
    if isinstance(value, Mapping):
        return ",".join(f"{name}={item}" for name, item in value.items())
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(str, value))
    return str(value)


def to_texts(value: Any) -> list[str]:
    """For a setting that may be repeated: {"age": [30, 50]} gives age=30 and age=50."""
    if isinstance(value, Mapping):
        return [f"{name}={item}" for name, items in value.items() for item in to_texts(items)]
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [str(item) for item in value]
    return [str(value)]
