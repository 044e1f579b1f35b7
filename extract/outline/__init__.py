"""A document's cover, contents, bulletin and tree of rules."""
