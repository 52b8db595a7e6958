"""Residuals, peels and the verdict, for any way of fitting."""
