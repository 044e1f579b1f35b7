STAGES := schemas normalize extract check diff publish

# mypy does not follow setuptools' package-dir mapping, so it reads a tree of links.
.PHONY: tree
tree:
	@mkdir -p build/tree/milepost
	@ln -sfr milepost/* $(STAGES) build/tree/milepost/
