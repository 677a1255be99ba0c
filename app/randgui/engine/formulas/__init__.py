"""The small language in which sources, methods and integrands are typed."""
