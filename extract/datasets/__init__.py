"""One extractor per dataset. No geometry comes here."""
