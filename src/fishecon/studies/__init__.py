"""The five papers, as callers of the numerical layers."""
