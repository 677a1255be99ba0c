"""`./run pictures`: remakes everything in docs/images, and the lessons' pictures."""

import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

import randgui
from randgui.cli import main
from randgui.documents.lessons import built_in, load_lesson
from randgui.shell.export.picture import Page, finished

PICTURES = {
    "diagnosis.png": "diagnosis {numbers} --window",
    "cube.gif": "cube --set planes=true --set points=4000 --size 900x420",
    "cube.png": "cube --set planes=true --window",
    "convergence.png": "convergence --size 1000x640",
    "lehmer.png": "lehmer --set topic=spectral --size 1000x640",
    "marsaglia.png": "marsaglia --size 1000x640",
    "twister.png": "twister --size 1000x640",
    "histograms.png": "histograms --set log_scale=true --size 1000x640",
    "ziggurat.png": "ziggurat --size 1000x640",
    "pegboard.png": "pegboard --set rows=10 --set balls=300 --size 1000x640",
    "patterns.png": "patterns --size 1000x640",
    "tests.png": "tests --set test=gaps --set column=5 --size 1000x640",
}

# The step whose picture stands for each lesson. It is seen first, so it must give no answer away.
STEPS = {
    "games": 3, "matlab": 1, "by-hand": 3, "randu": 1, "lattices": 1, "monte-carlo": 3,
    "streams": 3, "marsaglia": 1, "twister": 2, "sums": 1, "inversion": 3, "ziggurat": 3,
    "testing": 1, "predicting": 4, "invent": 5, "mistakes": 4,
}  # fmt: skip


def _lesson_pictures() -> None:
    for name, path in built_in().items():
        step = load_lesson(path).steps[STEPS[name] - 1]
        steps = 1 if name == "marsaglia" else step.pause_after
        page = Page.of(step.scene, (960, 720))
        page.screen.player.conceal(step.predict)
        with finished(page, steps=steps):
            panel = page.screen.panels[step.scene.settings.focused[0]].parentWidget()
            panel.grab().save(str(picture := path.with_suffix(".png")))
        with Image.open(picture) as whole:
            small = whole.convert("RGB").reduce(2).quantize(64, dither=Image.Dither.NONE)
        small.save(picture, optimize=True)


def _run(*words: str) -> None:
    if status := main(list(words)):
        sys.exit(status)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        numbers = Path(folder, "homework.txt")
        np.savetxt(numbers, randgui.generator("randu", seed=1).random(15_000), "%.6f")
        for name, text in PICTURES.items():
            words = [word.format(numbers=numbers) for word in text.split()]
            _run("render", *words, "-o", str(Path(__file__).parent / "images" / name))
    _lesson_pictures()
