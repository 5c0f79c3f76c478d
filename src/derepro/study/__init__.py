"""From configuration to run specs, from a spec to its run file, and from those to samples."""
