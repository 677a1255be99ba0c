"""PyInstaller's recipe for the one-folder application. Run it with `./run build`."""

import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from PyInstaller.building.api import COLLECT, EXE, PYZ
from PyInstaller.building.build_main import Analysis
from PyInstaller.building.osx import BUNDLE
from PyInstaller.config import CONF
from PyInstaller.depend.bindepend import resolve_library_path
from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from randgui import __version__
from randgui.frozen import SPARE_FOLDER, SPARE_LIBRARIES
from randgui.shell.window.licences import distributions

ROOT, WORK = Path(CONF["specpath"]), Path(CONF["workpath"])
LINUX = sys.platform == "linux"
LICENCES = "randgui/resources/licences"

UNUSED_MODULES = [
    *("tkinter", "setuptools", "pkg_resources", "matplotlib", "yaml", "ssl", "_ssl", "_hashlib"),
    *(f"PIL.{name}" for name in ("_avif", "_webp", "_imagingft", "_imagingcms", "_imagingtk")),
    *("sqlite3", "readline", "curses", "PySide6.QtNetwork", "PySide6.QtDBus", "PySide6.QtUiTools"),
    *(f"scipy.{name}" for name in ("stats", "optimize", "spatial", "integrate", "interpolate")),
    *(f"scipy.{name}" for name in ("ndimage", "signal", "fft")),
]
UNUSED_FILES = re.compile(
    r"Qt/translations/|PySide6/translations/|Qt6?(Network|Qml|Quick|Pdf|VirtualKeyboard|EglFS|EglFs)"
    r"|plugins/(tls|networkinformation|generic|egldeviceintegrations|platformthemes|iconengines)/"
    r"|plugins/imageformats/(?!(lib)?qsvg)|platforms/(lib)?q(eglfs|linuxfb|minimal|vkkhr|vnc)"
    r"|pyqtgraph/(examples|colors/maps|icons/peegee)|OpenGL/DLLS|opengl32sw|libgbm|numba/np/ufunc/(omp|tbb)pool"
)


def draw_icon() -> str:
    """PyInstaller turns this into the .ico or .icns that the platform wants."""
    image = QImage(512, 512, QImage.Format.Format_ARGB32)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(ROOT / "resources/icons/randgui.svg")).render(painter)
    image.save(path := str(WORK / "randgui.png"))
    return path


def still_needed(binaries):
    """Drop the system libraries that only the trimmed plugins had pulled in."""
    system = {name for name, source, _ in binaries if source.startswith(("/lib", "/usr/lib"))}
    system = {name for name in system if "/" not in name and not name.startswith("libpython")}
    kept = [entry for entry in binaries if entry[0] not in system]
    sources = [source for _, source, kind in kept if kind != "SYMLINK"]
    linked = subprocess.run(["ldd", *sources], capture_output=True, text=True).stdout.split()
    return kept + [entry for entry in binaries if entry[0] in system.intersection(linked)]


def stripped(entry):
    """Only these: stripping breaks the libraries that wheels have had patched into them."""
    name, source, kind = entry
    if kind == "SYMLINK" or not name.startswith(("libpython", "python3", "llvmlite/", "numba/")):
        return entry
    copy = WORK / "stripped" / name
    copy.parent.mkdir(parents=True, exist_ok=True)
    subprocess.check_call(["strip", "-o", copy, source])
    return name, str(copy), kind


def debian_licences(paths):
    found = {}
    for path in paths:
        if shutil.which("dpkg") and path.startswith(("/lib", "/usr")):
            query = ["dpkg", "--search", f"*/{Path(path).resolve().name}"]
            package = subprocess.run(query, capture_output=True, text=True).stdout.split(":")[0]
            found[package] = Path("/usr/share/doc", package, "copyright")
    # Debian's notices refer to these instead of quoting them.
    for name in ("GPL-2", "LGPL-2", "LGPL-2.1", "Apache-2.0"):
        found[f"text of {name}"] = Path("/usr/share/common-licenses", name)
    return [
        (f"{LICENCES}/{n}.txt", str(p.resolve()), "DATA") for n, p in found.items() if p.exists()
    ]


def python_licence():
    folders = (sysconfig.get_path("stdlib"), sys.base_prefix)
    path = next(path for folder in folders if (path := Path(folder, "LICENSE.txt")).exists())
    return (f"{LICENCES}/Python.txt", str(path), "DATA")


analysis = Analysis(
    [str(ROOT / "app/randgui/frozen.py")],
    pathex=[str(ROOT / "app")],
    datas=[
        (str(ROOT / "resources"), "randgui/resources"),
        *collect_data_files("randgui", includes=["screens/*/help.md"]),
        *(entry for found in distributions() for entry in copy_metadata(found.name)),
    ],
    hiddenimports=[
        *collect_submodules("randgui"),
        # Its compiled modules import others, which the analysis cannot see.
        *collect_submodules("flint", lambda name: ".test" not in name),
    ],
    excludes=UNUSED_MODULES,
    # A cached kernel is filed under a checksum of its source.
    module_collection_mode={"randgui": "pyz+py"},
)


def wanted(entry) -> bool:
    name = Path(entry[0])
    records = name.name in ("RECORD", "direct_url.json")  # these hold the build machine's paths
    return not (UNUSED_FILES.search(name.as_posix()) or records or name.name in SPARE_LIBRARIES)


binaries = list(filter(wanted, analysis.binaries))
datas = [*filter(wanted, analysis.datas), python_licence()]
if LINUX:
    binaries = still_needed(binaries)
    datas += [(f"{SPARE_FOLDER}/{n}", resolve_library_path(n), "DATA") for n in SPARE_LIBRARIES]
    datas += debian_licences(source for _, source, _ in binaries + datas if ".so" in source)
    binaries = list(map(stripped, binaries))

icon, code = draw_icon(), PYZ(analysis.pure)
# A windowed program on Windows has no standard streams, so commands get a launcher of their own.
consoles = (
    {"randgui": False, "randgui-cli": True} if sys.platform == "win32" else {"randgui": LINUX}
)
launchers = [
    EXE(
        code,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        icon=None if LINUX else icon,
        upx=False,
    )
    for name, console in consoles.items()
]
folder = COLLECT(*launchers, binaries, datas, name="randgui", upx=False)

if sys.platform == "darwin":
    documents = {
        "CFBundleTypeName": "Numbers, scenes and lessons",
        "CFBundleTypeRole": "Viewer",
        "LSHandlerRank": "Alternate",  # offered under Open With, and never made the default
        "LSItemContentTypes": ["public.data"],
    }
    BUNDLE(
        folder,
        name="randgui.app",
        icon=icon,
        version=__version__,
        bundle_identifier="org.randgui",
        info_plist={"CFBundleDocumentTypes": [documents], "NSHighResolutionCapable": True},
    )
extras = ["resources/randgui.desktop", "resources/icons/randgui.svg"] if LINUX else []
for extra in ("LICENSE", *extras):
    shutil.copy(ROOT / extra, folder.name)
