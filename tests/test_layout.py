"""What the import contract cannot say."""

import dataclasses
import graphlib
import re
from pathlib import Path

import grimp
import pytest

from randgui.screens.catalogue import SCREENS


def test_no_module_imports_itself_by_any_route():
    """The contract compares siblings, and would miss a circle through a package's own file."""
    graph = grimp.build_graph("randgui", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) > 100


@pytest.mark.parametrize("entry", SCREENS, ids=lambda entry: entry.name)
def test_the_manual_gives_each_setting_a_row_and_a_meaning(entry):
    manual = (Path(__file__).parents[1] / "docs" / "screens.md").read_text(encoding="utf-8")
    section = manual.split(f"\n## {entry.title}\n")[1].split("\n## ")[0]
    rows = re.findall(r"(?m)^\| `(\w+)` \| [^|]+ \| [^|]{5,} \|$", section.split("| Setting |")[1])
    assert sorted([*rows, "focus", "listing"]) == sorted(
        field.name for field in dataclasses.fields(entry.default_settings())
    )
