"""The Bayesian state-space model: its density, its sampler and its checks."""
