"""The Twister screen's panels and controls."""
