import os
import signal

import pytest
from dask.distributed import Client, LocalCluster

import drinfeld

SURVEYS = [
    (drinfeld.census, {"q": 4, "degree": 3, "rank": 3}),
    (drinfeld.census, {"q": 5, "degree": 9, "sample": 3000, "seed": 4}),
    (drinfeld.primes, {"q": 3, "phi": "T + tau + T*tau^2", "prime_degree": 8}),
]


@pytest.fixture(scope="module")
def client():
    options = {
        "processes": True,
        "n_workers": 2,
        "threads_per_worker": 1,
        "dashboard_address": None,
    }
    with LocalCluster(host="127.0.0.1", **options) as cluster, Client(cluster) as client:
        yield client


@pytest.mark.parametrize(("survey", "flags"), SURVEYS)
def test_a_cluster_gives_the_local_result(client, survey, flags, tmp_path):
    remote = survey(**flags, client=client, shards=5, plot=tmp_path / "remote.svg")
    local = survey(**flags, plot=tmp_path / "local.svg")
    assert (remote, remote.csv) == (local, local.csv)
    assert (tmp_path / "remote.svg").read_text() == (tmp_path / "local.svg").read_text()


def test_a_killed_worker_changes_nothing(client, tmp_path):
    flags = {"q": 5, "degree": 24, "sample": 20_000}
    victims = [min(client.run(os.getpid).values())]

    def kill_midway(done, total):
        if victims and any(client.processing().values()):
            os.kill(victims.pop(), signal.SIGKILL)

    remote = drinfeld.census(
        **flags, client=client, progress=kill_midway, checkpoint=tmp_path / "s"
    )
    assert not victims
    assert remote.csv == drinfeld.census(**flags).csv
    assert len(list(tmp_path.glob("s.*-of-64"))) == 64


def test_an_error_on_a_worker_reaches_the_caller(client):
    with pytest.raises(ValueError, match="sample"):
        drinfeld.census(q=5, degree=40, client=client)


def test_an_exception_stops_a_survey_and_its_checkpoint_resumes_it(tmp_path):
    survey, flags = SURVEYS[2]

    def stop(done, total):
        raise TimeoutError

    with pytest.raises(TimeoutError):
        survey(**flags, checkpoint=tmp_path / "state", progress=stop)
    assert survey(**flags, checkpoint=tmp_path / "state") == survey(**flags)
