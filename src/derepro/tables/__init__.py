"""Layouts and statistics, and a printed table read into its layout."""
