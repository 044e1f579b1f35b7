"""Two editions -> changes; the printed bulletin -> claims."""
