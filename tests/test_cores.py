import os

import pytest

from dcjilp.common import arguments, cores

V1 = "cpu,cpuacct/job/cpu.cfs_"


@pytest.mark.parametrize(
    ("groups", "files", "expected"),
    [
        ("0::/\n", {"cpu.max": "150000 100000\n"}, [2]),
        ("0::/\n", {"cpu.max": "max 100000\n"}, []),
        ("0::/a/b\n", {"a/cpu.max": "300000 100000", "a/b/cpu.max": "max 100000"}, [3]),
        ("0::/outside/the/container\n", {"cpu.max": "20000 100000"}, [1]),
        (
            "5:memory:/job\n4:cpu,cpuacct:/job\n",
            {V1 + "quota_us": "4000", V1 + "period_us": "1000"},
            [4],
        ),
        ("4:cpu,cpuacct:/job\n", {V1 + "quota_us": "-1\n", V1 + "period_us": "1000\n"}, []),
        ("damaged", {"cpu.max": "1 1"}, []),
    ],
)
def test_the_quota_of_a_cgroup_is_read(tmp_path, groups, files, expected):
    texts = {"proc/self/cgroup": groups} | {f"sys/fs/cgroup/{k}": text for k, text in files.items()}
    for name, text in texts.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert cores._quotas(tmp_path) == expected


@pytest.mark.parametrize(("quotas", "threads"), [([], 8), ([16], 8), ([6, 3], 3)])
def test_the_least_limit_is_the_default(monkeypatch, quotas, threads):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8), raising=False)
    monkeypatch.setattr(cores, "_quotas", lambda: quotas)
    assert arguments.threads("threads", None) == threads
    assert arguments.threads("threads", 12) == 12
