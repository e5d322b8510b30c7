"""Where the grammar and the shipped products are, in a wheel or in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_DATA = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

GRAMMAR = _DATA / "grammar"
RULES = _DATA / "rules"


def shipped() -> dict[str, Path]:
    """The rule file of each shipped product. Included files live in a subfolder."""
    return {path.stem: path for path in sorted(RULES.glob("*.rules"))}
