"""Datasets -> findings."""
