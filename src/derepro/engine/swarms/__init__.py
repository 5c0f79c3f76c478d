"""The two particle swarms that Zhang & Liu compare with."""
