"""Text in the language of claims, set as LaTeX or HTML.

This works on tokens, and keeps every bracket but those of an exponent or a root, so that it cannot
change a meaning. Every character of the input is either matched by a table here or escaped.
"""

from __future__ import annotations

import html as _html
import re
import unicodedata
from typing import Callable, NamedTuple


class Line(NamedTuple):
    mathematics: str = ""
    label: str = ""
    note: str = ""
    indent: int = 0
    strong: bool = False


_MOST_CHARACTERS = 20_000  # past these a notebook gets plain text
_MOST_NESTING = 40

# spellings: (LaTeX, HTML)
_TABLE = {
    "<=> <-> ⇔ ↔ ⟺ ⟷ iff": (r"\iff", " ⇔ "),
    "==> => -> ⇒ → ⟹ ⟶ implies": (r"\implies", " ⇒ "),
    "<= ≤ ⩽ ≦": (r"\le", " ≤ "),
    ">= ≥ ⩾ ≧": (r"\ge", " ≥ "),
    "!= <> ≠": (r"\ne", " ≠ "),
    "== =": ("=", " = "),
    "<": (r"\lt", " &lt; "),
    ">": (r"\gt", " &gt; "),
    "+": ("+", " + "),
    "- − –": ("-", " − "),
    "* · ⋅ × ∗": (r"\cdot", "·"),
    "and && & /\\ ∧": (r"\land", " ∧ "),
    "or \\/ ∨": (r"\lor", " ∨ "),
    "xor ⊕": (r"\oplus", " ⊕ "),
    "not ! ~ ¬": (r"\lnot", "¬"),
    "forall ∀": (r"\forall", "∀"),
    "exists ∃": (r"\exists", "∃"),
    "pi π": (r"\pi", "π"),
    ",": (r",\,", ", "),
    ". :": (r".\;", ". "),
    "/": ("/", "/"),
    "|": ("|", "|"),
    "(": ("(", "("),
    ")": (")", ")"),
    "⌊": (r"\lfloor", "⌊"),
    "⌋": (r"\rfloor", "⌋"),
    "⌈": (r"\lceil", "⌈"),
    "⌉": (r"\rceil", "⌉"),
    "√": (r"\surd", "√"),
}
_SIGNS = {sign: forms for spellings, forms in _TABLE.items() for sign in spellings.split()}
_WORDS = frozenset("if then else int real bool div mod true false".split())
_FUNCTIONS = frozenset("abs arctan atan cbrt ceil cos cosh exp floor ite ln log max min pow root "
                       "sin sinh sqrt tan tanh least_zero".split())
_BRACKETS = {"floor": "⌊⌋", "ceil": "⌈⌉"}
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")

_LETTER = "A-Za-z_µÀ-ÖØ-öø-ſΑ-ορ-ϵ"
_NAME = rf"[{_LETTER}][{_LETTER}0-9₀-₉ₐ-ₜ'′]*"
_QUOTED = r'"(?:[^"\\\n]|\\.)*"'
_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_TOKEN = re.compile("|".join([
    r"#[^\r\n]*", _QUOTED, _NAME, _NUMBER, "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", r"\*\*", r"\.\.\.",
    *(re.escape(sign) for sign in sorted(_SIGNS, key=len, reverse=True)), r"\S"]))

_LATEX_ESCAPES = {
    "\\": r"\backslash ", "^": r"\hat{\ }", "~": r"{\sim}", "<": r"{\lt}", ">": r"{\gt}",
    "`": r"\text{'}", "[": r"\lbrack ", "]": r"\rbrack ", "\"": r"\text{''}",
    **{character: "\\" + character for character in "#$%&_{}"},
}


def quoted(name: str) -> str:
    return '"' + re.sub(r'["\\\n]', lambda match: f"\\x{ord(match[0]):02X}", name) + '"'


