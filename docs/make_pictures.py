"""`./run pictures`: remakes everything in docs/images, and the lessons' pictures."""

import random
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image
from PySide6.QtCore import QCoreApplication, QEventLoop

import randgui
from randgui.cli import main
from randgui.documents.lessons import built_in, find_lesson, load_lesson
from randgui.engine.support.folders import resource
from randgui.gui.display import Drawing
from randgui.screens import diagnosis
from randgui.screens.common.scene import Scene
from randgui.shell.export.picture import Page, finished
from randgui.shell.window.main import MainWindow

IMAGES = Path(__file__).parent / "images"
PICTURES = {
    "diagnosis.png": "diagnosis {folder}/homework.txt --window",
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
    "coins.png": "coins --set tosses={tosses} --size 1000x640",
    "lineup.png": "lineup --set deal=5 --set count=200 --size 1000x640",
    "tutorial-clouds.png": "cube --window",
    "tutorial-bug.png": "diagnosis {folder}/bug/die.txt --window",
    "tutorial-mended.png": "diagnosis {folder}/mended/die.txt --window",
    "tutorial-seed.png": "diagnosis {folder}/seed/die.txt --window",
    "tutorial-formula.png": "cube u=frac(k*phi) twister --set points=3000 --window",
}

# The step whose picture stands for each lesson. It is seen first, so it must give no answer away.
STEPS = {
    "games": 3, "matlab": 1, "by-hand": 3, "randu": 1, "lattices": 1, "monte-carlo": 3,
    "streams": 3, "marsaglia": 1, "twister": 2, "sums": 1, "inversion": 3, "ziggurat": 3,
    "testing": 1, "predicting": 4, "invent": 5, "mistakes": 4,
}  # fmt: skip
_UNGUESSABLE = 2**80  # a seed that stands for the tutorial's unseeded runs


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


def _slide() -> None:
    lesson = find_lesson("sums")
    step = lesson.steps[0]
    with finished(Page.of(step.scene, (1000, 640), (lesson, 0)), steps=step.pause_after) as page:
        page.image().save(str(IMAGES / "tutorial-lesson.png"))


def _class_table(folder: Path) -> None:
    window = MainWindow(Scene(diagnosis.ENTRY, diagnosis.ENTRY.default_settings()), Drawing.STILL)
    page = Page(window, window.current, (1366, 600))
    window.files.open(folder)
    while window.marker.working:
        QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    page.settle()
    page.image().save(str(IMAGES / "tutorial-class.png"))
    window.close()


def _write_examples(folder: Path) -> None:
    """The tutorial's program in its three forms, and a simulated class."""

    def write(name: str, numbers: object, form: str = "%d") -> None:
        (path := folder / name).parent.mkdir(exist_ok=True)
        np.savetxt(path, np.array(numbers), form)

    def uniforms(seed: int) -> list[float]:
        chance = random.Random(seed)
        return [chance.random() for _ in range(1000)]

    rounded = [round(5 * u) + 1 for u in uniforms(_UNGUESSABLE)]
    mended, seeded = ([int(6 * u) + 1 for u in uniforms(seed)] for seed in (_UNGUESSABLE + 1, 42))
    randu = randgui.generator("randu", seed=1).random(15_000)
    write("homework.txt", randu, "%.6f")
    for name, throws in (("bug", rounded), ("mended", mended), ("seed", seeded)):
        write(f"{name}/die.txt", throws)
    for number, throws in enumerate([rounded, mended, seeded, sorted(mended), mended], 1):
        write(f"class/student-{number}.txt", throws)
    write("class/student-6.txt", randu[:1000], "%.6f")
    for number, name in enumerate(("coins", "modulo-bug"), 7):
        example = resource("examples", f"simulated-{name}.txt")
        (folder / f"class/student-{number}.txt").write_bytes(example.read_bytes())


if __name__ == "__main__":
    coins = resource("examples", "simulated-coins.txt").read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        _write_examples(Path(folder))
        for name, text in PICTURES.items():
            words = [w.format(folder=folder, tosses="".join(coins.split())) for w in text.split()]
            if status := main(["render", *words, "-o", str(IMAGES / name)]):
                sys.exit(status)
        _class_table(Path(folder, "class"))
    _slide()
    _lesson_pictures()
