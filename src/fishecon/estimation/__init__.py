"""Regressions, likelihood fits and their diagnostics."""