def _unquoted(token: str) -> str:
    return re.sub(r"\\x([0-7][0-9A-Fa-f])|\\([\\\"])",
                  lambda match: match[2] or chr(int(match[1], 16)), token[1:-1])


def _visible(text: str) -> str:
    return "".join("\ufffd" if unicodedata.category(c) in ("Cc", "Cf", "Cs", "Zl", "Zp") else c
                   for c in text)


def _latex_text(text: str) -> str:
    """Renderers disagree on escapes inside \\text, so special characters stand outside it."""
    parts = re.split(r"""([\\^~<>`\[\]"#$%&_{}])""", _visible(text))
    return "".join(_LATEX_ESCAPES.get(part) or rf"\text{{{part}}}" for part in parts if part)


def _html_text(text: str) -> str:
    """MathJax looks for its delimiters in a notebook's HTML, but not across elements."""
    return re.sub(r"[$\\]", lambda match: f"<span>{match[0]}</span>", _html.escape(_visible(text)))


def _latex_name(name: str) -> str:
    match = re.fullmatch(r"([A-Za-zΑ-ω])(?:_?([0-9]+))?", name)
    if not match or "_" in name:  # x_1 must not look like x1
        return "{" + _latex_text(name).replace(r"\text{", r"\textit{") + "}"
    return f"{{{match[1]}_{{{match[2]}}}}}" if match[2] else name


class _Style(NamedTuple):
    column: int  # of _TABLE
    separator: str
    text: Callable[[str], str]
    name: Callable[[str], str]
    word: str
    function: str
    exponent: str
    root: str


_LATEX = _Style(0, " ", _latex_text, _latex_name, r"\;%s\;", r"\mathop{%s}\nolimits", "^{%s}",
                r"\sqrt{%s}")
_HTML = _Style(1, "", _html_text, lambda name: f"<i>{_html_text(name)}</i>", " %s ", "%s",
               "<sup>%s</sup>", "√(%s)")


def _is_name(token: str) -> bool:
    is_reserved = token in _SIGNS or token in _WORDS or token in _FUNCTIONS
    return bool(re.fullmatch(f"{_QUOTED}|{_NAME}", token)) and not is_reserved


def _is_operand(token: str) -> bool:
    return _is_name(token) or bool(re.fullmatch(f"{_NUMBER}|pi|π", token))


class _Setter:
    def __init__(self, text: str, style: _Style) -> None:
        self.style = style
        self.tokens: list[str] = [token for token in _TOKEN.findall(text) if token[0] != "#"]
        self.closing: dict[int, int] = {}
        opened = []
        for index, token in enumerate(self.tokens):
            if token == "(":
                opened.append(index)
            elif token == ")" and opened:
                self.closing[opened.pop()] = index

    def token(self, index: int) -> str:
        return self.tokens[index] if 0 <= index < len(self.tokens) else ""

    def span(self, start: int, end: int, depth: int = 0) -> str:
        parts = []
        while start < end:
            nested = self.nested(start, depth + 1) if depth < _MOST_NESTING else None
            part, start = nested or (self.single(start), start + 1)
            parts.append(part)
        return self.style.separator.join(parts)

    def nested(self, index: int, depth: int) -> tuple[str, int] | None:
        """An exponent, a root or a floor that starts here, and the index after it."""
        token, close = self.tokens[index], self.closing.get(index + 1)
        if token in ("^", "**"):
            return self.exponent(index + 1, depth)
        if close is None or (token != "sqrt" and token not in _BRACKETS):
            return None
        inside = self.span(index + 2, close, depth)
        if token == "sqrt":
            return self.style.root % inside, close + 1
        left, right = (_SIGNS[sign][self.style.column] for sign in _BRACKETS[token])
        return self.style.separator.join([left, inside, right]), close + 1

    def exponent(self, start: int, depth: int) -> tuple[str, int] | None:
        end = self.power_end(start)
        if end is None:
            return None
        bracketed = self.closing.get(start) == end - 1
        return self.style.exponent % self.span(start + bracketed, end - bracketed, depth), end

    def power_end(self, index: int) -> int | None:
        """Where a tower of powers ends, if that is plain to see."""
        while True:
            index += self.token(index) in ("-", "−")
            token = self.token(index)
            if (_is_name(token) or token in _FUNCTIONS) and index + 1 in self.closing:
                index += 1
            elif index not in self.closing and not _is_operand(token):
                return None
            index = self.closing.get(index, index) + 1
            if self.token(index).translate(_SUPERSCRIPTS) != self.token(index):
                return None
            if self.token(index) not in ("^", "**"):
                return index
            index += 1

    def single(self, index: int) -> str:
        token, before, style = self.tokens[index], self.token(index - 1), self.style
        if token in _SIGNS:
            form = _SIGNS[token][style.column]
            is_unary = "−" in form and not (_is_operand(before) or before in (")", "|", "⌋", "⌉"))
            return form.strip() if is_unary else form
        if token in _WORDS:
            return style.word % style.text(token)
        if token in _FUNCTIONS:
            space = "" if self.token(index + 1) == "(" else " "
            return style.function % style.text(token) + space
        if _is_name(token):
            space = style.text(" ") if _is_name(before) else ""
            return space + style.name(_unquoted(token) if token[0] == '"' else token)
        if token.translate(_SUPERSCRIPTS) != token:
            return style.exponent % token.translate(_SUPERSCRIPTS)
        return token if re.fullmatch(r"[0-9.]+", token) else style.text(token)


