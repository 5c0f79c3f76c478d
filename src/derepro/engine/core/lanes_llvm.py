"""Teach Numba to compile the operations of `lanes` to LLVM vector instructions."""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.typing.templates import AbstractTemplate, infer_global, signature
from numba.extending import lower_builtin, models, register_model

from derepro.engine.core import lanes
from derepro.engine.core.lanes import WIDTH

INDEX = ir.IntType(32)


class LanesType(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(name=f"Lanes({dtype})")


@register_model(LanesType)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: LanesType) -> None:
        element = manager.lookup(kind.dtype).get_value_type()
        super().__init__(manager, kind, ir.VectorType(element, WIDTH))  # type: ignore[no-untyped-call]


FLOATS, MASK = LanesType(types.float64), LanesType(types.boolean)
FLOAT_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)


class Call:
    """One call being compiled: its arguments, and helpers to emit instructions."""

    def __init__(self, context: Any, builder: Any, call_signature: Any, values: Any) -> None:
        self.context, self.builder, self.values = context, builder, values
        self.kinds = call_signature.args

    def scalar(self, index: int, dtype: Any) -> Any:
        return self.context.cast(self.builder, self.values[index], self.kinds[index], dtype)

    def vector(self, index: int, dtype: Any = types.float64) -> Any:
        """An argument as a vector; a scalar is repeated in every lane."""
        if isinstance(self.kinds[index], LanesType):
            return self.values[index]
        value = self.scalar(index, dtype)
        empty = ir.Constant(ir.VectorType(value.type, WIDTH), ir.Undefined)
        first = self.builder.insert_element(empty, value, INDEX(0))
        return self.builder.shuffle_vector(first, empty, ir.VectorType(INDEX, WIDTH)([0] * WIDTH))

    def pointer(self) -> Any:
        """The address of `row[start]`, for calls that begin with those two arguments."""
        row = self.context.make_array(self.kinds[0])(self.context, self.builder, self.values[0])
        element = self.builder.gep(row.data, [self.scalar(1, types.intp)])
        vector = self.context.get_value_type(LanesType(self.kinds[0].dtype))
        return self.builder.bitcast(element, vector.as_pointer())


def teach(
    function: Any, result: Callable[..., Any], emit: Callable[[Call], Any], *patterns: Any
) -> None:
    """Register `function` for the argument `patterns`: its result type and its instructions."""

    class Template(AbstractTemplate):
        def generic(self, kinds: Any, _keywords: Any) -> Any:
            for pattern in patterns:
                if len(kinds) == len(pattern) and all(map(isinstance, kinds, pattern)):
                    return signature(result(*kinds), *kinds)
            return None

    infer_global(function)(Template)
    for pattern in patterns:
        lower_builtin(function, *pattern)(lambda *parts: emit(Call(*parts)))


def _lanes_of(*kinds: Any) -> Any:
    return next(kind for kind in kinds if isinstance(kind, LanesType))


PAIRS = [(LanesType, LanesType), (LanesType, types.Number), (types.Number, LanesType)]


def _teach_arithmetic(function: Any, on_floats: str | None, on_integers: str | None) -> None:
    def emit(call: Call) -> Any:
        dtype = _lanes_of(*call.kinds).dtype
        instruction = on_floats if dtype == types.float64 else on_integers
        return getattr(call.builder, str(instruction))(call.vector(0, dtype), call.vector(1, dtype))

    teach(function, _lanes_of, emit, *PAIRS)


def _teach_comparison(function: Any, symbol: str) -> None:
    def emit(call: Call) -> Any:
        return call.builder.fcmp_ordered(symbol, call.vector(0), call.vector(1))

    teach(function, lambda *_: MASK, emit, *PAIRS)


def _teach_intrinsic(function: Any, name: str) -> None:
    def emit(call: Call) -> Any:
        kind = ir.FunctionType(FLOAT_VECTOR, [FLOAT_VECTOR])
        intrinsic = cgutils.get_or_insert_function(call.builder.module, kind, f"llvm.{name}.v8f64")
        return call.builder.call(intrinsic, call.values)

    teach(function, _lanes_of, emit, (LanesType,))


