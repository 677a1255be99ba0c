"""Figures that the command line and the window must both give."""

# Points inside the sphere from the default seeds, counted by a separate program.
INSIDE_COUNTS = [
    ("randu", 10**4, 5265),
    ("park-miller", 10**4, 5275),
    ("marsaglia", 10**4, 5143),
    ("mt19937", 10**4, 5234),
    ("randu", 10**7, 5257050),
    ("park-miller", 10**7, 5237094),
    ("randu", 2**29, 282243511),
]
