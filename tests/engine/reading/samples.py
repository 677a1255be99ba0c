"""Known numbers, and the kinds of file that people bring, each made from them."""

import base64
import bz2
import gzip
import io
import json
import lzma
import tarfile
import zipfile

import numpy as np
from scipy.io import savemat

from tests.reading import lines

R = np.random.default_rng(12)
U, V = (R.random(120).round(6).tolist() for _ in "uv")
DICE, COINS = R.integers(1, 7, 120).tolist(), R.integers(0, 2, 120).tolist()
BYTES = R.bytes(603)
WORDS = R.integers(0, 2**32, 120).tolist()
DIGITS = "".join(map(str, R.integers(0, 10, 300)))
DRAWS = np.array([R.choice(59, 5, replace=False) + 1 for _ in range(120)])
K = range(1, 121)
TENS = [DIGITS[k : k + 10] for k in range(0, 300, 10)]


def rows(form, *columns, head=""):
    return head + "".join(form.format(*row) + "\n" for row in zip(*columns, strict=True))


def wrapped(text, width):
    return "\n".join(text[k : k + width] for k in range(0, len(text), width)) + "\n"


def interleaved(*columns):
    return np.column_stack(columns).ravel().tolist()


def zipped(**members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def saved(save, *arguments, **named):
    save(buffer := io.BytesIO(), *arguments, **named)
    return buffer.getvalue()


def tarred(content):
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w:gz") as archive:
        (member := tarfile.TarInfo("a/u.txt")).size = len(content)
        archive.addfile(member, io.BytesIO(content))
    return buffer.getvalue()


TEXT = lines(U).encode()
KINDS = {
    "labels with spaces": (rows("{},{}", ["my lcg", "twister"] * 60, U, head="method,u\n"), U),
    "ragged labels": (rows("{} {}", ["my lcg", "twister"] * 60, U), U),
    "quotes": (rows('"say ""{}, 5""\nand on",{}', DICE, U, head='"a, b",u\n'), U),
    "commas only in quotes": (
        rows('"2024-05-01 10:00" {} 12345 u={}', ['"my lcg"', '"a, b"', "twister", "d20"] * 30, U),
        U,
    ),
    "inches": (rows('{}" nail,{}', DICE, U), U),
    "a hash in a label": (rows("Roll #{},{}", K, DICE), DICE),
    "d20": (rows("{},{}", ["d20", "d6", "d12"] * 40, WORDS, head="die,result\n"), WORDS),
    "a null in a label": (rows("{},{}", ["run\0"] + ["run"] * 119, U, head="name,u\n"), U),
    "times": (
        rows('"2024-05-01 10:00:{:02}",{}', [k % 60 for k in K], DICE, head='"time","a"\n'),
        DICE,
    ),
    "German dates": (
        rows("{:02}.05.2024;{}", [k % 28 + 1 for k in K], [str(u).replace(".", ",") for u in U]),
        U,
    ),
    "a quoted decimal comma": (rows('a,"{}"', [str(u).replace(".", ",") for u in U]), U),
    "a labelled decimal comma": (rows("u = {}", [str(u).replace(".", ",") for u in U]), U),
    "padded values": (rows("{},{:03}", K, DICE, head="i,v\n"), DICE),
    "uneven millis": (rows("{},{}", np.cumsum(DICE) + 1000, WORDS), WORDS),
    "a time step": (rows("{:.2f} {}", np.arange(120) / 100, U), U),
    "an index last": (rows("{},{}", U, K, head="u,trial\n"), U),
    "a constant": (rows("42\t{}\t{}", U, V), interleaved(U, V)),
    "dice counted in threes": (rows("{},{}", [1, 2, 3] * 40, DICE), DICE),
    "a running sum": (rows("{},{:.6f}", U, np.cumsum(U)), U),
    "a running mean": (rows("{},{:.4f}", U, np.cumsum(U) / K), U),
    "a die from 0": (rows("{},{}", DICE, np.subtract(DICE, 1)), DICE),
    "a difference": (rows("{},{},{:.6f}", U, V, np.subtract(U, V)), interleaved(U, V)),
    "a list with thousands": (", ".join(f"{word:,}" for word in WORDS), WORDS),
    "counted decimal commas": (rows("{}. {}", K, [str(u).replace(".", ",") for u in U]), U),
    "digits counted bare": (
        rows("{} {} {} : {}", TENS[::3], TENS[1::3], TENS[2::3], range(30, 301, 30)),
        list(map(int, DIGITS)),
    ),
    "a sum first": (
        rows("{},{},{}", np.add(DICE, DICE[::-1]), DICE, DICE[::-1]),
        interleaved(DICE, DICE[::-1]),
    ),
    "the higher die": (
        rows("{},{},{}", DICE, DICE[::-1], np.maximum(DICE, DICE[::-1])),
        interleaved(DICE, DICE[::-1]),
    ),
    "x, y and r²": (rows("{},{},{:.6f}", U, V, np.hypot(U, V) ** 2), interleaved(U, V)),
    "a sum": (
        rows("{},{},{}", DICE, DICE[::-1], np.add(DICE, DICE[::-1])),
        interleaved(DICE, DICE[::-1]),
    ),
    "a state and its u": (
        rows("{},{},{:.6f}", K, WORDS, np.divide(WORDS, 2**32)),
        np.divide(WORDS, 2**32).round(6).tolist(),
    ),
    "a u and its die": (rows("{} {}", U, [int(6 * u) + 1 for u in U]), U),
    "a u and a flag": (rows("{},{}", U, map(bool, COINS)), U),
    "date columns": (
        rows(
            "draw,{},{},2021,{}",
            [k // 10 % 12 + 1 for k in K],
            [3 * k % 30 + 1 for k in K],
            [",".join(map(str, d)) for d in DRAWS],
        ),
        DRAWS.ravel().tolist(),
    ),
    "draws in one cell": (
        rows(
            "1/{}/2020,{}",
            [k % 28 + 1 for k in K],
            [" ".join(f"{b:02}" for b in d) for d in DRAWS],
            head="Date,Balls\n",
        ),
        DRAWS.ravel().tolist(),
    ),
    "a matrix": (
        "[" + "; ".join(f"{a} {b}" for a, b in zip(U, V, strict=True)) + "]",
        interleaved(U, V),
    ),
    "a C array": (
        "unsigned data[] = {\n" + wrapped("".join(f"0x{w:08x}, " for w in WORDS), 48) + "};\n",
        WORDS,
    ),
    "u=": (rows("u={}", U), U),
    "several labels": (
        rows("i={}, x={}, u={:.6f}", K, WORDS, np.divide(WORDS, 2**32)),
        np.divide(WORDS, 2**32).round(6).tolist(),
    ),
    "an element": (rows("x[{}] = {}", K, U), U),
    "a sentence": (rows("Random number {}: {}", K, U), U),
    "a numbered list": (rows("{}. {}", K, U), U),
    "a serial monitor": (rows("12:30:{:02}.123 -> {}", [k % 60 for k in K], WORDS), WORDS),
    "a banner": (
        "boot: board rev 3, 2 cores\nload:0x40078000,len:13500\nentry 0x400805f0\n" + lines(WORDS),
        WORDS,
    ),
    "a title and a seed": ("Random numbers\nseed 7\n" + lines(U), U),
    "a footer": (lines(U) + "\nMean: 0.5143\nVariance: 0.0764\n120 numbers in all\n", U),
    "a row of means": (
        rows("run,{},{}", U, V, head="what,u,v\n") + "mean,0.5,0.49\n",
        interleaved(U, V),
    ),
    "a heading again": ("u\n" + lines(U[:60]) + "u\n" + lines(U[60:]), U),
    "LaTeX": (
        rows(r"{} & ${}$ \\", K, U, head="\\begin{tabular}{rr}\n$n$ & $u_n$ \\\\ \\hline\n")
        + "\\end{tabular}\n",
        U,
    ),
    "Markdown": (rows("| {} | {} |", K, U, head="| k | u |\n|---|---|\n"), U),
    "digits": (DIGITS, list(map(int, DIGITS))),
    "digits after a point": (
        "Digits of something\n3." + wrapped(DIGITS, 70),
        [3, *map(int, DIGITS)],
    ),
    "digits in tens": ("3." + wrapped(DIGITS, 10).replace("\n", " "), [3, *map(int, DIGITS)]),
    "a run of dice": (wrapped("".join(map(str, DICE)), 10), DICE),
    "digits from bc": ("3." + wrapped(DIGITS, 68).replace("\n", "\\\n"), [3, *map(int, DIGITS)]),
    "digits that are counted": (
        "pi = 3.\n" + rows("{} {} : {}", TENS[::2], TENS[1::2], range(20, 301, 20)),
        [3, *map(int, DIGITS)],
    ),
    "digits and dots": (f"3.{DIGITS}…", [3, *map(int, DIGITS)]),
    "a date before a list": (
        rows("2020-01-{:02} {}", [k % 28 + 1 for k in K], [",".join(map(str, d)) for d in DRAWS]),
        DRAWS.ravel().tolist(),
    ),
    "a word before a list": (
        rows("rolled {},{},{}", DICE, DICE[::-1], np.roll(DICE, 7)),
        interleaved(DICE, DICE[::-1], np.roll(DICE, 7)),
    ),
    "a numbered label before a list": (
        rows("player {},{},{}", [k % 6 + 1 for k in K], DICE, DICE[::-1]),
        interleaved(DICE, DICE[::-1]),
    ),
    "draws with dashes": (
        rows("2020-01-01,{}", ["-".join(f"{b:02}" for b in d) for d in DRAWS]),
        DRAWS.ravel().tolist(),
    ),
    "a prize": (rows('{},"£{:,}"', DICE, WORDS, head="roll,prize\n"), DICE),
    "a tally beside": (
        rows("{},,{}", DICE, [f"{f},{DICE.count(f)}" for f in range(1, 7)] + [","] * 114),
        DICE,
    ),
    "a result beside": (rows("{},{}", U, [0.5, 0.29] + [""] * 118, head="u,results\n"), U),
    "a bare total": (lines([*DICE, sum(DICE)]), DICE),
    "a bare total and mean": (lines([*U, round(sum(U), 4), round(np.mean(U), 7)]), U),
    "a last die that equals the mean": (lines([*[2, 4] * 20, 3]), [*[2, 4] * 20, 3]),
    "parameters": ("a = 16807\nm = 2147483647\n" + rows("x = {}", WORDS) + "period = 7\n", WORDS),
    "a console's summaries": (
        "> x\n" + rows("[{}] {}", K, U) + "> mean(x)\n[1] 0.501\n> var(x)\n[1] 0.083\n",
        U,
    ),
    "R Markdown": (rows("## [{}] {}", K, U), U),
    "R's dput": ("c(" + ", ".join(f"{d}L" for d in DICE) + ")", DICE),
    "pandas' heading over dice": (lines([0, *DICE]), DICE),
    "a tail that starts at 0": (lines([0, *[1, 3, 7, 5] * 30]), [0, *[1, 3, 7, 5] * 30]),
    "numbered headings": (
        lines(",".join(map(str, row)) for row in [range(1, 7), *np.reshape(DICE, (20, 6))]),
        DICE,
    ),
    "an exclamation": (rows("You rolled a {}!", DICE), DICE),
    "fractions": (rows("{}/4294967296", WORDS), [word / 2**32 for word in WORDS]),
    "1 − u": (rows("{},{:.6f}", U, [1 - u for u in U]), U),
    "u rounded, first": (rows("{:.2f},{}", U, U), U),
    "octal": (lines(BYTES, "{:03o}"), list(BYTES)),
    "64-bit hexadecimal": (lines(hex(w * w) for w in WORDS), [w * w for w in WORDS]),
    "longer hexadecimal": (
        lines(hex(int.from_bytes(part)) for part in (BYTES[:16], bytes(1) + BYTES[16:31])),
        list(BYTES[:16] + bytes(1) + BYTES[16:31]),
    ),
    "a coloured log": (rows("\x1b[0;32mrng: {:#010x}\x1b[0m", WORDS), WORDS),
    "garbage like a mark": (b"\xff\xfe\0\xf8Start\r\n" + lines(WORDS).encode(), WORDS),
    "one line and a footer": (f"{DICE}\nBUILD SUCCESSFUL (total time: 0 seconds)\n", DICE),
    "a counter in an archive": (saved(np.savez, t=np.arange(121) / 10, u=U), U),
    "a long README": (zipped(**{"README.txt": "Rolled 3 times.\n" * 999, "u.txt": TEXT}), U),
    "HT": ("".join("HT"[c] for c in COINS), COINS),
    "H, T": (", ".join("HT"[c] for c in COINS), COINS),
    "Heads": (rows("{},{}", K, [("Heads", "Tails")[c] for c in COINS], head="toss,side\n"), COINS),
    "True": (str([bool(c) for c in COINS]), COINS),
    "colours": (lines(("red", "black")[1 - c] for c in COINS), COINS),
    "0b": (lines(map(bin, BYTES)), list(BYTES)),
    "unpadded binary": (lines(BYTES, "{:b}"), list(BYTES)),
    "unpadded hexadecimal": (lines(WORDS, "{:X}"), WORDS),
    "hexadecimal pairs": (wrapped(BYTES.hex(" ") + " ", 48), list(BYTES)),
    "hexadecimal with colons": (BYTES.hex(":"), list(BYTES)),
    "hexadecimal": (BYTES.hex(), list(BYTES)),
    "wrapped hexadecimal": (wrapped(BYTES.hex(), 60), list(BYTES)),
    "base64": (base64.encodebytes(BYTES[:575]), list(BYTES[:575])),
    "JSON from a service": (
        json.dumps({"type": "uint32", "length": 120, "data": WORDS, "success": True}),
        WORDS,
    ),
    "nested JSON": (
        json.dumps({"result": {"random": {"data": DICE}, "bits": [3, 4]}}, indent=1),
        DICE,
    ),
    "JSON records": (
        json.dumps([{"k": k, "u": u, "note": "a, b"} for k, u in zip(K, U, strict=True)]),
        U,
    ),
    "JSON columns": (json.dumps({"k": list(K), "u": U}), U),
    "JSON lines": (lines(json.dumps({"u": u}) for u in U), U),
    "JSON rows": (json.dumps(list(zip(U, V, strict=True))), interleaved(U, V)),
    "doubles": (np.array(U).tobytes(), U),
    "big-endian doubles": (np.array(U, ">f8").tobytes(), U),
    "singles": (np.array(U, "f4").tobytes(), np.float32(U).tolist()),
    "a bit a byte": (bytes(COINS), COINS),
    "a die a byte": (bytes(DICE), DICE),
    "dice as words": (np.array(DICE, "i4").tobytes(), DICE),
    "dice as long words": (np.array(DICE, "i8").tobytes(), DICE),
    "ten-bit samples": (
        np.array([w >> 22 for w in WORDS], "u2").tobytes(),
        [w >> 22 for w in WORDS],
    ),
    "words": (np.array(WORDS, "u4").tobytes(), WORDS),
    "15 bits as words": (
        np.array([w >> 17 for w in WORDS], "u4").tobytes(),
        [w >> 17 for w in WORDS],
    ),
    "gzip": (gzip.compress(TEXT), U),
    "bz2": (bz2.compress(TEXT), U),
    "xz": (lzma.compress(np.array(U).tobytes()), U),
    "zip": (zipped(**{"README": "My numbers", "u.txt": TEXT, "__MACOSX/._u.txt": bytes(9999)}), U),
    "tar": (tarred(TEXT), U),
    "npz": (saved(np.savez_compressed, seed=5, u=U), U),
    "a MAT-file": (
        saved(savemat, {"n": 120, "name": "x", "u": np.reshape(U, (40, 3), order="F")}),
        U,
    ),
    "a compressed MAT-file": (
        saved(savemat, {"w": np.array(WORDS, "u8") << 32}, do_compression=True),
        [w << 32 for w in WORDS],
    ),
}
