"""A program's whole loop as LLVM text."""

from randgui.engine.formulas.instructions import written
from randgui.engine.formulas.program import STEP, Program
from randgui.engine.formulas.tree import Constant, Node, Variable
from randgui.engine.formulas.values import (
    MOST_STEPS,
    SIGNED,
    UNSIGNED,
    Double,
    NotCompilable,
    Value,
    Whole,
    Writer,
)

Bounds = dict[str, tuple[int, int] | None]  # of each remembered variable; None for a double
_ROUNDS = 6  # of widening; a variable that still grows then gets all 64 bits
_LOOP = """
define i64 @run(ptr noalias %out, i64 %count, ptr %inputs, ptr %state, i64 %steps, double %most) {{
start:
  {loads}
  br label %step
step:
  %done = phi i64 [0, %start], [%next, %write]
  {carried}
  %next = add i64 %done, 1
  %k = add i64 %steps, %next
  {body}
  br i1 {trouble}, label %stop, label %write
write:
  %over = fcmp olt double %most, {result}
  %kept = select i1 %over, double %most, double {result}
  %place = getelementptr double, ptr %out, i64 %done
  store double %kept, ptr %place
  %more = icmp ult i64 %next, %count
  br i1 %more, label %step, label %end
stop:
  {before}
  ret i64 %done
end:
  {after}
  ret i64 %next
}}
"""


def loop_for(program: Program, start: Bounds) -> tuple[str, Bounds]:
    """The loop's text, and bounds from `start` on that hold its variables at every step."""
    bounds = _settled(program, start)
    out = Writer()
    values = _one_step(out, program, bounds)
    result = out.double(values[""])
    if program.in_unit:
        out.give_up_if(f"fcmp ult double {result.text}, 0.0")
        out.give_up_if(f"fcmp ugt double {result.text}, 1.0")
    else:
        out.finite(result)
    parts: dict[str, list[str]] = {name: [] for name in ("loads", "carried", "before", "after")}
    for k, (name, bound) in enumerate(bounds.items()):
        value, kind = values[name], "i64" if bound else "double"
        new = (
            out.sized(out.confined(value, bound), 64)
            if bound and isinstance(value, Whole)
            else value.text
        )
        parts["loads"] += [
            f"%at{k} = getelementptr i64, ptr %state, i64 {k}",
            f"%first{k} = load {kind}, ptr %at{k}",
        ]
        parts["carried"].append(f"%old{k} = phi {kind} [%first{k}, %start], [{new}, %write]")
        parts["before"].append(f"store {kind} %old{k}, ptr %at{k}")
        parts["after"].append(f"store {kind} {new}, ptr %at{k}")
    texts = {name: "\n".join(lines) for name, lines in {**parts, "body": out.lines}.items()}
    return _LOOP.format(trouble=out.trouble, result=result.text, **texts), bounds


def _settled(program: Program, bounds: Bounds) -> Bounds:
    bounds = dict(bounds)
    for turn in range(2 * _ROUNDS):
        values, before = _one_step(Writer(), program, bounds), dict(bounds)
        for name, bound in before.items():
            if isinstance(value := values[name], Whole) != (bound is not None):
                raise NotCompilable  # it is whole at one step and a decimal at the next
            if bound and isinstance(value, Whole) and not value.within(bound):
                wider = Whole("", min(bound[0], value.low), max(bound[1], value.high))
                most = SIGNED if wider.low < 0 else UNSIGNED
                fits = wider.within(most) and turn < _ROUNDS
                bounds[name] = (wider.low, wider.high) if fits else most
        if bounds == before:
            break
    return bounds


def _one_step(out: Writer, program: Program, bounds: Bounds) -> dict[str, Value]:
    values: dict[str, Value] = {STEP: Whole("%k", 1, MOST_STEPS)}
    for k, (name, bound) in enumerate(bounds.items()):
        values[name] = out.whole(f"%old{k}", 64, *bound) if bound else Double(f"%old{k}")
    row = out.emit(f"mul i64 %done, {len(program.inputs)}")
    for k, name in enumerate(program.inputs):
        place = out.emit(
            f"getelementptr double, ptr %inputs, i64 {out.emit(f'add i64 {row}, {k}')}"
        )
        values[name] = Double(out.emit(f"load double, ptr {place}"))

    def value_of(node: Node) -> Value:
        if isinstance(node, Constant):
            return Whole.of(node.value) if isinstance(node.value, int) else Double.of(node.value)
        if isinstance(node, Variable):
            return values[node.name]
        return written(out, node.name, [value_of(operand) for operand in node.operands])

    for line, (name, node) in enumerate(program.assignments, 1):
        values[name] = value = value_of(node)
        is_the_result = line == len(program.assignments) and program.result == Variable(name)
        if isinstance(value, Double) and not is_the_result:
            out.finite(value)
    return {**values, "": value_of(program.result)}