class _WholeStore(ir.StoreInstr):  # type: ignore[misc]
    """Volatile, or LLVM turns a blend and a store into a masked store, which is slow on AMD."""

    def descr(self, parts: list[str]) -> None:
        super().descr(parts)
        parts[-1] = parts[-1].replace("store", "store volatile", 1)


def _store(call: Call) -> Any:
    call.builder.store(call.values[2], call.pointer(), align=4).__class__ = _WholeStore
    return call.context.get_dummy_value()


def _is_position(call: Call) -> Any:
    offset = call.builder.sub(call.vector(1, types.int32), call.vector(0, types.int32))
    return call.builder.icmp_signed("==", offset, offset.type([*range(WIDTH)]))


def _is_below(call: Call) -> Any:
    return call.builder.icmp_unsigned("<", call.values[0], call.vector(1, types.uint32))


def _any_lane(call: Call) -> Any:
    bits = call.builder.bitcast(call.values[0], ir.IntType(WIDTH))
    return call.builder.icmp_unsigned("!=", bits, bits.type(0))


_teach_arithmetic(operator.add, "fadd", "add")
_teach_arithmetic(operator.iadd, "fadd", "add")
_teach_arithmetic(operator.sub, "fsub", None)
_teach_arithmetic(operator.mul, "fmul", None)
_teach_arithmetic(operator.imul, "fmul", None)
_teach_arithmetic(operator.truediv, "fdiv", None)
_teach_arithmetic(operator.or_, None, "or_")
_teach_arithmetic(operator.and_, None, "and_")
_teach_arithmetic(operator.xor, None, "xor")
_teach_arithmetic(operator.lshift, None, "shl")
_teach_arithmetic(operator.rshift, None, "lshr")
_teach_comparison(operator.lt, "<")
_teach_comparison(operator.gt, ">")
_teach_comparison(operator.eq, "==")
_teach_comparison(operator.ne, "!=")
_teach_intrinsic(abs, "fabs")
_teach_intrinsic(lanes.sqrt, "sqrt")
_teach_intrinsic(lanes.floor, "floor")
_teach_intrinsic(lanes.rint, "rint")
_teach_intrinsic(lanes.library_sin, "sin")
_teach_intrinsic(lanes.library_cos, "cos")
teach(lanes.store, lambda *_: types.none, _store, (types.Array, types.Integer, LanesType))
teach(lanes.any_lane, lambda _: types.boolean, _any_lane, (LanesType,))
teach(lanes.is_position, lambda *_: MASK, _is_position, (types.Integer, types.Integer))
teach(lanes.is_below, lambda *_: MASK, _is_below, (LanesType, types.Integer))
teach(lanes.fill, lambda _: FLOATS, lambda call: call.vector(0), (types.Number,))
teach(
    lanes.load,
    lambda row, _: LanesType(row.dtype),
    lambda call: call.builder.load(call.pointer(), align=4),
    (types.Array, types.Integer),
)
teach(
    lanes.positions,
    lambda _: FLOATS,
    lambda call: call.builder.fadd(call.vector(0), FLOAT_VECTOR([*map(float, range(WIDTH))])),
    (types.Integer,),
)
teach(
    lanes.to_float,
    lambda _: FLOATS,
    lambda call: call.builder.uitofp(call.values[0], FLOAT_VECTOR),
    (LanesType,),
)
teach(
    lanes.where,
    lambda *_: FLOATS,
    lambda call: call.builder.select(call.values[0], call.vector(1), call.vector(2)),
    *[(LanesType, *pair) for pair in [*PAIRS, (types.Number, types.Number)]],
)
teach(
    lanes.lane,
    lambda values, _: values.dtype,
    lambda call: call.builder.extract_element(call.values[0], call.scalar(1, types.int32)),
    (LanesType, types.Integer),
)
