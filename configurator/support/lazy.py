"""`cached_property` without a lock.

Python 3.11's holds one lock for all instances of a class, so a slow question in one thread would
stall the questions of every other. Here two threads may both work a value out; either serves.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

__all__ = ["cached_property"]

if TYPE_CHECKING:
    from functools import cached_property
else:

    class cached_property:
        def __init__(self, function):
            self.func = function
            self.__doc__ = function.__doc__

        def __get__(self, instance, owner=None):
            if instance is None:
                return self
            return vars(instance).setdefault(self.func.__name__, self.func(instance))
