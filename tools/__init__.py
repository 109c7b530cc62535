"""Scripts for the maintainers: they make the shipped data and refresh the notebooks."""
