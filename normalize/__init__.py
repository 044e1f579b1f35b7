"""Pure functions on railroad values."""
