"""From a case and a seed to a run file, and from runs to samples."""
