import pytest
import pytest_lsp

from tests.lsp.editor import Editor, server, start
from tests.lsp.hoist import FILES


@pytest_lsp.fixture(config=server(), scope="module")
async def client(lsp_client: pytest_lsp.LanguageClient):
    await start(lsp_client)
    yield
    await lsp_client.shutdown_session()


@pytest.fixture
def editor(client, tmp_path):
    """The hoist's files on the disk, with none open yet."""
    client.published.clear()
    editor = Editor(client, tmp_path / "my hoist")
    for name, text in FILES.items():
        editor.save(name, text)
    yield editor
    for name in list(editor.texts):
        editor.close(name)
    assert not [m.message for m in client.messages if m.message.startswith("Error in server")]
