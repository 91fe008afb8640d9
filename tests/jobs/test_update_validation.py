import runpy
from pathlib import Path

from PIL import Image

update = runpy.run_path(Path(__file__).parents[2] / "jobs" / "update_validation.py")["update"]


def test_only_what_was_run_is_replaced(tmp_path):
    page = "<!-- curved -->\n{}<!-- /curved -->\n![](figures/paper/a.png)\n"
    page += "<!-- bundling -->\nkept<!-- /bundling -->"
    (tmp_path / "validation.md").write_text(page.format("old"))
    (tmp_path / "curved-verdicts.md").write_text("new\n")
    Image.new("RGB", (100, 50)).save(tmp_path / "a.png")
    update(tmp_path, tmp_path)
    assert (tmp_path / "validation.md").read_text() == page.format("\nnew\n\n")
    with Image.open(tmp_path / "figures/paper/a.png") as image:
        assert image.size == (40, 20)
