"""Work that is put off until it is needed.

`cached_property` has no lock. Python 3.11's holds one for all instances of a class, so a slow
question in one thread would stall the questions of every other. Here two threads may both work a
value out; either serves.

`pattern` is `re.compile` for the top of a module, since a command uses few of those patterns.
"""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

__all__ = ["cached_property", "pattern"]

if TYPE_CHECKING:
    from functools import cached_property
    from re import compile as pattern
else:

    class pattern:
        def __init__(self, source, flags=0):
            self.pattern, self._flags = source, flags

        def __getattr__(self, name):
            if name.startswith("_"):
                raise AttributeError(name)
            found = getattr(re.compile(self.pattern, self._flags), name)
            setattr(self, name, found)
            return found

    class cached_property:
        def __init__(self, function):
            self.func = function
            self.__doc__ = function.__doc__

        def __get__(self, instance, owner=None):
            if instance is None:
                return self
            return vars(instance).setdefault(self.func.__name__, self.func(instance))
