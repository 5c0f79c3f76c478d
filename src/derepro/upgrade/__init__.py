"""Bringing a project folder of version 1.0, which held its own rules, up to date."""
