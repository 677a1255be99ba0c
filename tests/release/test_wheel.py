"""The wheel, installed outside the checkout, where a resource that it lacks cannot be found."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
from PIL import Image

from tests.pixels import count_bands

ROOT = Path(__file__).parents[2]


def test_the_installed_wheel_renders_the_cube(tmp_path):
    programs = tmp_path / "environment" / ("Scripts" if os.name == "nt" else "bin")
    subprocess.check_call([sys.executable, "-m", "venv", programs.parent])
    pip = [programs / "python", "-m", "pip", "--quiet"]
    subprocess.check_call([*pip, "wheel", "--no-deps", "-w", tmp_path, ROOT])
    (wheel,) = tmp_path.glob("randgui-*.whl")
    subprocess.check_call([*pip, "install", "--no-compile", "-c", ROOT / "requirements.txt", wheel])
    words = ["render", "cube", "randu", "--set", "planes=true", "-o", "cube.png"]
    subprocess.check_call([programs / "randgui", *words], cwd=tmp_path)
    with Image.open(tmp_path / "cube.png") as image:
        assert count_bands(np.asarray(image.convert("RGB"))[110:680, 40:780]) == 15
    (package,) = programs.parent.rglob("site-packages/randgui")
    assert (package / "py.typed").exists()
    for path in (ROOT / "resources").rglob("*"):
        assert (package / path.relative_to(ROOT)).exists()
