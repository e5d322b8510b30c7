import os

import pytest

from configurator.diagnostics.errors import LimitError, LoadError
from configurator.support.files import Files, MemoryFiles, straighten

TEXT = "torque 5 N·m\nat 20 °C\n"


def code_of(files, path):
    with pytest.raises(LoadError) as caught:
        files.read_text(str(path))
    return caught.value.errors[0].code


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(encoding, end):
    assert MemoryFiles({"a": TEXT.replace("\n", end).encode(encoding)}).read_text("a") == TEXT


@pytest.mark.parametrize(
    ("data", "code"),
    [
        ("тормоз".encode("cp1251"), "encoding"),
        ("制动器".encode("gbk"), "encoding"),
        ("20 °C".encode() + b" \xb0F", "encoding"),
        (TEXT.encode("utf-16")[:-1], "encoding"),
        (b"some bytes\x00 of a program", "not-text"),
    ],
)
def test_text_that_would_be_misread_is_refused(data, code):
    assert code_of(MemoryFiles({"a": data}), "a") == code


def test_straighten_keeps_the_length():
    assert straighten("“a” ‘b’ −5\u00a0in – ５") == "\"a\" 'b' -5 in - 5"


@pytest.mark.parametrize("files", [Files(), MemoryFiles({})])
def test_a_path_is_relative_to_the_file_that_names_it(files):
    found = files.resolve("rules/a.rules", "..\\catalogs\\a.yaml")
    assert found.replace(os.sep, "/") == "catalogs/a.yaml"


def test_a_path_out_of_a_linked_folder_follows_the_link(tmp_path):
    (tmp_path / "real" / "rules").mkdir(parents=True)
    (tmp_path / "real" / "a.yaml").write_text("found")
    (tmp_path / "link").symlink_to(tmp_path / "real" / "rules")
    files = Files()
    assert (
        files.read_text(files.resolve(str(tmp_path / "link" / "a.rules"), "../a.yaml")) == "found"
    )


def test_a_missing_file_is_remembered_and_a_near_name_offered(tmp_path):
    (tmp_path / "brakes.csv").touch()
    files, path = Files(), str(tmp_path / "brake.csv")
    with pytest.raises(LoadError, match=r"Did you mean `brakes\.csv`"):
        files.read_bytes(path)
    assert files.touched == [path]


def test_only_ordinary_files_are_read(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert code_of(Files(), tmp_path) == code_of(Files(), tmp_path / "pipe") == "not-a-file"
    assert code_of(Files(), "a\0b") == "missing-file"


def test_nothing_outside_the_root_is_read(tmp_path):
    root = tmp_path / "root"
    root.mkdir()
    for path in (tmp_path / "root.txt", root / "inside"):
        path.write_text("x")
    (root / "link").symlink_to(tmp_path / "root.txt")
    files = Files(root)
    assert files.read_text(str(root / "inside")) == "x"
    for path in (root / "link", root / ".." / "root.txt", tmp_path / "none"):
        assert code_of(files, path) == "outside-root"


def test_memory_files_never_reach_the_disk():
    assert code_of(MemoryFiles({}), __file__) == "missing-file"


def test_the_limit_on_size():
    files = MemoryFiles({"a": "12345"})
    assert files.read_bytes("a", limit=5) == b"12345"
    with pytest.raises(LimitError):
        files.read_bytes("a", limit=4)
