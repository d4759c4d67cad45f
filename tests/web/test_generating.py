"""The page's families are the command's, byte for byte."""

import re
from pathlib import Path
from zipfile import ZipFile


def families_agree(user, run, config, *flags):
    run("tauplus", "generate", config, "--force", "-o", "expected", *flags)
    made = [path for path in Path("expected").rglob("*") if path.is_file()]
    expected = {str(path.relative_to("expected")): path.read_bytes() for path in made}
    with ZipFile(user.download("Download the zip")) as archive:
        found = {name.split("/", 1)[1]: archive.read(name) for name in archive.namelist()}
    assert sorted(found) == sorted(expected), config
    assert [name for name in found if found[name] != expected[name]] == [], config


def few_instances_of(config):
    """One replicate, and only the first and the last level of each factor."""
    config = re.sub(r"(?m)^replicates: \d+", "replicates: 1", config)
    settings, mark, factors = config.partition("\nfactors:")
    return (
        settings + mark + re.sub(r"(?m)^(  \S+: \[[\d.]+),[\d., ]*,( [\d.]+\])", r"\1,\2", factors)
    )


def test_each_sample_gives_the_bytes_of_the_command(user, run):
    samples = user.page.locator("#sample option").all_text_contents()
    assert {"quickstart.yaml", "paper.yaml", "multi-mode.yaml"} < set(samples)
    for sample in samples:
        path = Path("samples", sample)
        path.write_text(few_instances_of(path.read_text()))
        user.generate(config=path.read_text())
        families_agree(user, run, path)


def test_a_sample_with_the_users_bases(user, run):
    user.page.get_by_role("link", name="Generate").click()
    bases = "samples/bases/base-2.sm", "samples/bases/base-3.sm"
    user.choose("bases", *bases)
    user.generate("hartmann.yaml")
    families_agree(user, run, "samples/hartmann.yaml", "--base", *bases)


def test_a_family_can_be_drawn_and_checked(user):
    user.generate()
    count = user.page.locator("#family tr").count() - 1
    assert user.text("#family h2") == f"quickstart: {count} instances"
    user.press("Draw and solve them")
    assert user.text("#summary").strip() == f"{count} schedules: {count} valid, 0 invalid"
    assert "quickstart" in user.picture()


def test_a_mistake_in_the_config_has_its_line(user):
    user.generate(config="name: x\n<b>sead</b>: 1\n")
    error = user.text("#family [role=alert]")
    assert error.startswith("config.yaml:2:") and "<b>sead</b>" in error
