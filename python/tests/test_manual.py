"""The examples of docs/python.md and of the README."""

import re
import subprocess
import sys
from pathlib import Path

import polars as pl


def examples_of(page):
    text = (Path(__file__).parents[2] / page).read_text("utf-8")
    return re.findall(r"```python\n(.*?)```", text, re.DOTALL)


def test_the_examples_run_as_one_script(command):
    command("init --example hot-water")
    examples = examples_of("docs/python.md")
    assert len(examples) >= 6
    ran = subprocess.run(
        [sys.executable, "-c", "\n".join(examples)], capture_output=True, check=False
    )
    assert ran.returncode == 0, ran.stderr.decode()
    assert b"`array.tilt_deg = 120` is out of range" in ran.stdout
    # The usual rule for hot water all year is the latitude, here 36°, or up to 15° more.
    assert 31 <= int(re.search(rb"The best tilt is (\d+)", ran.stdout)[1]) <= 51
    assert pl.read_parquet("sites.parquet")["useful_kwh"].count() == 10


def test_the_readmes_example_runs(command, capsys):
    command("init demo")
    (example,) = examples_of("README.md")
    exec(example, {})
    assert "[8760 rows x " in capsys.readouterr().out
