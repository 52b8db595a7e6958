"""Reproducible fisheries bioeconomics."""
