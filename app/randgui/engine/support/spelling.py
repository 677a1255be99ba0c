"""How a file's name and options are written in a source's text.

A name that could be taken for something else, such as `bob.py:draw`, goes in double quotes.
"""

import re

QUOTED = r'"(?:[^"]|"")*"'
# What follows a path and a colon: options, or a function.
_MISLEADING_PATH = re.compile(r':[a-z]+=|\.py:|^"')
_MISLEADING_VALUE = re.compile(r',\s*[A-Za-z]\w*\s*=|^[\s"]|\s$')


def in_quotes(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def without_quotes(text: str) -> str:
    return text[1:-1].replace('""', '"') if re.fullmatch(QUOTED, text) else text


def spelt_path(path: str) -> str:
    return in_quotes(path) if _MISLEADING_PATH.search(path) else path


def spelt_value(value: str) -> str:
    return in_quotes(value) if _MISLEADING_VALUE.search(value) else value
