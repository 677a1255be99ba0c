"""Clears away comments, LaTeX, and what Python, R, MATLAB and Octave print around numbers.

Line ends are kept wherever they can be, so that messages give the right line.
"""

import re

from randgui.engine.support.errors import InputError

_SPREADSHEET_ERROR = rb"#(?:N/A|NUM!|VALUE!|DIV/0!|REF!|NAME\?|NULL!|NV|WERT!)"
# Each pattern is tried only if one of its clues occurs, which keeps a clean file quick.
_NOISE = (
    ((b"\x1b[",), rb"\x1b\[[\d;]*m"),  # a terminal's colours
    ((b"## ",), rb"(?m)^## (?= *\[\d+\])"),  # R Markdown
    ((b";",), rb"(?m)(?<=[\])}]);[ \t]*$"),  # the end of a statement, as in MATLAB and C
    ((b"#",), rb"(?m)^[ \t]*\"?(?!" + _SPREADSHEET_ERROR + rb"|#\d+[,;\t:])#.*"),
    # Further on in a line a hash may belong to a label, as in "Roll #1".
    ((b"#",), rb"(?m)(?<=[\d,;\]])[ \t]+(?!" + _SPREADSHEET_ERROR + rb")#(?: .*|[^\d,;\t\n]*$)"),
    ((b"\\",), rb"(?m)^[ \t]*\\(?:begin|end|caption|label|centering|[a-z]+rule|hline)\b[^&\n]*$"),
    ((b"\\\\",), rb"(?m)\\\\[ \t]*(?:\\\w+[ \t]*)*$|\\hline|\$"),
    ((b"---", b"===", b"***"), rb"(?m)^[-=+|:* \t]{3,}$"),
    ((b"%", b"/"), rb"(?m)^[ \t]*%.*|(?:^|(?<=[ \t]))//.*"),
    ((b"`",), rb"(?m)^```\w*$"),
    ((b">",), rb"(?m)^(?:>|K>>|octave[^>\n]*>|julia>).*"),
    ((b"[",), rb"(?m)^In \[\d*\]:.*|^Out\[\d+\]:|^ *\[\d+,?\](?= +[-\w.\"])"),
    ((b"=", b"<"), rb"(?m)^ *[A-Za-z_][\w.]* *(?:=|<-) *(?=[\[({]|(?:np\.)?array\(|c\()"),
    ((b"(",), rb"\b(?:(?:np|numpy)\.\w+|array|tensor|c)(?=\()"),
    ((b"y",), rb"(?m),?[ ]*(?:dtype=[\w.]+|shape=\([\d, ]*\))|^(?:Name: .*, )?dtype: \w+$"),
)
_SUMMARY_ASKED = re.compile(
    rb"(?m)^K?>+ *(?:np\.)?(mean|var|sd|std|sum|min|max|median|length|numel)\(.*\n"
    rb"(?:\s*ans =)?\s*(?:\[1\] *)?(?=[-\d])"
)
_OPENING = 4096  # bytes; a matrix's factor or first block comes within a screenful
_COLUMNS = re.compile(rb"(?m)^ *(?:Columns? \d+(?: (?:through|and|to) \d+)?:?|(?:\[,\d+\] *)+) *$")
_FACTOR = re.compile(rb"(?m)^ *1(?:\.0*)?e([-+]?\d+) +\* *$")


def line_at(text: bytes, offset: int) -> int:
    return text.count(b"\n", 0, offset) + 1


def without_console_marks(text: bytes) -> bytes:
    if b">" in text:  # the answer to `> mean(x)` is named, so that it is taken for a footer
        text = _SUMMARY_ASKED.sub(lambda m: b"\n" * m[0].count(b"\n") + m[1] + b": ", text)
    for clues, pattern in _NOISE:
        if any(clue[:1] in text and clue in text for clue in clues):
            text = re.sub(pattern, b"", text)
    return text


def is_matrix_printout(head: bytes) -> bool:
    """One that must be read whole: with a common factor, or in blocks of columns."""
    return bool(_FACTOR.search(head[:_OPENING]) or _COLUMNS.search(head[:_OPENING]))


def plain_matrix(text: bytes) -> bytes:
    if factor := _FACTOR.search(text):
        numbers = re.sub(rb"(\d\.\d+)(?![\de])", rb"\1e" + factor[1], text[factor.end() :])
        text = text[: factor.start()] + numbers
    return _joined_blocks(text) if _COLUMNS.search(text) else text


def _joined_blocks(text: bytes) -> bytes:
    """A wide matrix is printed a few columns at a time; put its rows together again."""
    head, *blocks = _COLUMNS.split(text)
    rows = [[line for line in block.split(b"\n") if line.strip()] for block in blocks]
    for heading, block in zip(_COLUMNS.finditer(text), rows, strict=True):
        if len(block) != len(rows[0]):
            line = line_at(text, heading.start())
            raise InputError(f"line {line}: these columns have more or fewer rows than the first")
    return head + b"\n".join(b" ".join(parts) for parts in zip(*rows, strict=True)) + b"\n"
