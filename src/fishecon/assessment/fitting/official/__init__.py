"""Draws that stand on an official assessment, and estimate only what it lacks."""
