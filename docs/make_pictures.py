"""`./run pictures`: remakes everything in docs/images with `randgui render`."""

import sys
from pathlib import Path

from randgui.cli import main

PICTURES = {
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

if __name__ == "__main__":
    for name, words in PICTURES.items():
        if status := main(
            ["render", *words.split(), "-o", str(Path(__file__).parent / "images" / name)]
        ):
            sys.exit(status)
