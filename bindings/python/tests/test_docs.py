"""The examples of the manual and the docstrings run."""

import doctest
import re
from pathlib import Path

import pytest

import beaconry
from plans import EXAMPLES, ROOT


@pytest.mark.filterwarnings("ignore::beaconry.BeaconryWarning")
@pytest.mark.parametrize("page", ["docs/python.md", "bindings/python/README.md", "README.md"])
def test_a_page(page: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "examples").symlink_to(EXAMPLES)
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(
        r"^```python\n(.*?)^```", (ROOT / page).read_text(), re.DOTALL | re.MULTILINE
    )
    assert blocks or page == "README.md"
    exec("\n".join(blocks), {})  # noqa: S102


def test_the_docstrings() -> None:
    parser, runner = doctest.DocTestParser(), doctest.DocTestRunner()
    for value in [beaconry, *(getattr(beaconry, name) for name in beaconry.__all__)]:
        if str(getattr(value, "__module__", "beaconry")).startswith("beaconry"):
            runner.run(parser.get_doctest(value.__doc__, vars(beaconry).copy(), "", None, None))
    assert runner.failures == 0 and runner.tries >= 20
