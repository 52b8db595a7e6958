"""Mohring (1973): Pacific halibut."""
