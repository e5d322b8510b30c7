import pytest

from tests.cli.products import BODIES, HOIST


@pytest.fixture
def hoist(tmp_path, monkeypatch):
    """Seven parts, in `hoist.rules` in the working folder."""
    (tmp_path / "hoist.rules").write_text(HOIST)
    (tmp_path / "bodies.csv").write_text(BODIES)
    monkeypatch.chdir(tmp_path)
    return tmp_path
