"""The mesh of a hull or of a space, as a request sends it or names its file."""

import base64
import hashlib
from collections.abc import Hashable

from keelsolve.formulas.values import Reader
from keelsolve.geometry.shape import Floats
from keelsolve.problem import units
from keelsolve.problem.errors import InputError
from keelsolve.problem.files import Folder
from keelsolve.problem.limits import limit_on
from keelsolve.problem.packing import unpacked
from keelsolve.problem.vessel import MeshSource

MOST_INLINE_FACES = limit_on("INLINE_FACES", 250_000)
MOST_FILE_FACES = limit_on("FILE_FACES", 2_000_000)
MOST_FILE_BYTES = limit_on("MESH_BYTES", 700_000_000)
MOST_INLINE_BYTES = limit_on("INLINE_MESH_BYTES", 80_000_000)
_FARTHEST_OFFSET = 1e6


class SentMesh:
    """`key` is the same for the same bytes, placed alike."""

    def __init__(self, source: MeshSource, pointer: str, reader: Reader, folder: Folder) -> None:
        if not 1e-9 <= source.scale <= 1e9:
            raise InputError("bad_value", "`scale` must be positive, from 1e-9 to 1e9.", f"{pointer}/scale")
        if source.file is not None and source.stl is None:
            self._pointer, self._most_faces, self._most_bytes = f"{pointer}/file", MOST_FILE_FACES, MOST_FILE_BYTES
            self._data = folder.read(source.file, self._pointer, MOST_FILE_BYTES)
        elif source.stl is not None and source.file is None:
            self._pointer, self._most_faces, self._most_bytes = f"{pointer}/stl", MOST_INLINE_FACES, MOST_INLINE_BYTES
            self._data = _from_base64(source.stl, self._pointer)
        else:
            raise InputError("missing_data", "A mesh is given by one of `stl` and `file`.", pointer)
        self.offset = _offset(source, f"{pointer}/offset", reader)
        digest = hashlib.sha256(self._data).digest()
        self.key: Hashable = digest, self._most_faces, reader.axes, source.scale, self.offset

    def triangles(self) -> Floats:
        from keelsolve.geometry.mesh_files import read_mesh

        data = unpacked(self._data, self._most_bytes, "The mesh", "bad_mesh", self._pointer)
        return read_mesh(data, self._most_faces, self._pointer)


def _offset(source: MeshSource, pointer: str, reader: Reader) -> tuple[float, float, float]:
    def along(axis: str) -> float:
        at = f"{pointer}/{axis}"
        distance = reader.number(getattr(source.offset, axis), units.LENGTH, at)
        if abs(distance) > _FARTHEST_OFFSET:
            raise InputError("bad_value", f"`offset` is in metres, and at most {_FARTHEST_OFFSET:,.0f}.", at)
        return distance

    return (0.0, 0.0, 0.0) if source.offset is None else (along("x"), along("y"), along("z"))


def _from_base64(text: str, pointer: str) -> bytes:
    letters = "".join(text.rpartition("base64,")[2].split()).rstrip("=").replace("-", "+").replace("_", "/")
    try:
        if "endfacet" not in text[:2000]:
            return base64.b64decode(letters + "=" * (-len(letters) % 4), validate=True)
    except ValueError:
        pass
    raise InputError("bad_mesh", "`stl` is not base64. Encode the file's bytes, even those of an ASCII file.", pointer)
