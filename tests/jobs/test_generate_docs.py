import runpy
from pathlib import Path


def test_the_key_reference_and_the_slurm_templates_are_current():
    generated = runpy.run_path(Path(__file__).parents[2] / "jobs" / "generate_docs.py")["generated"]()
    stale = [path.name for path, text in generated.items() if path.read_text("utf-8") != text]
    assert not stale, "run: python jobs/generate_docs.py"
