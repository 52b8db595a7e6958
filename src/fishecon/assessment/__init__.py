"""A user's fishery: the fit, its verdict, and economic advice."""
