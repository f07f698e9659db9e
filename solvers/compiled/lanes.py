"""Two operations on short rows, written out in vector instructions because LLVM leaves such loops scalar.

A row holds a value for each of a site's positions. Rows are contiguous and padded to a multiple of LANES.
Only compiled code can call these. docs/algorithms.md says what they gain over plain numba.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from llvmlite import ir  # type: ignore[import-untyped]
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from solvers.compiled.arrays import LANES

_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
_INDEX = ir.IntType(32)
# A caller leaves out the first parameter, which numba's own type stubs do not know.
_intrinsic: Any = intrinsic


class _Code:
    """Writes LLVM instructions on LANES numbers at once. `tops` holds a running maximum for each lane."""

    def __init__(self, context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        self.builder = builder
        self.arguments = [
            context.make_array(kind)(context, builder, value) if isinstance(kind, types.Array) else value
            for kind, value in zip(signature.args, arguments, strict=True)
        ]
        self.tops = cgutils.alloca_once(builder, _VECTOR)

    @contextmanager
    def columns(self, row: Any) -> Iterator[Any]:
        width = self.builder.extract_value(row.shape, 0)
        with cgutils.for_range_slice(self.builder, width.type(0), width, width.type(LANES)) as (column, _):
            yield column

    def load(self, array: Any, offset: Any) -> Any:
        return self.builder.load(self._pointer(array, offset), align=8)

    def store(self, lanes: Any, array: Any, offset: Any) -> None:
        self.builder.store(lanes, self._pointer(array, offset), align=8)

    def shuffled(self, lanes: Any, order: list[int]) -> Any:
        return self.builder.shuffle_vector(lanes, lanes, ir.VectorType(_INDEX, LANES)(order))

    def repeated(self, value: Any) -> Any:
        return self.shuffled(self.builder.insert_element(_VECTOR(None), value, _INDEX(0)), [0] * LANES)

    def clear_tops(self) -> None:
        self.builder.store(_VECTOR([-math.inf] * LANES), self.tops)

    def raise_tops(self, lanes: Any) -> None:
        builder, tops = self.builder, self.builder.load(self.tops)
        builder.store(builder.select(builder.fcmp_ordered(">", lanes, tops), lanes, tops), self.tops)

    def _pointer(self, array: Any, offset: Any) -> Any:
        return self.builder.bitcast(self.builder.gep(array.data, [offset]), _VECTOR.as_pointer())


@_intrinsic
def max_plus(_: Any, values: Any, count: Any, table: Any, result: Any) -> tuple[Any, Any]:
    """result[l] = max over k < count of values[k] + table[k, l]."""

    def generate(*call: Any) -> None:
        code = _Code(*call)
        builder, (values, count, table, result) = code.builder, code.arguments
        with code.columns(result) as column:
            code.clear_tops()
            with cgutils.for_range(builder, count) as row:
                value = code.repeated(builder.load(builder.gep(values.data, [row.index])))
                offset = builder.add(builder.mul(row.index, builder.extract_value(table.shape, 1)), column)
                code.raise_tops(builder.fadd(value, code.load(table, offset)))
            code.store(builder.load(code.tops), result, column)

    return types.void(values, types.int64, table, result), generate


@_intrinsic
def add_rows(_: Any, first: Any, factor: Any, second: Any, result: Any) -> tuple[Any, Any]:
    """result = first + factor · second. Returns its maximum."""

    def generate(*call: Any) -> Any:
        code = _Code(*call)
        builder, (first, factor, second, result) = code.builder, code.arguments
        code.clear_tops()
        with code.columns(result) as column:
            sums = builder.fadd(
                code.load(first, column), builder.fmul(code.repeated(factor), code.load(second, column))
            )
            code.store(sums, result, column)
            code.raise_tops(sums)
        for bit in range(LANES.bit_length() - 1):
            code.raise_tops(code.shuffled(builder.load(code.tops), [lane ^ (1 << bit) for lane in range(LANES)]))
        return builder.extract_element(builder.load(code.tops), _INDEX(0))

    return types.float64(first, types.float64, second, result), generate
