"""Every way to write a number, in every way to lay numbers out: the two must not interfere."""

import numpy as np
import pytest

from tests.reading import read

COUNT = 60


def written(form, bits):
    def make(rng):
        values = rng.integers(0, 2**bits, COUNT, dtype=np.uint64).tolist()
        return [form.format(value, bits=bits, nibbles=bits // 4) for value in values], values

    return make


def decimals(form, low=0, high=1):
    def make(rng):
        cells = [form.format(value) for value in rng.uniform(low, high, COUNT).tolist()]
        return cells, list(map(float, cells))

    return make


def symbols(*names):
    def make(rng):
        values = rng.integers(0, len(names), COUNT).tolist()
        return [names[value] for value in values], values

    return make


NOTATIONS = {
    **{f"{bits} bits": written("{}", bits) for bits in (8, 16, 31, 64)},
    **{f"0x, {bits} bits": written("{:#x}", bits) for bits in (8, 32, 64)},
    **{f"hex, {bits} bits": written("{:0{nibbles}x}", bits) for bits in (16, 32, 64)},
    **{f"0b, {bits} bits": written("{:#b}", bits) for bits in (8, 16, 32, 64)},
    **{f"binary, {bits} bits": written("{:b}", bits) for bits in (8, 24, 32)},
    "0o": written("{:#o}", 16),
    "R's integers": written("{}L", 16),
    "C's words": written("{:#010x}UL", 32),
    "six decimals": decimals("{:.6f}"),
    "doubles": decimals("{!r}"),
    "exponents": decimals("{:.7e}"),
    "signed": decimals("{:.3f}", -50, 50),
    "HT": symbols("H", "T"),
    "Heads": symbols("Heads", "Tails"),
    "True": symbols("False", "True"),
}


def in_rows(cells, width, between, form="{row}"):
    starts = range(0, len(cells), width)
    return "".join(
        form.format(row=between.join(cells[k : k + width]), k=k + 1) + "\n" for k in starts
    )


LAYOUTS = {
    "a column": lambda cells: in_rows(cells, 1, ""),
    "under a heading": lambda cells: "value\n" + in_rows(cells, 1, ""),
    "counted": lambda cells: "n,value\n" + in_rows(cells, 1, "", "{k},{row}"),
    "counted with colons": lambda cells: in_rows(cells, 1, "", "{k}: {row}"),
    "counted with points": lambda cells: in_rows(cells, 1, "", "{k}. {row}"),
    "beside a constant": lambda cells: in_rows(cells, 1, "", "first,{row}"),
    "tagged": lambda cells: in_rows(cells, 1, "", "x={row}"),
    "in a sentence": lambda cells: in_rows(cells, 1, "", "Draw {k} gave {row}"),
    "quoted": lambda cells: in_rows(cells, 1, "", '"{row}"'),
    "one line of blanks": lambda cells: " ".join(cells),
    "one line of commas": lambda cells: ", ".join(cells),
    "after a label": lambda cells: "Numbers: " + ", ".join(cells),
    "rows of blanks": lambda cells: in_rows(cells, 5, " "),
    "rows of commas": lambda cells: in_rows(cells, 10, ","),
    "rows of tabs": lambda cells: in_rows(cells, 4, "\t"),
    "a table with bars": lambda cells: in_rows(cells, 3, " | ", "| {row} |"),
    "LaTeX": lambda cells: in_rows(cells, 3, " & ", "{row} \\\\"),
    "a MATLAB statement": lambda cells: f"x = [{' '.join(cells)}];\n",
    "a C initialiser": lambda cells: "x = {\n" + in_rows(cells, 6, ", ", "  {row},") + "};\n",
    "R's printout": lambda cells: in_rows(cells, 6, " ", "[{k}] {row}"),
    "R's vector": lambda cells: f"x <- c({', '.join(cells)})\n",
}


@pytest.mark.parametrize("notation", NOTATIONS)
def test_a_notation_is_read_alike_in_every_layout(notation):
    cells, values = NOTATIONS[notation](np.random.default_rng(7))
    assert [name for name, lay in LAYOUTS.items() if read(lay(cells))[0] != values] == []


@pytest.mark.parametrize(("faces", "rows"), [(2, 12), (6, 3)])
def test_a_short_wide_table_loses_no_column_to_a_coincidence(faces, rows):
    for values in np.random.default_rng(1).integers(1, faces + 1, (3, rows * 20)).tolist():
        assert read(in_rows(list(map(str, values)), 20, ","))[0] == values
