"""Turns a program into machine code with LLVM, which Numba brings.

Numba itself never frees a compiled function, and has no whole numbers beyond 64 bits.
"""

import ctypes
import functools
import struct
import weakref
from collections.abc import Mapping
from typing import Any

from randgui.engine.formulas.loop import Bounds, loop_for
from randgui.engine.formulas.program import Program
from randgui.engine.formulas.tree import Number
from randgui.engine.formulas.values import MOST_STEPS, NotCompilable
from randgui.engine.support.arrays import Floats

_ADDRESS, _COUNT = ctypes.c_void_p, ctypes.c_int64
_SIGNATURE = ctypes.CFUNCTYPE(_COUNT, _ADDRESS, _COUNT, _ADDRESS, _ADDRESS, _COUNT, ctypes.c_double)
_KEPT = 16  # compiled programs


class Code:
    def __init__(self, text: str, bounds: Bounds) -> None:
        from llvmlite import binding as llvm

        llvm.initialize_native_target()
        llvm.initialize_native_asmprinter()
        features = llvm.get_host_cpu_features().flatten()
        target = llvm.Target.from_triple(llvm.get_process_triple())
        machine = target.create_target_machine(llvm.get_host_cpu_name(), features, jit=True)
        self._bounds, self._context = bounds, llvm.create_context()
        self._engine = llvm.create_mcjit_compiler(llvm.parse_assembly(text, self._context), machine)
        # The engine must close before its context. At exit, LLVM itself may have gone first.
        weakref.finalize(self, _close, self._engine, self._context).atexit = False
        self._engine.finalize_object()
        self._function = _SIGNATURE(self._engine.get_function_address("run"))
        self._layout = "".join(
            "d" if b is None else "q" if b[0] < 0 else "Q" for b in bounds.values()
        )

    def suits(self, state: Mapping[str, Number]) -> bool:
        return all(b is None or b[0] <= state[name] <= b[1] for name, b in self._bounds.items())

    def run(
        self, out: Floats, inputs: Floats, steps: int, state: Mapping[str, Number], most: float
    ) -> tuple[int, dict[str, Number]]:
        """How many steps it could do, and the state after those."""
        if steps + len(out) > MOST_STEPS:
            return 0, dict(state)
        words = ctypes.create_string_buffer(struct.pack(self._layout, *state.values()))
        made = self._function(out.ctypes.data, len(out), inputs.ctypes.data, words, steps, most)
        return made, dict(zip(state, struct.unpack_from(self._layout, words), strict=True))


def _close(*parts: Any) -> None:
    for part in parts:
        part.close()


def compiled_for(program: Program, state: Mapping[str, Number]) -> Code | None:
    """The program as machine code; None if only Python can run it, as with a state over 64 bits."""
    wholes = tuple(isinstance(value, int) for value in state.values())
    # The narrowest bounds give the quickest code, but a seed may lie outside them.
    for start in ((0, 0), (0, 2**64 - 1), (-(2**63), 2**63 - 1)):
        if (code := _compiled(program, wholes, start)) and code.suits(state):
            return code
    return None


@functools.lru_cache(maxsize=_KEPT)
def _compiled(program: Program, wholes: tuple[bool, ...], start: tuple[int, int]) -> Code | None:
    kinds = zip(program.remembered, wholes, strict=True)
    try:
        return Code(*loop_for(program, {name: start if whole else None for name, whole in kinds}))
    except NotCompilable:
        return None
