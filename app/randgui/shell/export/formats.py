"""Writes a page to a file, in steps that leave the window free between them."""

import io
from collections.abc import Callable, Generator
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtGui import QImage

from randgui.documents.tables import write_csv
from randgui.engine.run.settings import NUMBERS
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.files import whole_file
from randgui.screens.common.entry import Rows, ScreenEntry
from randgui.screens.common.moment import Moment
from randgui.screens.common.numbers import number_rows
from randgui.shell.export.picture import Page

# A task yields slow work, with the share that is done, and is sent back the result.
Task = Generator[tuple[float, Callable[[], Any]], Any, None]
FORMATS = {
    "png": "Picture (PNG)",
    "svg": "Vector drawing (SVG)",
    "pdf": "Vector drawing (PDF)",
    "csv": "Data (CSV)",
    "samples": "The samples themselves (CSV)",
    "gif": "Turning cube (GIF)",
}
_FRAMES, _FRAME_MILLISECONDS, _FIRST_FRAME_MILLISECONDS = 90, 80, 1200
_MOST_GIF_PIXELS = 1920 * 1080


def format_of(
    path: Path, entry: ScreenEntry, size: tuple[int, int], *, samples: bool = False
) -> str:
    suffixes = ["csv"] if samples else [form for form in FORMATS if form != "samples"]
    if (form := path.suffix.lower()[1:]) not in suffixes:
        raise InputError(f"{quoted(path.name)} must end in .{', .'.join(suffixes)}")
    if form == "gif" and not entry.turning_panel:
        raise InputError("only the cube turns, so only it makes a GIF")
    if form == "gif" and size[0] * size[1] > _MOST_GIF_PIXELS:
        raise InputError("a GIF can be at most 1920x1080")
    return "samples" if samples else form


def run_here(task: Task) -> None:
    result = None
    try:
        while True:
            result = task.send(result)[1]()
    except StopIteration:
        pass


def write_page(page: Page, path: Path, form: str) -> Task:
    screen = page.screen
    if form in ("csv", "samples"):
        moment = screen.player.moment
        assert moment is not None
        yield (
            0.2,
            partial(
                _write, path, lambda stream: write_csv(stream, _rows(screen.entry, moment, form))
            ),
        )
        return
    if form == "gif":
        content = yield from _turning_cube(page)
    elif form == "png":
        content = yield 0.5, partial(_encoded, _pixels(page.image()), "png")
    else:
        content = page.svg() if form == "svg" else page.pdf()
    yield 0.95, partial(_write, path, lambda stream: stream.write(content))


def _rows(entry: ScreenEntry, moment: Moment[Any, Any], form: str) -> Rows:
    if moment.settings.focused == (NUMBERS,) or (form == "samples" and not entry.samples):
        return number_rows(entry.draws(moment))
    return (entry.samples if form == "samples" and entry.samples else entry.table)(moment)


def _write(path: Path, fill: Callable[[Any], object]) -> None:
    with whole_file(path) as stream:
        fill(stream)


def _pixels(image: QImage) -> Any:
    from PIL import Image

    image = image.convertToFormat(QImage.Format.Format_RGB888)
    layout = "raw", "RGB", image.bytesPerLine()
    return Image.frombytes(
        "RGB", (image.width(), image.height()), bytes(image.constBits()), *layout
    )


def _encoded(picture: Any, form: str, **options: Any) -> bytes:
    picture.save(buffer := io.BytesIO(), form, **options)
    return buffer.getvalue()


def _turning_cube(page: Page) -> Generator[tuple[float, Callable[[], Any]], Any, bytes]:
    from PIL import Image

    screen = page.screen
    turning = screen.panels[screen.entry.turning_panel]
    screen.player.apply(screen.settings.changed(focus="", listing=False))
    for part in (screen.caption, *screen.panels.values()):
        part.setVisible(part is turning)
    page.settle()
    start, frames = turning.rig.camera, list[Any]()
    for number in range(_FRAMES):
        turning.rig.jump(start.turned(360 * number / _FRAMES, 0))
        # One palette for all frames, or the colours would flicker.
        options = (
            {"palette": frames[0]}
            if frames
            else {"colors": 48, "method": Image.Quantize.FASTOCTREE}
        )
        reduce = partial(_pixels(page.image()).quantize, dither=Image.Dither.NONE, **options)
        frames.append((yield 0.8 * number / _FRAMES, reduce))
    times = [_FIRST_FRAME_MILLISECONDS] + [_FRAME_MILLISECONDS] * (_FRAMES - 1)
    encode = partial(_encoded, frames[0], "gif", save_all=True, append_images=frames[1:])
    return (yield 0.8, partial(encode, duration=times, loop=0))
