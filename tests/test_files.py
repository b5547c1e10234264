import os
import stat

import pytest

from svgct.errors import SvgctError
from svgct.files import write_files


def test_new_files_follow_the_umask_and_old_ones_keep_their_mode(tmp_path):
    old, new = tmp_path / "old", tmp_path / ("n" * 255)
    old.touch()
    old.chmod(0o604)
    before = os.umask(0o027)
    try:
        write_files({old: b"1", new: b"2"})
    finally:
        os.umask(before)
    found = {
        path: (path.read_bytes(), stat.S_IMODE(path.stat().st_mode)) for path in tmp_path.iterdir()
    }
    assert found == {old: (b"1", 0o604), new: (b"2", 0o640)}


def test_symlinks_are_followed(tmp_path):
    link = tmp_path / "link"
    link.symlink_to("target")
    write_files({link: b"1"})
    assert link.is_symlink()
    assert (tmp_path / "target").read_bytes() == b"1"


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_files({pipe: b"1"})
        assert reader.read() == b"1"


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("absent/a", "does not exist"),
        (".", "is a folder"),
        ("old/a", "not a folder"),
        ("\0", "null"),
    ],
)
def test_a_failure_leaves_everything_as_it_was(bad, cause, tmp_path):
    old = tmp_path / "old"
    old.write_bytes(b"old")
    with pytest.raises(SvgctError, match=f"^cannot write .*{cause}.*$"):
        write_files({old: b"new", tmp_path / "new": b"new", tmp_path / bad: b"new"})
    assert list(tmp_path.iterdir()) == [old]
    assert old.read_bytes() == b"old"


def test_a_read_only_file_is_not_replaced(tmp_path, monkeypatch):
    old = tmp_path / "old"
    old.write_bytes(b"old")
    monkeypatch.setattr(os, "access", lambda path, mode: False)  # root may write any file
    with pytest.raises(SvgctError, match="permission denied"):
        write_files({old: b"new"})
    assert old.read_bytes() == b"old"
