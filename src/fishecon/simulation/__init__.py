"""Monte Carlo paths and performance measures."""
