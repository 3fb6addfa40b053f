"""The live site: the course with Python in its pages."""
