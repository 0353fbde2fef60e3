"""Patterns that some layer between Python and the matcher might change, split or misread."""

TEXTS = [
    "a\rb",
    "c\r\nd\n",
    "${user} ${env:HOME}",
    'it\'s "quoted"',
    "back\\slash \\n \\u0041 \\",
    "['x', 'y']",
    '["z"]',
    "b'x'",
    " {0} %s %0D, `x` ",
    "nul\0\x7f",
    "é\u2028😀",
    "null",
]
BINARIES = [b"\xff\xfe\0", b"\r\n\\", b"${x}'\"", bytes(range(256))]
MANY = [f"<{number}>" for number in range(100_000)]
