"""`./run pictures`: remakes everything in docs/images with `randgui render`."""

import sys
import tempfile
from pathlib import Path

import numpy as np

import randgui
from randgui.cli import main

PICTURES = {
    "diagnosis.png": "diagnosis {numbers} --window",
    "cube.gif": "cube --set planes=true --set points=4000 --size 900x420",
    "cube.png": "cube --set planes=true --window",
    "convergence.png": "convergence --size 1000x640",
    "lehmer.png": "lehmer --set topic=spectral --size 1000x640",
    "marsaglia.png": "marsaglia --size 1000x640",
    "histograms.png": "histograms --set log_scale=true --size 1000x640",
    "ziggurat.png": "ziggurat --size 1000x640",
    "pegboard.png": "pegboard --size 1000x640",
    "patterns.png": "patterns --size 1000x640",
    "tests.png": "tests --set test=gaps --set column=5 --size 1000x640",
}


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
