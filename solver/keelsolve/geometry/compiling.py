"""Numba's compiler, with a cache that can only save time: what cannot be read from it is compiled again."""

import contextlib
import pickle
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar, cast

import numba
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.serialize import dumps

Function = TypeVar("Function", bound=Callable[..., object])
# The kernel is compiled into functions of other files, and Numba notices only changes to a function's own.
_KERNEL = zlib.crc32(Path(__file__).with_name("kernel.py").read_bytes())


class _CheckedEntry(CompileResultCacheImpl):  # type: ignore[misc]
    """Damaged machine code would end the process, or give wrong numbers, without raising anything."""

    def reduce(self, result: object) -> tuple[int, bytes]:
        data = dumps(super().reduce(result))
        return zlib.crc32(data), data

    def rebuild(self, context: object, entry: tuple[int, bytes]) -> object:
        checksum, data = entry
        if zlib.crc32(data) != checksum:
            raise ValueError("the cached code is damaged")
        return super().rebuild(context, pickle.loads(data))


class _Cache(FunctionCache):  # type: ignore[misc]
    _impl_class = _CheckedEntry

    def _index_key(self, signature: object, codegen: object) -> object:
        return super()._index_key(signature, codegen), _KERNEL

    def load_overload(self, signature: object, context: object) -> object:
        try:
            return super().load_overload(signature, context)
        except Exception:  # A damaged pickle can raise anything.
            with contextlib.suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: object, result: object) -> None:
        # The disk may be full, or hold a damaged index that cannot be replaced.
        with contextlib.suppress(Exception):
            super().save_overload(signature, result)


def compiled(function: Function) -> Function:
    # Cached code outlives a change to these options, until the function's own file changes.
    dispatcher = numba.njit(error_model="numpy", nogil=True)(function)
    with contextlib.suppress(RuntimeError):  # Nowhere to write a cache: compile in each process.
        dispatcher._cache = _Cache(function)  # As `cache=True` does. Numba has no option for the class.
    return cast(Function, dispatcher)
