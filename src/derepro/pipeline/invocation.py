"""What this call of Snakemake was asked to do."""

import sys
from functools import cached_property
from typing import Any

from snakemake.cli import parse_args
from snakemake_interface_executor_plugins.registry import ExecutorPluginRegistry


class Invocation:
    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow
        self.is_main: bool = workflow.is_main_process

    def asks_for(self, target: str) -> bool:
        return target in self._workflow.dag_settings.targets

    def forces(self, *rules: str) -> bool:
        settings = self._workflow.dag_settings
        return bool(settings.forceall or set(rules) & set(settings.forcerun))

    @property
    def executes(self) -> bool:
        """Or pretends to. False for --delete-all-output, --summary, --report and their like."""
        return self._workflow.executor_plugin is not None

    @cached_property
    def is_for_cluster(self) -> bool:
        """In a dry run the executor is always local, so ask which one was meant."""
        if not self._workflow.dryrun:
            return not self._workflow.local_exec
        try:
            executor = parse_args(sys.argv[1:])[1].executor or "local"
            return not ExecutorPluginRegistry().get_plugin(executor).common_settings.local_exec
        except (Exception, SystemExit):  # called as a library; this costs only the listing
            return False

    def includes(self, rule: str) -> bool:
        return any(job.rule.name == rule for job in self._workflow.dag.jobs)

    def jobs_to_run(self, *rules: str) -> list[Any]:
        return [job for job in self._workflow.dag.needrun_jobs() if job.rule.name in rules]
