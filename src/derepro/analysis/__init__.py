"""From samples to tables, and from tables and print to verdicts, audit and claims."""
