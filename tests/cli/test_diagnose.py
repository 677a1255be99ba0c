import re

import numpy as np

import randgui


def test_a_folder_with_a_bad_file_and_a_report(tmp_path, answer, start):
    (folder := tmp_path / "class").mkdir()
    np.savetxt(folder / "a.txt", randgui.generator("randu").random(900), "%.6f")
    (folder / "b.txt").write_text("0.1\n0.2\nhello 3 x\nnan\n")
    np.savetxt(folder / "c.txt", np.random.default_rng(2**70).random(900))
    results = answer("diagnose", folder)["sources"]
    assert [result["verdict"] for result in results] == ["flawed", "unreadable", "nothing found"]
    assert results[0] == randgui.diagnose(folder / "a.txt")
    assert results[0]["identity"]["source"] == "randu:seed=123456789"
    printed, _ = start("diagnose", folder, "-o", report := tmp_path / "report.pdf").communicate()
    assert len(printed.splitlines()) == 3
    assert len(re.findall(rb"/Type /Page\b", report.read_bytes())) == 3


def test_one_unreadable_file_alone_is_bad_input(refusal):
    assert "there is no file" in refusal("diagnose", "absent.txt")
    assert ".pdf" in refusal("diagnose", "randu", "-o", "report.doc")


def test_only_so_many_are_examined(tmp_path, answer):
    np.savetxt(file := tmp_path / "a.txt", np.random.default_rng(2**70).random(900))
    assert [one["count"] for one in answer("diagnose", file, "java", "-n", 500)["sources"]] == [
        500
    ] * 2
