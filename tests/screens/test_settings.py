import dataclasses

import pytest

from randgui.screens.catalogue import SCREENS
from randgui.screens.common.scene import Scene
from randgui.shell.export.picture import Page, finished
from tests.moments import QUICK
from tests.user import as_array

SECOND = {"source": "pcg64", "second": "java"}
GROUP = {**SECOND, "third": "glibc", "fourth": "python"}
PAIRS, MAGNIFIED, FOUR = {"view": "pairs"}, {"view": "pairs", "magnify": 2}, {"sources": 4}
STREAMS, BOX = {"topic": "streams"}, {"magnify": 2}
REPLAY, FLIP = {"topic": "replay", "number": 6}, {"topic": "flip", "twists": 40}
# Another value for each setting; in a pair, with what else must be set for it to matter.
OTHER_VALUES = {
    "cube": {
        **SECOND,
        "compare": False,
        "points": 900,
        "kept": 100,
        "lag_a": (2, {"lag_b": 5}),
        "lag_b": 5,
        "slab": 2,
        "magnify": 2,
        "centre_x": (0.3, BOX),
        "centre_y": (0.3, BOX),
        "centre_z": (0.3, BOX),
        "planes": True,
        "turned": (True, {"planes": True}),
        "show_inside": False,
        "show_outside": False,
        "azimuth": 60.0,
        "elevation": 50.0,
        "zoom": 2.0,
    },
    "convergence": {**GROUP, "sources": 2, "integral": "square", "samples": 500, "replicates": 2},
    "lehmer": {
        "source": "toy-10",
        "steps": 5,
        "streams": (3, STREAMS),
        "gap": (2, STREAMS),
        "draws": (3, STREAMS),
        "topic": "spectral",
        "multipliers_from": (12, {"topic": "multipliers"}),
    },
    "marsaglia": {"source": "marsaglia:seed=5", "second": "java", "numbers": 500, "xor": False},
    "twister": {
        "source": "python",
        "topic": "flip",
        "number": 2,
        "saved_at": (2, {**REPLAY, "restored_at": 3}),
        "restored_at": (3, REPLAY),
        "word": (5, FLIP),
        "bit": (3, FLIP),
        "twists": (7, FLIP),
    },
    "histograms": {
        "source": "pcg64",
        "method": "ziggurat",
        "compare": False,
        "second_method": "box-muller",
        "samples": 500,
        "bins": 20,
        "log_scale": True,
    },
    "ziggurat": {
        "source": "pcg64",
        "n": 5,
        "checks": False,
        "darts": 500,
        "section": 3,
        "close_up": (True, {"section": 4}),
        "log_scale": True,
    },
    "pegboard": {"source": "pcg64", "rows": 9, "bias": 0.7, "balls": 50},
    "patterns": {
        **SECOND,
        "compare": False,
        "view": "pairs",
        "count": (500, PAIRS),
        "lag": (3, PAIRS),
        "magnify": (2, PAIRS),
        "centre_x": (0.3, MAGNIFIED),
        "centre_y": (0.3, MAGNIFIED),
        "bit": 9,
        "width": 100,
        "seeds": (50, {"view": "seeds"}),
    },
    "tests": {
        **{name: (source, FOUR) for name, source in GROUP.items()},
        "sources": 2,
        "classics": True,
        "numbers": 250,
        "test": "runs",
        "battery": ("nist", {"bits": 2000}),
        "bits": (3000, {"battery": "nist", "bits": 2000}),
        "sequences": (3, {"battery": "nist", "bits": 2000}),
        "column": (2, {"sources": 2}),
    },
    "diagnosis": {
        "source": "zx81",
        "numbers": 900,
        "finding": 2,
        "also_seed": (7654321, {"source": "pcg64:seed=7654321"}),
    },
    "coins": {"tosses": "HHT", "source": "randu", "count": (40, {"source": "randu"})},
    "lineup": {
        "source": "pcg64",
        "picture": "walk",
        "count": 30,
        "deal": 7,
        "skipped": 5,
        "revealed": False,
        "pick": 9,
        "rounds": 2,
        "right": (1, {"rounds": 2}),
        "reused": (1, {"rounds": 2, "right": 1}),
    },
}
COMMON = {"focus": "numbers", "listing": True}  # every screen has them from the same code
# These need a live window or a user's table, and tests of the window check them.
LIVE = {
    "cube": {"spin"},
    "convergence": {"exhaust"},
    "diagnosis": {"series"},
    "lineup": {"most_shown"},
}


def outcome(entry, changes):
    """The data for export, and the picture."""
    with finished(
        Page.of(Scene(entry, entry.default_settings().changed(**changes)), (900, 560))
    ) as page:
        rows = [list(row) for row in entry.table(page.screen.player.moment)]
        return repr(rows), as_array(page.image()).tobytes()


@pytest.mark.parametrize("entry", SCREENS, ids=lambda entry: entry.name)
def test_every_setting_changes_the_picture_and_a_run_setting_the_data_too(qtbot, entry):
    fields = {field.name: field for field in dataclasses.fields(entry.default_settings())}
    others = OTHER_VALUES[entry.name]
    assert others.keys() == fields.keys() - LIVE.get(entry.name, set()) - COMMON.keys()
    usual = {}
    for name, other in (others | (COMMON if entry is SCREENS[2] else {})).items():
        value, needed = other if isinstance(other, tuple) else (other, {})
        start = QUICK[entry.name] | needed
        if str(needed) not in usual:
            usual[str(needed)] = outcome(entry, start)
        (data, picture), before = outcome(entry, start | {name: value}), usual[str(needed)]
        assert picture != before[1], name
        # A new label alone would change the picture. Streams and lineups export no numbers.
        exported = needed is not STREAMS and entry.name != "lineup"
        assert data != before[0] or not (fields[name].compare and exported), name


@pytest.mark.parametrize(("screen", "count"), [("cube", "points"), ("patterns", "count")])
def test_magnifying_sets_the_count_unless_one_was_typed(screen, count):
    (settings,) = (entry.default_settings() for entry in SCREENS if entry.name == screen)
    assert getattr(settings.edited(magnify=4), count) > 40_000
    assert getattr(settings.edited(magnify=4).edited(magnify=1), count) == 10_000
    assert getattr(settings.edited(**{count: 777}).edited(magnify=4), count) == 777
