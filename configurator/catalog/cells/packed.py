"""Long columns of short texts as fixed-width UTF-8, so that no cell need be a Python object."""

from __future__ import annotations

from typing import cast

import numpy as np
from numpy.typing import NDArray

Packed = NDArray[np.bytes_]  # whole words wide, and each text ends with at least one zero
Offsets = NDArray[np.intp]

_WORD = 8
_WIDEST = 64
_FIRST_BYTES = np.array([(1 << 8 * count) - 1 for count in range(_WORD + 1)], "<u8")
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # Fibonacci hashing: 2^64 over the golden ratio
_HIGH_BITS = np.uint64(0x8080808080808080)


class Utf8:
    """A text's bytes, from which cells are cut."""

    def __init__(self, text: str) -> None:
        self._data = text.encode(errors="surrogatepass") + bytes(_WIDEST)
        self.bytes = np.frombuffer(self._data, np.uint8)[:-_WIDEST]
        # The word that starts at each byte.
        self._words = np.ndarray(len(self._data) - _WORD + 1, "<u8", self._data, strides=(1,))

    def packed(self, starts: Offsets, lengths: Offsets) -> Packed | None:
        """These stretches, unless one is too long."""
        count = int(lengths.max()) // _WORD + 1
        if count * _WORD > _WIDEST:
            return None
        words = np.empty((len(starts), count), "<u8")
        for place in range(count):
            kept = _FIRST_BYTES.take(lengths - place * _WORD, mode="clip")
            words[:, place] = self._words[starts + place * _WORD] & kept
        return cast(Packed, words.view(f"S{count * _WORD}").ravel())

    def joined(self, starts: Offsets, lengths: Offsets) -> str:
        """These stretches, with a zero between them."""
        spans = map(slice, starts.tolist(), (starts + lengths).tolist())
        return b"\0".join(map(self._data.__getitem__, spans)).decode(errors="surrogatepass")


def pack(joined: str, count: int) -> Packed | None:
    """So many texts with a zero between them, unless one is too long or holds a zero itself."""
    if len(joined) >= count * _WIDEST:
        return None
    data = Utf8(f"{joined}\0")
    ends = np.flatnonzero(data.bytes == 0)
    lengths = np.diff(ends, prepend=-1) - 1
    return data.packed(ends - lengths, lengths) if len(ends) == count else None


def unpack(packed: Packed) -> str:
    """The texts, each with a zero after it."""
    signs = packed.view(np.uint8).reshape(len(packed), packed.itemsize)
    kept = np.ones(signs.shape, bool)
    np.not_equal(signs.ravel()[:-1], 0, out=kept.ravel()[1:])
    kept[:, 0] = True
    return signs[kept].tobytes().decode(errors="surrogatepass")


def narrowed(packed: Packed) -> Packed:
    """No wider than it need be, as once a long title has gone."""
    signs, width = packed.view(np.uint8).reshape(len(packed), packed.itemsize), packed.itemsize
    while width > _WORD and not signs[:, width - _WORD - 1].any():
        width -= _WORD
    return packed.astype(f"S{width}", copy=False)


def first_rows(packed: Packed) -> NDArray[np.int32]:
    """For each row, the first that has its text.

    Rows are grouped by one sort of their hashes, each with its row's number in its low bits. A
    table of hashes would miss the processor's cache on every row.
    """
    words, count = _words(packed), len(packed)
    bits = np.uint64(count.bit_length())
    keys = _hashes(words) >> bits << bits | np.arange(count, dtype=np.uint64)
    keys.sort()
    hashes = keys >> bits
    rows = (keys ^ hashes << bits).astype(np.int32)
    starts = np.flatnonzero(np.append(True, hashes[1:] != hashes[:-1]))
    first = np.empty(count, np.int32)
    first[rows] = np.repeat(rows[starts], np.diff(starts, append=count))
    clashes = np.zeros(count, bool)
    for column in words.T:
        clashes |= column != column[first]
    seen: dict[bytes, int] = {}
    for row in np.flatnonzero(clashes).tolist():  # texts that differ, though their hashes agree
        first[row] = seen.setdefault(packed[row], row)
    return first


def unusual(packed: Packed) -> Offsets:
    """The rows that are not ASCII, start with `=`, or start or end with a space of some kind."""
    signs = packed.view(np.uint8).reshape(len(packed), packed.itemsize)
    ends = signs[np.arange(len(packed)), np.strings.str_len(packed) - 1]
    found = (signs[:, 0] == ord("=")) | _is_space(signs[:, 0]) | _is_space(ends)
    for column in _words(packed).T:
        found |= column & _HIGH_BITS != 0
    return np.flatnonzero(found)


def _is_space(signs: NDArray[np.uint8]) -> NDArray[np.bool_]:
    return (signs >= ord("\t")) & (signs <= ord(" "))


def _words(packed: Packed) -> NDArray[np.uint64]:
    return packed.view("<u8").reshape(len(packed), packed.itemsize // _WORD)


def _hashes(words: NDArray[np.uint64]) -> NDArray[np.uint64]:
    hashes = np.zeros(len(words), np.uint64)
    for column in words.T:
        hashes ^= column
        hashes ^= hashes >> np.uint64(29)
        hashes *= _MIXER
    return hashes
