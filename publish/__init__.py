"""Parquet, exports, the drafted bulletin and HTML."""
