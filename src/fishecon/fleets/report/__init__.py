"""The fleets in words, and their page."""
