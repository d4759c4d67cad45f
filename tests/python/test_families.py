import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from operator import getitem
from pathlib import Path

import numpy as np
import pytest
import yaml

import tauplus

QUICKSTART = "samples/quickstart.yaml"


def files(folder):
    paths = [path for path in Path(folder).rglob("*") if path.is_file()]
    return {path.relative_to(folder): path.read_bytes() for path in paths}


@pytest.mark.parametrize("as_dict", [False, True])
def test_writes_the_commands_folder(as_dict, run):
    config = yaml.safe_load(Path(QUICKSTART).read_text()) if as_dict else QUICKSTART
    run("tauplus", "generate", QUICKSTART, "-o", "cli", "--set", "lags.after.share=0.5")
    family = tauplus.generate(config, "python", settings={"lags.after.share": np.float64(0.5)})
    assert files("python") == files("cli")
    assert [member.instance for member in family] == list(tauplus.read_all("cli"))


def test_shards_make_the_whole():
    family = tauplus.generate(QUICKSTART, "whole")
    family.write("parts", shard=(2, 2))
    family.write("parts", shard=(1, 2))
    assert files("parts") == files("whole")


def test_members_come_on_demand():
    network = {"activities": 60, "order_strength": 0.4, "distinct": False}
    family = tauplus.generate({"base": {"network": network}, "replicates": 10**8})
    assert len(family) == 10**8
    for member in (next(iter(family)), family[-1]):
        assert tauplus.validate(member.instance, member.solution)
    assert family[np.int64(3)] == family[2:5][1]
    with pytest.raises(IndexError):
        family[10**8]


def test_members_name_their_base_and_factors():
    factors = {"capacity.probability": [0.1, 0.2], "capacity.factor": [0, 0.5]}
    config = {"capacity": {"shape": "drops"}, "factors": factors}
    member = tauplus.generate(config, base=Path("samples/bases/base-3.sm"))[-1]
    assert member.base == "base-3"
    assert member.factors == {"capacity.probability": "0.2", "capacity.factor": "0.5"}


def test_members_are_the_same_in_threads_and_processes():
    family = tauplus.generate("samples/paper.yaml")
    for pool in (ThreadPoolExecutor(2), ProcessPoolExecutor(1, get_context("spawn"))):
        with pool:
            assert list(pool.map(getitem, [family] * 4, range(4))) == list(family)


def test_pickle_opens_in_another_folder(monkeypatch):
    family = tauplus.generate({"base": {"files": "samples/bases/*.sm"}})
    pickled = pickle.dumps(family)
    monkeypatch.chdir("samples")
    assert pickle.loads(pickled)[0] == family[0]


def test_member_is_not_taken_for_its_instance():
    with pytest.raises(TypeError, match="pass its .instance"):
        tauplus.solve(tauplus.generate(QUICKSTART)[0])


def test_bad_config():
    with pytest.raises(tauplus.Error, match="did you mean 'replicates'"):
        tauplus.generate({"replicats": 2})
    with pytest.raises(tauplus.Error, match="samples"):
        tauplus.generate(QUICKSTART, "samples")
