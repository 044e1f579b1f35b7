"""File -> pages -> document -> rows."""
