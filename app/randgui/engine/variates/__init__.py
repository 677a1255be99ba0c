"""From uniform numbers to other distributions."""
