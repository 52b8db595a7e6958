"""Equilibria, welfare and optimal feedback rules."""
