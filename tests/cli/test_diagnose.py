import csv
import datetime
import io
import json
import os
import threading
import zipfile
from pathlib import Path

import numpy as np
import pytest

import randgui
from randgui.cli import main
from randgui.engine.diagnosis.examination import Examination
from tests.classes import VERDICTS, make_class, pages_of, zipped_class


@pytest.fixture
def folder(tmp_path):
    yield make_class(tmp_path / "class", tmp_path / "ran")
    assert not (tmp_path / "ran").exists()


def printed_verdicts(text, start):
    pairs = (line.removeprefix(start).split(": ", 1) for line in text.splitlines())
    return {name.replace("\\", "/"): rest.partition(".")[0] for name, rest in pairs}


def test_a_class_with_subfolders_copies_and_other_files(folder, answer, capsysbinary):
    table = folder.with_name("t.csv")
    assert main(["diagnose", str(folder), "-o", str(table)]) == 0
    printed = capsysbinary.readouterr().out.decode()
    assert printed_verdicts(printed, f"{folder}{os.sep}") == VERDICTS
    assert printed.index("2.csv") < printed.index("10 &amp;")
    assert printed.count(f"The same numbers as {folder / 'ann' / 'dice.txt'}.") == 1
    with table.open(encoding="utf-8-sig", newline="") as stream:
        rows = {Path(row["name"]).name: row for row in csv.DictReader(stream)}
    assert [rows["10 &amp;.txt"][key] for key in ("count", "cause")] == ["60", "sorted"]
    assert rows["randu.txt"]["generator"].startswith("RANDU")
    result = answer("diagnose", folder)
    assert result["sources"][-1] == randgui.diagnose(folder / "randu.txt")
    assert [one["reason"] for one in result["passed_over"]] == [
        f"It is {kind}." for kind in ("source code", "a picture", "a document", "a lock file")
    ]
    assert (len(result["sources"]), result["complete"]) == (5, True)


def test_a_zip_is_a_class_unless_it_holds_one_list_or_one_is_named(folder, capsysbinary, answer):
    path = zipped_class(folder)
    assert main(["diagnose", str(path)]) == 0
    verdicts = printed_verdicts(capsysbinary.readouterr().out.decode(), f"{path}/")
    assert verdicts == {**VERDICTS, "__MACOSX/ann/dice.txt": "passed over"}
    (one,) = answer("diagnose", path, "--sheet", "randu.txt")["sources"]
    assert one["count"] == 150
    with zipfile.ZipFile(path, "w") as archive:
        archive.write(folder / "randu.txt", "a.txt")
        archive.write(folder / "README", "README")
    assert [one["source"] for one in answer("diagnose", path)["sources"]] == [str(path)]


def test_links_pipes_and_tools_folders_are_passed_over(folder, answer):
    (folder / "ann" / ".git").mkdir()
    (folder / "ann" / ".git" / "a.txt").write_text("1 2 3")
    reasons = ["It is a tool's own folder.", "It is source code."]
    if os.name == "posix":
        (folder / "ann" / "self").symlink_to(folder)
        os.mkfifo(folder / "ann" / "tube")
        reasons += ["It is a link to a folder.", "It is not an ordinary file."]
    assert [one["reason"] for one in answer("diagnose", folder / "ann")["passed_over"]] == reasons


@pytest.mark.parametrize("fault", [KeyboardInterrupt, ZeroDivisionError])
def test_what_was_found_outlasts_ctrl_c_and_a_fault(folder, monkeypatch, capsys, fault):
    finish = Examination.finish

    def failing(examination):
        if len(examination.sample) == 60:
            raise fault
        return finish(examination)

    monkeypatch.setattr(Examination, "finish", failing)
    table, stopped = folder.with_name("t.csv"), fault is KeyboardInterrupt
    assert main(["diagnose", str(folder / "bob"), "--json", "-o", str(table)]) == 130 * stopped
    result = json.loads(capsys.readouterr().out)
    verdicts = [one["verdict"] for one in result["sources"]]
    assert verdicts == ["nothing found", "unreadable"][: 2 - stopped]
    assert (result["complete"], len(result["passed_over"])) == (not stopped, 1 - stopped)
    assert "nothing found" in table.read_text(encoding="utf-8")


def test_a_report_has_a_page_or_two_for_each_and_a_summary(folder, start, monkeypatch):
    monkeypatch.chdir(folder.parent)  # or a long path would spread the summary over two pages
    start("diagnose", folder.name, "-o", report := folder.with_name("r.pdf")).communicate()
    pages = pages_of(report)
    assert len(pages) == 5
    sorted_coins, randu, summary = pages[2:]
    assert "10 &amp;.txt" in sorted_coins
    assert f"on {datetime.date.today():%Y}-" in sorted_coins
    for words in ("How it was read: 60 numbers", "Verdict: flawed", "H 30 times, then T 30 times"):
        assert words in sorted_coins
    for words in ("Likely cause: That happens", "What to do: Give", "A p-value is", "needs 200"):
        assert words in sorted_coins
    assert f"{randgui.generator('randu').random(151)[-1]:.6f}" in randu
    assert "The same stream: randu:seed=123456789" in randu
    assert "The same numbers as" in pages[1]
    assert ("4 lists diagnosed" in summary, summary.count("passed over")) == (True, 4)
    assert report.read_bytes().count(b"/Subtype /Image") == 4


def test_show_returns_at_once_and_hands_the_numbers_to_a_window(monkeypatch, folder):
    started, reaped = [], threading.Semaphore(0)

    class Window:
        def __init__(self, words, stdin, **options):
            started.append((words[words.index("randgui") + 1 :], stdin.read()))

        def wait(self):
            reaped.release()

    monkeypatch.setattr("randgui.shell.startup.detached.subprocess.Popen", Window)
    monkeypatch.setattr("randgui.shell.startup.detached.has_display", lambda: True)
    for given in ([3, 1, 2], randgui.generator("randu"), "randu", folder):
        randgui.show(given)
    assert all(reaped.acquire(timeout=90) for _ in started), "or each would leave a zombie"
    (words, numbers), (_, stream), (named, _), (a_class, _) = started
    assert (words, np.load(io.BytesIO(numbers)).tolist()) == (
        ["--screen", "diagnosis", "-"],
        [3, 1, 2],
    )
    assert np.load(io.BytesIO(stream))[0] == randgui.generator("randu").random()
    assert (named[-1], a_class) == ("randu:seed=123456789", [str(folder)])
    monkeypatch.setattr("randgui.shell.startup.detached.has_display", lambda: False)
    for bad, message in (([], "no numbers"), ("absent.txt", "no file"), ([1], "no display")):
        with pytest.raises(ValueError, match=message):
            randgui.show(bad)


def test_one_unreadable_file_alone_is_bad_input(refusal):
    assert "there is no file" in refusal("diagnose", "absent.txt")
    assert ".pdf" in refusal("diagnose", "randu", "-o", "report.doc")


def test_only_so_many_are_examined(tmp_path, answer):
    np.savetxt(file := tmp_path / "a.txt", np.random.default_rng(2**70).random(900))
    assert [one["count"] for one in answer("diagnose", file, "java", "-n", 500)["sources"]] == [
        500
    ] * 2
