"""Shapes that were costly to make, kept for the next request that describes them alike."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable

from keelsolve.geometry.shape import Shape


class RecentShapes:
    """The least recently used go first, when there are too many shapes or too many faces in all."""

    def __init__(self, most_shapes: int, most_faces: int) -> None:
        self._most_shapes, self._most_faces, self._faces = most_shapes, most_faces, 0
        self._kept: OrderedDict[Hashable, Shape] = OrderedDict()
        self._keeping = threading.Lock()

    def __call__(self, key: Hashable, make: Callable[[], Shape]) -> Shape:
        with self._keeping:
            if key in self._kept:
                self._kept.move_to_end(key)
                return self._kept[key]
        shape = make()
        with self._keeping:
            if len(shape.faces) <= self._most_faces and key not in self._kept:
                self._kept[key] = shape
                self._faces += len(shape.faces)
                while len(self._kept) > self._most_shapes or self._faces > self._most_faces:
                    self._faces -= len(self._kept.popitem(last=False)[1].faces)
        return shape
