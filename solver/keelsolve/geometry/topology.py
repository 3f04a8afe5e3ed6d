"""Which corners, edges and faces of a mesh are the same, and which hang together."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from keelsolve.geometry.shape import Floats, Indices


class Edges(NamedTuple):
    """Every side of every face, three to a face. Sides that join the same two corners share a `number`."""

    start: Indices
    end: Indices
    number: Indices
    uses: Indices
    order: Indices

    @classmethod
    def of(cls, faces: Indices) -> "Edges":
        start, end = faces.ravel(), faces[:, [1, 2, 0]].ravel()
        key = np.minimum(start, end).astype(np.int64) << 32 | np.maximum(start, end)
        order = np.argsort(key)
        number = np.empty(len(key), np.int32)
        number[order] = np.cumsum(np.diff(key[order], prepend=-1) != 0) - 1
        return cls(start, end, number, np.bincount(number), order)

    def loose(self) -> Indices:
        """The sides that no other face shares."""
        return np.flatnonzero(self.uses[self.number] == 1)

    def pairs(self) -> tuple[Indices, Indices]:
        """The two sides of each edge that just two faces share."""
        first = (np.cumsum(self.uses) - self.uses)[self.uses == 2]
        return self.order[first], self.order[first + 1]


def distinct_rows(rows: np.ndarray) -> tuple[Indices, Indices]:
    """One index for each distinct row of three 64-bit numbers, and which of those each row is."""
    # Sorting one scrambled key is several times quicker than sorting by three columns.
    key = np.zeros(len(rows), np.uint64)
    for column in rows.view(np.uint64).T:
        key ^= column
        for _ in range(2):
            key ^= key >> np.uint64(31)
            key *= np.uint64(0x9E3779B97F4A7C15)
    order = np.argsort(key)
    new = np.zeros(len(rows), bool)
    new[:1] = True
    for column in rows.T:
        ordered = column[order]
        new[1:] |= ordered[1:] != ordered[:-1]
    # Number them as they first come, which keeps neighbours near each other in memory.
    first = np.minimum.reduceat(order, np.flatnonzero(new))
    is_first = np.zeros(len(rows), bool)
    is_first[first] = True
    which = np.empty(len(rows), np.int32)
    which[order] = (np.cumsum(is_first, dtype=np.int32) - 1)[first][np.cumsum(new, dtype=np.int32) - 1]
    return np.flatnonzero(is_first), which


def groups(count: int, first: Indices, second: Indices) -> Indices:
    """A label for each of `count` things, shared by those that the pairs join."""
    links = coo_array((np.ones(len(first), bool), (first, second)), shape=(count, count))
    return connected_components(links, directed=False)[1]


def area_vectors(vertices: Floats, faces: Indices) -> Floats:
    corner = vertices[faces[:, 0]]
    return np.cross(vertices[faces[:, 1]] - corner, vertices[faces[:, 2]] - corner) / 2


def centroids(vertices: Floats, faces: Indices) -> Floats:
    return (vertices[faces[:, 0]] + vertices[faces[:, 1]] + vertices[faces[:, 2]]) / 3
