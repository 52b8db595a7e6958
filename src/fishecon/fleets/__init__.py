"""Fleets: their accounts, their mixed catches, and what a quota does to each."""
