"""MkDocs hooks that make a site of pages which are written to be read in the repository."""

import re
from pathlib import Path

from mkdocs.structure.files import File

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
FROM_THE_ROOT = {"index.md": ROOT / "README.md", "contributing.md": ROOT / "CONTRIBUTING.md"}

CODE_OR_LINK = re.compile(
    r"(?ms)^```.*?^```|`[^`\n]*`"
    r"|\[(?P<text>[^][]*)\]\((?!\w+:)(?P<path>[^)#]+)(?P<anchor>#[^)]*)?\)"
)
NAMED_FENCE = re.compile(r"(?m)^(```\w+) +(\S.*)$")


def on_files(files, config):
    """Add the pages that lie outside docs/."""
    for name, source in FROM_THE_ROOT.items():
        files.append(File.generated(config, name, abs_src_path=str(source)))
    return files


def on_page_markdown(markdown, page, **_):
    """Point links at the site's pages, and turn a sample's file name into its caption."""
    markdown = CODE_OR_LINK.sub(lambda found: _relinked(found, page.file), markdown)
    return NAMED_FENCE.sub(r"**`\2`**\n\n\1", markdown)


def _relinked(found, file):
    if not found["path"]:
        return found[0]
    target = (Path(file.abs_src_path).parent / found["path"]).resolve()
    names = {source: name for name, source in FROM_THE_ROOT.items()}
    if target.is_relative_to(DOCS):
        names[target] = target.relative_to(DOCS).as_posix()
    if target in names:
        up = "../" * file.src_uri.count("/")
        return f"[{found['text']}]({up}{names[target]}{found['anchor'] or ''})"
    # The site holds no source files. A link to nothing stays, for the strict build to refuse.
    return found["text"] if target.exists() else found[0]