def _set(text: str, style: _Style) -> str:
    setter = _Setter(text, style)
    return setter.span(0, len(setter.tokens))


def proof_lines(explanation: str) -> list[Line]:
    """The lines of an explanation (docs/explanations.md): numbered statements, and prose."""
    lines = []
    for text in explanation.splitlines():
        match = re.fullmatch(rf' *(\([0-9]+\)) ( *)((?:{_QUOTED}|[^" ]| (?! ))*) *(.*)', text)
        if not match:
            lines.append(Line(note=" ".join(text.split())))
            continue
        number, indent, statement, reason = match.groups()
        opening = re.fullmatch(r"(Case|So) (.*?):?", statement)
        if opening:
            number, statement = f"{number} {opening[1]}", opening[2]
        elif re.match("Choose |Contradiction", statement):
            statement, reason = "", f"{statement} {reason}"
        lines.append(Line(statement, number, reason, len(indent) // 2))
    return lines


def _fits(lines: list[Line]) -> bool:
    return sum(len(line.mathematics) + len(line.note) for line in lines) <= _MOST_CHARACTERS


def latex(lines: list[Line]) -> str | None:
    if not _fits(lines):
        return None
    if lines == [Line(lines[0].mathematics)]:
        return rf"$\displaystyle {_set(lines[0].mathematics, _LATEX)}$"
    rows = []
    for line in lines:
        label = _latex_text(line.label)
        cells = [label.replace(r"\text{", r"\textbf{") if line.strong else label,
                 r"\quad " * line.indent + _set(line.mathematics, _LATEX), _latex_text(line.note)]
        rows.append(" & ".join(cells if line.mathematics else [cells[0], cells[2]]))
    return r"$\displaystyle \begin{array}{lll} " + r" \\ ".join(rows) + r" \end{array}$"


def html(lines: list[Line]) -> str | None:
    if not _fits(lines):
        return None
    rows = []
    for line in lines:
        label, note = _html_text(line.label), _html_text(line.note)
        statement = "&emsp;" * line.indent + _set(line.mathematics, _HTML)
        cells = [(f"<b>{label}</b>" if line.strong else label, 1)]
        cells += [(statement, 1), (note, 1)] if line.mathematics else [(note, 2)]
        rows.append("".join(f'<td colspan="{width}" style="text-align: left">{cell}</td>'
                            for cell, width in cells))
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f'<table class="tex2jax_ignore mathjax_ignore">{body}</table>'
