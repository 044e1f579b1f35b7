"""A person's corrections: `file` reads them, and `apply` lays them over an edition's rows and findings."""
