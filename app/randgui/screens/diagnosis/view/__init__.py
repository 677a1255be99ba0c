"""The Diagnosis screen's widgets."""
